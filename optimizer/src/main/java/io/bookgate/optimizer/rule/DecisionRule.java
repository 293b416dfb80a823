package io.bookgate.optimizer.rule;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole of the selling logic, as a pure function. Each method tests the reasons for a rejection in their order of
 * precedence; {@link Terms} holds the last four, and {@link AmendmentRule} the rule for amendments.
 */
public final class DecisionRule {
    private DecisionRule() {}

    /** Decides one request. The ledger is only read: apply the ruling to change it. */
    @SuppressWarnings("ReferenceEquality")
    public static Ruling decide(Rulebook rules, Ledger ledger, Request sent, Instant received) {
        Request request = Respelling.asStored(sent, ledger, rules.network().timeZone());
        Desk desk = new Desk(rules, ledger, request, received);
        Decision decision = decide(desk, request);
        return desk.ruling(request == sent ? decision : Respelling.like(sent, decision));
    }

    private static Decision decide(Desk desk, Request request) {
        if (request instanceof Request.Invalid) {
            return withoutNetwork(request);
        }
        // A false date that an earlier release opened takes no new booking, but can be wound up.
        Decision falseDate = desk.status() == PeriodStatus.UNOPENED ? desk.refuseFalseDate(List.of()) : null;
        if (falseDate != null) {
            return falseDate;
        } else if (request instanceof Request.Book book) {
            return book(desk, book);
        } else if (request instanceof Request.Cancel cancel) {
            return cancel(desk, cancel.id());
        } else if (request instanceof Request.Amend amend) {
            return AmendmentRule.amend(desk, amend);
        } else if (request instanceof Request.NoShow noShow) {
            return noShow(desk, noShow.id());
        }
        return close(desk, (Request.Close) request);
    }

    /**
     * Enters a decision that has been published in a ledger that has lost it, without judging it again. Decisions must
     * come in their order. One that the ledger has, a repeat, and a refusal that does not last change nothing. A decision
     * does not give its request's stamp or {@code showUpsKnown}, so booking curves go by {@code decidedAt}, and a close
     * is a plain one.
     */
    public static Ruling restore(Rulebook rules, Ledger ledger, Decision decision, Instant decidedAt) {
        Request sent = Restoration.request(decision);
        if (sent == null) {
            return new Ruling(decision, decision.period(), new Draft(ledger));
        }
        Request request = Respelling.asStored(sent, ledger, rules.network().timeZone());
        Desk desk = new Desk(rules, ledger, request, decidedAt);
        List<Decision.Routed> parts = Respelling.like(request, decision).parts();
        Restoration.enter(desk, new Answer(parts, decision.reason(), decision.limitsVersion()));
        return desk.ruling(decision);
    }

    /** The decision on a request for a network that does not exist. */
    public static Decision withoutNetwork(Request request) {
        return request instanceof Request.Invalid invalid
                ? Decisions.refusal(request, Reason.INVALID, 0, invalid.detail())
                : Decisions.refusal(request, Reason.UNKNOWN_NETWORK, 0, null);
    }

    private static Decision book(Desk desk, Request.Book book) {
        Booking known = desk.booking(book.id());
        Answer earlier = known.booked();
        if (earlier != null) {
            boolean same =
                    earlier.parts().stream().map(Decision.Routed::part).toList().equals(book.parts());
            return same
                    ? Decisions.repeat(book, earlier, known.wasCancelled())
                    : desk.refuse(Reason.ID_CONFLICT, "This id was used for another booking. Use a new id.");
        }
        Decision falseDate = desk.refuseFalseDate(book.parts());
        if (falseDate != null) {
            return falseDate;
        }
        if (desk.anyClosed(book.parts()) || (!book.force() && desk.anyOverdue(book.parts()))) {
            Answer closed = desk.answer(Decisions.unrouted(book.parts()), Reason.PERIOD_CLOSED);
            return desk.file(book.id(), new Booking(closed, known.cancelled(), List.of(), false), closed);
        }
        if (desk.tooManyPeriods(book.parts())) {
            return desk.refuseAsTooMany();
        }
        for (Part part : book.parts()) {
            if (!desk.sells(part.classId())) {
                return desk.refuseAsUnknown(part.classId());
            }
        }
        desk.open(book.parts());
        List<Hold> holds = new ArrayList<>(book.parts().size());
        Reason reason = known.cancelled() != null ? Reason.CANCELLED_FIRST : place(desk, book, holds);
        book.parts().forEach(part -> desk.countDemand(part, part.quantity(), reason == null));
        Answer answer = desk.answer(reason == null ? desk.routed(holds) : Decisions.unrouted(book.parts()), reason);
        Booking booking = new Booking(answer, known.cancelled(), reason == null ? holds : List.of(), false);
        return desk.file(book.id(), booking, answer);
    }

    /** Takes every part or none. Each sees the parts before it on the books, and their fares pay their prices jointly. */
    private static @Nullable Reason place(Desk desk, Request.Book book, List<Hold> holds) {
        Draft trial = desk.trial();
        Reason refusal = null;
        double value = 0;
        double price = 0;
        for (Part part : book.parts()) {
            Claim claim = desk.claim(part);
            Reason own = desk.terms(part).place(desk.books(trial, part), claim);
            if (own != null && (refusal == null || own.precedes(refusal))) {
                refusal = own;
            }
            value += claim.value;
            price += claim.price;
            Hold hold = desk.hold(part, claim);
            holds.add(hold);
            if (holds.size() < book.parts().size()) {
                desk.exchange(trial, null, hold);
            }
        }
        if (refusal == null && !Terms.covers(value, price)) {
            refusal = Reason.BID_PRICE;
        }
        if (refusal != null && !book.force()) {
            return refusal;
        }
        holds.forEach(hold -> desk.exchange(null, hold));
        return null;
    }

    private static Decision cancel(Desk desk, String id) {
        Booking known = desk.booking(id);
        if (known.cancelled() != null) {
            return Decisions.repeat(desk.request(), known.cancelled(), false);
        }
        List<Part> parts = known.parts();
        boolean closed = desk.anyClosed(parts) || (desk.status() == PeriodStatus.UNOPENED && desk.anyOverdue(parts));
        if (!closed && desk.tooManyPeriods(parts)) {
            return desk.refuseAsTooMany();
        }
        Reason reason = closed ? Reason.PERIOD_CLOSED : known.live() ? null : Reason.UNKNOWN_BOOKING;
        return enterCancellation(desk, id, known, desk.answer(desk.routed(known.holds()), reason));
    }

    static Decision enterCancellation(Desk desk, String id, Booking known, Answer answer) {
        if (answer.reason() == Reason.PERIOD_CLOSED) {
            return desk.file(id, new Booking(known.booked(), answer, known.holds(), known.noShow()), answer);
        }
        desk.open(known.parts());
        for (Hold hold : known.holds()) {
            desk.exchange(hold, null);
            if (known.noShow()) {
                desk.countNoShows(hold.part(), -hold.part().quantity());
            }
        }
        return desk.file(id, new Booking(known.booked(), answer, List.of(), false), answer);
    }

    static Decision noShow(Desk desk, String id) {
        Booking known = desk.booking(id);
        if (desk.status() == PeriodStatus.FREED && !known.live()) {
            return desk.refuse(
                    Reason.PERIOD_CLOSED, "The period's bookings are no longer kept. Correct its aggregate.");
        }
        if (!known.live()) {
            return desk.refuse(Reason.UNKNOWN_BOOKING, null);
        }
        Answer answer = desk.answer(desk.routed(known.holds()), null);
        if (known.noShow()) {
            return Decisions.repeat(desk.request(), answer, false);
        }
        known.holds().forEach(hold -> desk.countNoShows(hold.part(), hold.part().quantity()));
        desk.replace(id, new Booking(known.booked(), known.cancelled(), known.holds(), true));
        return Decisions.first(desk.request(), answer);
    }

    static Decision close(Desk desk, Request.Close close) {
        PeriodStatus before = desk.status();
        Answer answer = desk.answer(List.of(), null);
        if (!before.closed() || (before == PeriodStatus.CLOSED && close.showUpsKnown())) {
            desk.close(close.showUpsKnown() ? PeriodStatus.SETTLED : PeriodStatus.CLOSED);
        }
        return before.closed() ? Decisions.repeat(close, answer, false) : Decisions.first(close, answer);
    }
}
