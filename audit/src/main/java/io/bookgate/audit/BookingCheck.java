package io.bookgate.audit;

import io.bookgate.audit.PeriodBooks.Booking;
import io.bookgate.audit.PeriodBooks.Holding;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Enters the decisions that make, change or end a booking, and checks each against what the booking held. */
final class BookingCheck {
    /** Enough for the usual classes and party sizes of the periods that are selling at one time. */
    private static final int SHARED_HOLDINGS = 20_000;

    private final Published published;
    private final Periods periods;
    private final Missing missing;
    private final AnswerCheck answers;
    private final ClosureCheck closures;
    private final HoldCheck holds;
    private final StayCheck stays;
    private final UnboundSales unbound;
    private final Findings findings;

    /** Most bookings hold the same as another, and share one copy of it. */
    private final Map<List<Holding>, List<Holding>> shared = new HashMap<>();

    BookingCheck(
            Published published,
            Periods periods,
            Missing missing,
            AnswerCheck answers,
            ClosureCheck closures,
            HoldCheck holds,
            StayCheck stays,
            UnboundSales unbound,
            Findings findings) {
        this.published = published;
        this.periods = periods;
        this.missing = missing;
        this.answers = answers;
        this.closures = closures;
        this.holds = holds;
        this.stays = stays;
        this.unbound = unbound;
        this.findings = findings;
    }

    /** Enters the first answer to a booking, a hold, a cancellation or an amendment. */
    void enterFirst(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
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

    /** The booking that holds the parts which a decision lists. */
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
    void stop(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
        Booking booking = home.booking(decision);
        if (booking != null && booking.isHeld() && !decision.repeat()) {
            new RoomCheck(published, periods, findings, entry, home).checkStopped(booking.holdings());
            home.live.remove(Fingerprint.of(decision.id()));
            booking.enter(-1);
            home.file("cancel", decision, answers.asRelease(decision, home));
        } else if (missing.none() && (booking != null || !decision.repeat())) {
            findings.fault(Fault.Kind.WRONG_HOLD, decision, "refused as stopped, which contradicts the hold's state");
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

    void noShow(PeriodBooks home, Entry entry) {
        Decision decision = entry.decision();
        checkUnknown(home, decision);
        if (entry.ofStay() && decision.reason() == null) {
            missStay(home, entry);
        }
        if (!decision.repeat()) {
            decision.plainParts().forEach(part -> periods.get(part.period()).correct());
        }
    }

    /** Enters a stay's no-show, which lists the nights that it keeps. An amendment reinstates the stay. */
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
                    Fault.Kind.WRONG_RELEASE,
                    decision,
                    "it was answered as a repeat, though no no-show had been reported");
        }
    }

    private Holding holding(Decision.Routed routed, Entry entry) {
        long time = entry.time();
        Part part = routed.part();
        SpaceTaken take = published.take(part, time);
        List<String> route = take == null
                ? List.of()
                : take.route(routed.route() == null ? null : published.places(routed.route(), time));
        return new Holding(
                periods.get(part.period()),
                part.classId().intern(),
                part.quantity(),
                entry.ofStay() ? part.fare() : null,
                route,
                take);
    }
}
