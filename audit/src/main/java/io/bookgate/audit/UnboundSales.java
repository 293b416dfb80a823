package io.bookgate.audit;

import com.carrotsearch.hppc.LongHashSet;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.StayRequest;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The answers to which no limit or ceiling applies: forced ones, and in shadow mode the old system's. */
final class UnboundSales {
    private static final Set<Reason> BOOKGATES_OWN =
            EnumSet.of(Reason.OVERRIDE, Reason.CEILING, Reason.LIMIT, Reason.BID_PRICE);

    private final LongHashSet forced = new LongHashSet();
    private final LongHashSet refusedElsewhere = new LongHashSet();
    private final Findings findings;

    UnboundSales(Findings findings) {
        this.findings = findings;
    }

    static boolean concerns(Request request) {
        return isForced(request) || request.stamp().actual() == Outcome.REJECTED;
    }

    private static boolean isForced(Request request) {
        return (request instanceof Request.Book book && book.force())
                || (request instanceof Request.Amend amend && amend.change().force())
                || (request instanceof StayRequest stay && stay.force() && !(stay instanceof StayRequest.Cancel));
    }

    /** Only its request says that a booking or a move was forced, or refused by the old system. */
    void note(Request request) {
        if (isForced(request)) {
            forced.add(key(request.period(), request.id(), request.changeId()));
        }
        if (request.stamp().actual() == Outcome.REJECTED) {
            refusedElsewhere.add(key(request.period(), request.id(), request.changeId()));
        }
    }

    boolean includes(Decision decision) {
        return decision.advice() != null || isAmong(forced, decision);
    }

    /** In shadow mode, the outcome must be the old system's. */
    void check(Decision decision, boolean requestKnown) {
        if (decision.reason() == Reason.ELSEWHERE
                && (decision.advice() == null || (requestKnown && !isAmong(refusedElsewhere, decision)))) {
            findings.fault(
                    Fault.Kind.WRONG_SHADOW,
                    decision,
                    "refused elsewhere, though no request says so or it has no advice");
        } else if (decision.advice() != null && BOOKGATES_OWN.contains(decision.reason())) {
            findings.fault(Fault.Kind.WRONG_SHADOW, decision, "Bookgate refused it, where it was only to advise");
        }
    }

    private static boolean isAmong(LongHashSet keys, Decision decision) {
        return !keys.isEmpty()
                && (keys.contains(key(decision.period(), decision.id(), decision.changeId()))
                        || keys.contains(key(StayRequest.PERIOD, decision.id(), decision.changeId())));
    }

    private static long key(String period, @Nullable String id, @Nullable String changeId) {
        return new Fingerprint().add(period).add(id).add(changeId).value();
    }
}
