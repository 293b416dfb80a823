package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a first answer to the closes before it, both ways: nothing changes a closed period, and no open one is called closed. */
final class ClosureCheck {
    private final Published published;
    private final Missing missing;
    private final Findings findings;
    private long postdated;

    ClosureCheck(Published published, Missing missing, Findings findings) {
        this.published = published;
        this.missing = missing;
        this.findings = findings;
    }

    void postdated(long timestamp) {
        postdated = Math.max(postdated, timestamp);
    }

    /** The latest time at which a request that was decided at some time may have been sent. */
    long sentBy(long time) {
        return Math.max(postdated, time + KeyHistory.SLACK_MILLIS);
    }

    /** Whether a close, or the clock, may have ended a period's sale. */
    boolean mayBePast(PeriodBooks books, long time) {
        return books.closed || missing.afterLoss() || published.mayBeOverdue(books.id, sentBy(time), time);
    }

    void check(PeriodBooks home, Entry entry, List<Holding> named) {
        Decision decision = entry.decision();
        PeriodBooks.Booking booking = home.booking(decision);
        List<PeriodBooks> concerned = new ArrayList<>(List.of(home));
        concerned.addAll(books(named));
        concerned.addAll(books(booking == null ? List.of() : booking.holdings()));
        if (decision.reason() != Reason.PERIOD_CLOSED) {
            if (changed(entry, booking, named, concerned).stream().anyMatch(books -> books.closed)) {
                findings.fault(
                        Fault.Kind.WRONG_CLOSE,
                        decision,
                        FirstAnswer.said(decision.outcome(), decision.reason()) + " after the close");
            }
        } else if (missing.none() && concerned.stream().noneMatch(books -> mayBePast(books, entry.time()))) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "refused as closed, though nothing had closed it");
        }
    }

    /** The report of an offer holds no space and has no lasting answer. Only a close ends its period for it. */
    void checkOffer(PeriodBooks home, Decision decision) {
        boolean refused = decision.reason() == Reason.PERIOD_CLOSED;
        if (home.closed && !refused) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "taken after the close");
        } else if (!home.closed && refused && missing.none()) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "refused as closed, though nothing had closed it");
        }
    }

    /** Answers expire only after the close. */
    void checkExpired(@Nullable PeriodBooks home, Decision decision) {
        if (missing.none() && (home == null || !home.closed)) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "its answer was said to have expired before the close");
        }
    }

    /**
     * A booking may outlive the period that it is known by, and an amendment may leave its closed parts alone. So does
     * the cancellation of a stay.
     */
    private List<PeriodBooks> changed(
            Entry entry, PeriodBooks.@Nullable Booking booking, List<Holding> named, List<PeriodBooks> concerned) {
        Decision decision = entry.decision();
        if (HoldCheck.family(decision.type()).equals("book")) {
            return concerned;
        }
        if (booking == null) {
            return missing.none() ? concerned : List.of();
        }
        return decision.type().equals("amend") && !named.isEmpty()
                ? AmendedHoldings.of(booking.holdings(), named).touched()
                : books(entry.ofStay() ? named : booking.holdings());
    }

    private static List<PeriodBooks> books(List<Holding> holdings) {
        return holdings.stream().map(Holding::books).toList();
    }
}
