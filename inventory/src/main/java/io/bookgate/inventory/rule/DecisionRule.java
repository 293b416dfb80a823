package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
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
        Posting posting = new Posting(rules, ledger, request, received);
        Decision decision = decide(posting, request);
        return posting.ruling(request == sent ? decision : Respelling.like(sent, decision));
    }

    private static Decision decide(Posting posting, Request request) {
        if (request instanceof Request.Invalid) {
            return withoutNetwork(request);
        }
        // A period that is open takes no new booking if it does not exist, but can be wound up.
        Decision unknown = posting.status() == PeriodStatus.UNOPENED
                ? posting.checks().refuseUnknown(List.of(request.period()))
                : null;
        if (unknown != null) {
            return unknown;
        } else if (request instanceof Request.Book book) {
            return book(posting, book);
        } else if (request instanceof Request.Cancel cancel) {
            return cancel(posting, cancel.id());
        } else if (request instanceof Request.Amend amend) {
            return AmendmentRule.amend(posting, amend);
        } else if (request instanceof Request.NoShow noShow) {
            return noShow(posting, noShow.id());
        } else if (request instanceof Request.Close close) {
            return close(posting, close);
        }
        throw new IllegalArgumentException("No rule decides a request of the type " + request.type() + ".");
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
            return new Ruling(decision, decision.period(), new LedgerDraft(ledger));
        }
        Request request = Respelling.asStored(sent, ledger, rules.network().timeZone());
        Posting posting = new Posting(rules, ledger, request, decidedAt);
        List<Decision.Routed> parts = Respelling.like(request, decision).parts();
        Restoration.enter(posting, new Answer(parts, decision.reason(), decision.limitsVersion()));
        return posting.ruling(decision);
    }

    /** The decision on a request for a network that does not exist. */
    public static Decision withoutNetwork(Request request) {
        return request instanceof Request.Invalid invalid
                ? Decisions.refusal(request, Reason.INVALID, 0, invalid.detail())
                : Decisions.refusal(request, Reason.UNKNOWN_NETWORK, 0, null);
    }

    private static Decision book(Posting posting, Request.Book book) {
        Booking known = posting.booking(book.id());
        Answer earlier = known.booked();
        if (earlier != null) {
            boolean same = earlier.parts().stream()
                    .map(routed -> routed.part().asAsked())
                    .toList()
                    .equals(book.parts());
            return same
                    ? Decisions.repeat(book, earlier, known.wasCancelled())
                    : posting.checks()
                            .refuse(Reason.ID_CONFLICT, "This id was used for another booking. Use a new id.");
        }
        PeriodChecks checks = posting.checks();
        List<String> periods = posting.periods(book.parts());
        Decision passing = checks.refuseUnknown(periods);
        if (passing != null) {
            return passing;
        }
        if (checks.anyClosed(periods)
                || (!book.force() && (checks.anyOverdue(periods) || checks.anyEnded(book.parts())))) {
            Answer closed = posting.answer(Decisions.unrouted(book.parts()), Reason.PERIOD_CLOSED);
            return posting.file(book.id(), new Booking(closed, known.cancelled(), List.of(), false), closed);
        }
        passing = book.force() ? null : checks.refuseEarly(book.parts());
        passing = passing != null ? passing : checks.refuseTooMany(periods);
        passing = passing != null ? passing : posting.refuseUnknownClass(book.parts());
        if (passing != null) {
            return passing;
        }
        posting.open(book.parts());
        List<Allocation> allocations = new ArrayList<>(book.parts().size());
        Reason refusal = place(posting, book, allocations);
        Reason reason = known.cancelled() != null ? Reason.CANCELLED_FIRST : book.force() ? null : refusal;
        List<Part> parts = new ArrayList<>(allocations.size());
        for (Allocation allocation : allocations) {
            parts.add(allocation.part());
            if (reason == null) {
                posting.exchange(null, allocation);
            }
            posting.countDemand(allocation.part(), allocation.part().quantity(), reason == null);
        }
        Answer answer =
                posting.answer(reason == null ? posting.routed(allocations) : Decisions.unrouted(parts), reason);
        Booking booking = new Booking(answer, known.cancelled(), reason == null ? allocations : List.of(), false);
        return posting.file(book.id(), booking, answer);
    }

    /** Judges all parts as one. Each sees the parts before it on the books, and their fares pay their prices jointly. */
    private static @Nullable Reason place(Posting posting, Request.Book book, List<Allocation> allocations) {
        LedgerDraft trial = posting.trial();
        Reason refusal = null;
        double value = 0;
        double price = 0;
        for (Part asked : book.parts()) {
            FareChoice choice = posting.choose(trial, asked);
            Part part = choice.part();
            Claim claim = posting.claim(part);
            Reason own = posting.terms(part).place(posting.books(trial, part), claim);
            own = own == null && !choice.open() ? Reason.BID_PRICE : own;
            if (own != null && (refusal == null || own.precedes(refusal))) {
                refusal = own;
            }
            value += claim.value;
            price += claim.price;
            Allocation allocation = posting.allocation(part, claim);
            allocations.add(allocation);
            if (allocations.size() < book.parts().size()) {
                posting.exchange(trial, null, allocation);
            }
        }
        return refusal == null && !Terms.covers(value, price) ? Reason.BID_PRICE : refusal;
    }

    private static Decision cancel(Posting posting, String id) {
        Booking known = posting.booking(id);
        if (known.cancelled() != null) {
            return Decisions.repeat(posting.request(), known.cancelled(), false);
        }
        PeriodChecks checks = posting.checks();
        List<String> periods = posting.periods(known);
        boolean closed =
                checks.anyClosed(periods) || (posting.status() == PeriodStatus.UNOPENED && checks.anyOverdue(periods));
        Decision tooMany = closed ? null : checks.refuseTooMany(periods);
        if (tooMany != null) {
            return tooMany;
        }
        Reason reason = closed ? Reason.PERIOD_CLOSED : known.live() ? null : Reason.UNKNOWN_BOOKING;
        return enterCancellation(posting, id, known, posting.answer(posting.routed(known.allocations()), reason));
    }

    static Decision enterCancellation(Posting posting, String id, Booking known, Answer answer) {
        if (answer.reason() == Reason.PERIOD_CLOSED) {
            return posting.file(id, new Booking(known.booked(), answer, known.allocations(), known.noShow()), answer);
        }
        posting.open(known.parts());
        for (Allocation allocation : known.allocations()) {
            posting.cancel(allocation);
            if (known.noShow()) {
                posting.countNoShow(allocation, -1);
            }
        }
        return posting.file(id, new Booking(known.booked(), answer, List.of(), false), answer);
    }

    static Decision noShow(Posting posting, String id) {
        Booking known = posting.booking(id);
        if (posting.status() == PeriodStatus.FREED && !known.live()) {
            return posting.checks()
                    .refuse(Reason.PERIOD_CLOSED, "The period's bookings are no longer kept. Correct its aggregate.");
        }
        if (!known.live()) {
            return posting.checks().refuse(Reason.UNKNOWN_BOOKING, null);
        }
        Answer answer = posting.answer(posting.routed(known.allocations()), null);
        if (known.noShow()) {
            return Decisions.repeat(posting.request(), answer, false);
        }
        known.allocations().forEach(allocation -> posting.countNoShow(allocation, 1));
        posting.replace(id, new Booking(known.booked(), known.cancelled(), known.allocations(), true));
        return Decisions.first(posting.request(), answer);
    }

    static Decision close(Posting posting, Request.Close close) {
        PeriodStatus before = posting.status();
        Answer answer = posting.answer(List.of(), null);
        if (!before.closed() || (before == PeriodStatus.CLOSED && close.showUpsKnown())) {
            posting.close(close.showUpsKnown() ? PeriodStatus.SETTLED : PeriodStatus.CLOSED);
        }
        return before.closed() ? Decisions.repeat(close, answer, false) : Decisions.first(close, answer);
    }
}
