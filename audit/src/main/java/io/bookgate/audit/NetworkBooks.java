package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Booking;
import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.audit.migration.WeeklyRecords;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.StayRequest;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Enters one network's decisions in the order in which they were made, and checks each against those before it. */
final class NetworkBooks {
    /** Answers that are not stored, so that the same id may get another. */
    private static final Set<Reason> PASSING = EnumSet.of(
            Reason.INVALID,
            Reason.UNKNOWN_NETWORK,
            Reason.UNKNOWN_CLASS,
            Reason.TOO_MANY_PERIODS,
            Reason.UNKNOWN_PERIOD,
            Reason.NOT_ON_SALE,
            Reason.HOLD_CONFIRMED,
            Reason.ANSWER_EXPIRED);

    /** Enough for the usual classes and party sizes of the periods that are selling at one time. */
    private static final int SHARED_HOLDINGS = 20_000;

    final Published published = new Published();

    private final Findings findings;
    private final Periods periods = new Periods();
    private final WeeklyRecords weekly = new WeeklyRecords();
    private final UnboundSales unbound;
    /** Most bookings hold the same as another, and share one copy of it. */
    private final Map<List<Holding>, List<Holding>> shared = new HashMap<>();

    private final Missing missing;
    private final AnswerCheck answers;
    private final AggregateCheck aggregates;
    private final ClosureCheck closures;
    private final HoldCheck holds;
    private final StayCheck stays;

    /** If the decisions do not go back {@code fromStart}, what is missing proves nothing. */
    NetworkBooks(String network, Findings findings, boolean fromStart) {
        this.findings = findings;
        missing = new Missing(fromStart);
        answers = new AnswerCheck(periods, missing, findings);
        unbound = new UnboundSales(findings);
        holds = new HoldCheck(network, missing, findings);
        closures = new ClosureCheck(published, missing, findings);
        stays = new StayCheck(published, closures, findings);
        aggregates = new AggregateCheck(network, published, periods, missing, weekly, findings);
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

    private PeriodBooks period(String id) {
        return periods.get(id);
    }

    /** Notes, before any decision is entered, a request whose decision Kafka lost. */
    void lostDecisionOn(Request request) {
        missing.decisionOn(Subject.of(request));
    }

    /**
     * Says that this many truncations of the decisions lie before the next one. At each, the bookings that a lost
     * decision may have freed are taken off the books, so that the loads stay lower bounds.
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
        PeriodBooks home = period(decision.period());
        if (decision.type().equals("no-show")) {
            noShow(home, entry);
        } else if (decision.type().equals("confirm") && decision.reason() == Reason.OVERRIDE) {
            stop(home, entry);
        } else if (decision.type().equals("confirm")) {
            holds.confirm(home, decision, time);
        } else if (decision.type().equals("offer")) {
            closures.checkOffer(home, decision);
        } else if (decision.type().equals("close")) {
            close(home, decision);
        } else if (answers.isFirst(home, decision)) {
            List<Holding> holdings = holdings(entry);
            holdings.forEach(holding -> holding.books().askedByWeek |= entry.byWeek());
            closures.check(home, entry, holdings);
            RoomCheck room = new RoomCheck(published, periods, findings, entry, home);
            unbound.check(decision, entry.requestKnown());
            switch (HoldCheck.family(decision.type())) {
                case "book" -> book(home, entry, room, holdings);
                case "cancel" -> cancel(home, entry, holdings);
                case "amend" -> amend(home, entry, room, holdings);
                default -> findings.unchecked("decisions of a type that this release does not know");
            }
        }
    }

    private static boolean opens(Decision decision) {
        return !decision.type().equals("no-show")
                && !decision.type().equals("confirm")
                && decision.reason() != Reason.PERIOD_CLOSED
                && decision.reason() != Reason.ID_CONFLICT;
    }

    private void book(PeriodBooks home, Entry entry, RoomCheck room, List<Holding> holdings) {
        Decision decision = entry.decision();
        boolean accepted = decision.outcome() == Outcome.ACCEPTED;
        boolean hold = decision.type().equals("hold");
        Holding product = entry.ofStay() && !holdings.isEmpty() ? StayProducts.of(holdings) : null;
        Booking booking = booking(decision, holdings, product, false);
        for (Holding part : decision.reason() == Reason.PERIOD_CLOSED ? List.<Holding>of() : booking.counted()) {
            if (!hold) {
                part.books().countDemand(part.classId(), part.quantity(), accepted);
            } else if (!accepted) {
                part.books().countPerhaps(part.classId(), part.quantity());
            }
        }
        if (!accepted) {
            checkRefusal(entry, room, booking);
            return;
        }
        if (home.firstAnswer("cancel", decision) != null) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "accepted after its cancellation had come");
        }
        boolean bound = isBound(entry);
        decision.plainParts().forEach(room::checkFare);
        for (Holding holding : holdings) {
            holding.enter(1, hold);
            room.checkOneId(holding.books());
            room.checkScheduled(holding.books());
            if (bound) {
                room.sold(holding, null);
            }
        }
        if (product != null) {
            product.enter(1, hold);
        }
        if (product != null && bound) {
            room.soldProduct(holdings.get(0).books(), product);
            stays.checkSale(entry, List.of(), holdings);
        }
        keep(home, decision, booking);
    }

    private boolean isBound(Entry entry) {
        return entry.requestKnown() && !unbound.includes(entry.decision());
    }

    private void checkRefusal(Entry entry, RoomCheck room, Booking asked) {
        Reason reason = entry.decision().reason();
        if (!missing.none()) {
            return;
        }
        if (reason == Reason.CEILING) {
            room.refusedAtCeiling(asked.holdings());
        } else if (!entry.byWeek()
                && (reason == Reason.LIMIT
                        || (reason == Reason.OVERRIDE
                                && (asked.product() == null || !stays.mayBeForbidden(entry, asked.holdings()))))) {
            room.refusedAtLimit(asked.holdings(), asked.product());
        }
    }

    /** What a decision's id has if it holds the parts that the decision lists. */
    private Booking booking(Decision decision, List<Holding> holdings, @Nullable Holding product, boolean noShow) {
        Instant expiresAt = decision.expiresAt();
        if (shared.size() >= SHARED_HOLDINGS) {
            shared.clear();
        }
        return new Booking(
                answers.fingerprintOfParts(decision),
                shared.computeIfAbsent(holdings, same -> same),
                expiresAt == null ? 0 : expiresAt.toEpochMilli(),
                product,
                noShow);
    }

    private static void keep(PeriodBooks home, Decision decision, Booking booking) {
        home.live.put(Fingerprint.of(decision.id()), booking);
    }

    private void cancel(PeriodBooks home, Entry entry, List<Holding> freed) {
        Decision decision = entry.decision();
        if (decision.outcome() != Outcome.CANCELLED) {
            checkUnknown(home, decision);
            return;
        }
        Booking booking = home.live.remove(Fingerprint.of(decision.id()));
        if (booking == null) {
            checkNeverHeld(home, decision);
            return;
        }
        if (entry.ofStay()) {
            stays.checkCancellation(entry, booking, freed);
        } else if (booking.parts() != answers.fingerprintOfParts(decision)) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "it freed something other than what was held");
        }
        holds.freed(booking, decision);
        int kept = booking.holdings().size() - freed.size();
        if (entry.ofStay() && !booking.isHeld() && kept > 0) {
            freeAfter(kept, booking);
        } else {
            booking.enter(-1);
        }
    }

    /** A stay that is cut short keeps its first nights, and still counts as the product that it was sold as. */
    private static void freeAfter(int kept, Booking stay) {
        stay.holdings().stream().skip(kept).forEach(night -> night.enter(-1, false));
    }

    /** A confirmation that meets a stop frees its hold, and a later release is answered as a repeat. */
    private void stop(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
        Booking booking = home.booking(decision);
        if (booking != null && booking.isHeld() && !decision.repeat()) {
            new RoomCheck(published, periods, findings, entry, home).checkStopped(booking.holdings());
            home.live.remove(Fingerprint.of(decision.id()));
            booking.enter(-1);
            home.file("cancel", decision, answers.asRelease(decision, home));
        } else if (missing.none() && (booking != null || !decision.repeat())) {
            findings.fault(Fault.Kind.WRONG_HOLD, decision, "refused as stopped, which is not how the hold stood");
        }
    }

    private void amend(PeriodBooks home, Entry entry, RoomCheck room, List<Holding> wanted) {
        Decision decision = entry.decision();
        boolean accepted = decision.outcome() == Outcome.ACCEPTED;
        checkUnknown(home, decision);
        if (decision.parts().isEmpty() || decision.reason() == Reason.PERIOD_CLOSED) {
            return;
        }
        Booking booking = home.booking(decision);
        if (booking == null) {
            checkNeverHeld(home, decision);
            return;
        }

        AmendedHoldings amended = AmendedHoldings.of(booking.holdings(), wanted);
        amended.countDemand(accepted);
        if (!accepted) {
            return;
        }
        // Once its first night has closed, a stay has been counted for good.
        Holding old = booking.product();
        Holding product = old == null || old.books().closed ? old : StayProducts.of(wanted);
        Booking changed = booking(decision, wanted, product, booking.noShow() && FormerRules.leftNoShow(entry));
        if (booking.noShow()) {
            booking.holdings().forEach(night -> night.books().correct());
        }
        booking.enter(-1);
        changed.enter(1);
        keep(home, decision, changed);
        for (AmendedHoldings.Change change : amended.changes()) {
            if (change.old() == null) {
                room.checkScheduled(change.wanted().books());
            }
            if (isBound(entry)) {
                room.sold(change.wanted(), change.old());
            }
        }
        if (old != null && product != null) {
            int more = amended.countDemand(old, product);
            if (isBound(entry)) {
                stays.checkSale(entry, booking.holdings(), wanted);
                if (more > 0 && !StayCheck.added(booking.holdings(), wanted).isEmpty()) {
                    room.soldProduct(wanted.get(0).books(), product);
                }
            }
        }
    }

    private List<Holding> holdings(Entry entry) {
        return entry.decision().parts().stream()
                .map(routed -> holding(routed, entry))
                .toList();
    }

    private void checkUnknown(PeriodBooks home, Decision decision) {
        Booking booking = home.booking(decision);
        if (decision.reason() == Reason.UNKNOWN_BOOKING
                && booking != null
                && !(booking.isHeld() && decision.type().equals("no-show"))) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "an accepted booking was said to be unknown");
        }
    }

    private void checkNeverHeld(PeriodBooks home, Decision decision) {
        long id = Fingerprint.of(decision.id());
        boolean known = home.firstAnswer("book", decision) != null || !missing.mayConcern(id);
        if (known && !missing.mayHaveChanged(id)) {
            findings.fault(Fault.Kind.WRONG_RELEASE, decision, "it changed a booking that was not on the books");
        }
    }

    private void noShow(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
        checkUnknown(home, decision);
        if (entry.ofStay() && decision.reason() == null) {
            missStay(home, entry);
        }
        if (!decision.repeat()) {
            decision.plainParts().forEach(part -> period(part.period()).correct());
        }
    }

    /** Its entry lists the nights that it keeps. An amendment reinstates it, after which it can be a no-show again. */
    private void missStay(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
        Booking stay = home.booking(decision);
        if (stay == null) {
            checkNeverHeld(home, decision);
        } else if (!decision.repeat()) {
            List<Holding> kept = holdings(entry);
            stays.checkNoShow(entry, stay, kept);
            freeAfter(kept.size(), stay);
            keep(
                    home,
                    decision,
                    booking(
                            decision,
                            stay.holdings().stream().limit(kept.size()).toList(),
                            stay.product(),
                            true));
        } else if (!stay.noShow() && missing.none()) {
            findings.fault(
                    Fault.Kind.WRONG_RELEASE, decision, "it was answered as a repeat, though the stay was no no-show");
        }
    }

    private void close(PeriodBooks home, Decision decision) {
        if (home.closed != decision.repeat() && (missing.none() || home.closed)) {
            findings.fault(
                    Fault.Kind.WRONG_CLOSE, decision, home.closed ? "closed twice" : "a first close was a repeat");
        }
        home.corrections += decision.repeat() ? 1 : 0;
        home.close(missing.none());
    }

    private Holding holding(Decision.Routed routed, Entry entry) {
        long time = entry.time();
        Part part = routed.part();
        SpaceTaken take = published.take(part, time);
        List<String> route = take == null
                ? List.of()
                : take.route(routed.route() == null ? null : published.places(routed.route(), time));
        return new Holding(
                period(part.period()),
                part.classId().intern(),
                part.quantity(),
                entry.ofStay() ? part.fare() : null,
                route,
                take);
    }

    void checkAggregates(boolean aggregatesKept, BooleanSupplier excused) {
        holds.finish(periods.all());
        aggregates.check(aggregatesKept, excused);
    }
}
