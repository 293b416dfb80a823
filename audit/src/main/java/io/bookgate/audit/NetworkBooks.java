package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Booking;
import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.audit.migration.WeeklyRecords;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.StayRequest;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Enters one network's decisions in the order in which they were made, and checks each against those before it. */
final class NetworkBooks {
    /** The gate does not store these answers, so the same id may get another. */
    private static final Set<Reason> PASSING = EnumSet.of(
            Reason.INVALID,
            Reason.UNKNOWN_NETWORK,
            Reason.UNKNOWN_CLASS,
            Reason.TOO_MANY_PERIODS,
            Reason.UNKNOWN_PERIOD,
            Reason.NOT_ON_SALE,
            Reason.HOLD_CONFIRMED,
            Reason.ANSWER_EXPIRED);

    final Published published = new Published();

    private final Findings findings;
    private final Periods periods = new Periods();
    private final WeeklyRecords weekly = new WeeklyRecords();
    private final UnboundSales unbound;
    private final Missing missing;
    private final AnswerCheck answers;
    private final AggregateCheck aggregates;
    private final ClosureCheck closures;
    private final HoldCheck holds;
    private final StayCheck stays;
    private final BookingCheck bookings;

    /** Unless the decisions are read {@code fromStart}, an earlier one that is missing is no fault. */
    NetworkBooks(String network, Findings findings, boolean fromStart) {
        this.findings = findings;
        missing = new Missing(fromStart);
        answers = new AnswerCheck(periods, missing, findings);
        unbound = new UnboundSales(findings);
        holds = new HoldCheck(network, missing, findings);
        closures = new ClosureCheck(published, missing, findings);
        stays = new StayCheck(published, closures, findings);
        aggregates = new AggregateCheck(network, published, periods, missing, weekly, findings);
        bookings = new BookingCheck(published, periods, missing, answers, closures, holds, stays, unbound, findings);
    }

    int periods() {
        return periods.all().size();
    }

    UnboundSales unbound() {
        return unbound;
    }

    StayCheck stays() {
        return stays;
    }

    /** Notes overrides or, with null, their removal. The network must be known by then. */
    void set(Scope scope, @Nullable Overrides value, long time) {
        String period = scope.period();
        if (period != null && published.sellsStays()) {
            weekly.overrides(period, value, (night, own) -> published.set(Scope.ofPeriod(night), own, time));
        } else {
            published.set(scope, value, time);
        }
    }

    /** Notes a request whose timestamp is in the future. The gate holds it to {@code closeAfter} as of then. */
    void postdated(long timestamp) {
        closures.postdated(timestamp);
    }

    void add(Aggregate aggregate) {
        aggregates.add(aggregate);
    }

    /** Notes, before any decision is entered, a request whose decision Kafka lost. */
    void lostDecisionOn(Request request) {
        missing.decisionOn(Subject.of(request));
    }

    /**
     * Notes how often Kafka had lost the end of the decisions' log before the next decision. At each loss, the bookings
     * that a lost decision may have freed are taken off the books, so that no load is counted too high.
     *
     * @param traced whether the request of every lost decision is known
     */
    void after(long truncations, boolean traced) {
        if (!missing.pass(truncations, traced)) {
            return;
        }
        for (PeriodBooks home : periods.all()) {
            for (long id : home.live.keys().toArray()) {
                Booking booking = home.live.get(id);
                if (booking.isHeld()) {
                    missing.mayHaveExpired(id);
                }
                if (missing.mayHaveChanged(id) && isOpen(booking)) {
                    home.live.remove(id).counted().stream()
                            .filter(holding -> !holding.books().closed)
                            .forEach(holding -> holding.enter(-1, booking.isHeld()));
                }
            }
        }
    }

    /** Nothing changes a booking once all of its periods have closed. */
    private static boolean isOpen(Booking booking) {
        return booking.holdings().stream().anyMatch(holding -> !holding.books().closed);
    }

    /**
     * Enters a decision.
     *
     * @param requestKnown false if its request, which may have been forced, is gone
     * @param bySpelling whether it was made by a gate that took each spelling for a period of its own
     */
    void enter(Decision decision, long time, boolean requestKnown, boolean bySpelling) {
        if (published.madeAgain()) {
            findings.unchecked("decisions of a network that was deleted and made again");
            return;
        }
        periods.readAs(published.zone(time), bySpelling);
        if (!decision.entries().isEmpty()) {
            enterStay(decision, time, requestKnown);
        } else if (StayRequest.includes(decision.type())) {
            stays.checkUnentered(decision);
        } else if (decision.type().equals("close") && published.sellsStays()) {
            weekly.closes(decision).forEach(close -> enter(new Entry(close, time, requestKnown, false, false)));
        } else {
            enter(new Entry(decision, time, requestKnown, false, false));
        }
    }

    private void enterStay(Decision answer, long time, boolean requestKnown) {
        PeriodBooks home = periods.find(answer.entries().get(0).period());
        Booking booking = home == null ? null : home.booking(answer);
        List<Holding> held = booking == null ? List.of() : booking.holdings();
        Decision nightly =
                weekly.entry(answer, () -> held.stream().map(Holding::part).toList());
        Entry entry = new Entry(nightly, time, requestKnown, true, WeeklyRecords.isWeekly(answer));
        stays.checkAnswer(answer, entry, held);
        enter(entry);
    }

    private void enter(Entry entry) {
        Decision decision = entry.decision();
        long time = entry.time();
        holds.next(decision, time);
        if (decision.reason() == Reason.ANSWER_EXPIRED) {
            closures.checkExpired(periods.find(decision.period()), decision);
        }
        // A report of the past changes no books.
        if (decision.type().equals("past") || (decision.reason() != null && PASSING.contains(decision.reason()))) {
            return;
        }
        if (opens(decision)) {
            periods.open(decision.period());
            decision.plainParts().forEach(part -> periods.open(part.period()));
        }
        PeriodBooks home = periods.get(decision.period());
        if (decision.type().equals("no-show")) {
            bookings.noShow(home, entry);
        } else if (decision.type().equals("confirm") && decision.reason() == Reason.OVERRIDE) {
            bookings.stop(home, entry);
        } else if (decision.type().equals("confirm")) {
            holds.confirm(home, decision, time);
        } else if (decision.type().equals("offer")) {
            closures.checkOffer(home, decision);
        } else if (decision.type().equals("close")) {
            close(home, decision);
        } else if (answers.isFirst(home, decision)) {
            bookings.enterFirst(home, entry);
        }
    }

    private static boolean opens(Decision decision) {
        return !decision.type().equals("no-show")
                && !decision.type().equals("confirm")
                && decision.reason() != Reason.PERIOD_CLOSED
                && decision.reason() != Reason.ID_CONFLICT;
    }

    private void close(PeriodBooks home, Decision decision) {
        if (home.closed != decision.repeat() && (missing.none() || home.closed)) {
            findings.fault(
                    Fault.Kind.WRONG_CLOSE, decision, home.closed ? "closed twice" : "a first close was a repeat");
        }
        home.corrections += decision.repeat() ? 1 : 0;
        home.close(missing.none());
    }

    void checkAggregates(boolean aggregatesKept, BooleanSupplier excused) {
        holds.finish(periods.all());
        aggregates.check(aggregatesKept, excused);
    }
}
