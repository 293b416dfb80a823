package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a first answer against the closes before it. Nothing may change a closed period, and no open period may be
 * called closed.
 */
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

    /**
     * Checks the answer to a reported offer, which takes no space and is not stored. It must be refused as closed after
     * the period's close, and never before.
     */
    void checkOffer(PeriodBooks home, Decision decision) {
        boolean refused = decision.reason() == Reason.PERIOD_CLOSED;
        if (home.closed && !refused) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "taken after the close");
        } else if (!home.closed && refused && missing.none()) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "refused as closed, though nothing had closed it");
        }
    }

    /** Checks that an answer is said to have expired only after its period's close. */
    void checkExpired(@Nullable PeriodBooks home, Decision decision) {
        if (missing.none() && (home == null || !home.closed)) {
            findings.fault(Fault.Kind.WRONG_CLOSE, decision, "its answer was said to have expired before the close");
        }
    }

    /**
     * The periods whose books a decision changes. These may be fewer than it names: a booking may outlive the period
     * that it is stored under, and an amendment or the cancellation of a stay may leave closed parts unchanged.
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
