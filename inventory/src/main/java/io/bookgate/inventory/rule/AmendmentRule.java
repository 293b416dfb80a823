package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides an amendment. Only an increase is judged, and a rejection keeps the original. */
final class AmendmentRule {
    private AmendmentRule() {}

    static Decision amend(Posting posting, Request.Amend amend) {
        Booking known = posting.booking(amend.id());
        if (known.allocations().size() > 1) {
            return posting.refuse(Reason.INVALID, "A booking in parts cannot be amended. Cancel it and book anew.");
        }
        Amendment earlier = posting.amendment(amend.id(), amend.changeId());
        if (earlier != null) {
            return earlier.isRepeatedBy(amend.change())
                    ? Decisions.repeat(amend, earlier.answer(), known.wasCancelled())
                    : posting.refuse(Reason.ID_CONFLICT, "This changeId was used for another change. Use a new one.");
        }
        List<Part> held = known.parts();
        if (posting.anyClosed(held) || posting.anyOverdue(held)) {
            return posting.file(amend, posting.answer(List.of(), Reason.PERIOD_CLOSED));
        }
        if (posting.tooManyPeriods(held)) {
            return posting.refuseAsTooMany();
        }
        String classId = amend.change().classId();
        if (classId == null && known.live()) {
            classId = held.get(0).classId();
        }
        if (classId != null && !posting.sells(classId)) {
            return posting.refuseAsUnknown("class", classId);
        }
        posting.open(held);
        if (!known.live()) {
            return posting.file(amend, posting.answer(List.of(), Reason.UNKNOWN_BOOKING));
        }
        return posting.file(amend, change(posting, amend, known));
    }

    private static Answer change(Posting posting, Request.Amend amend, Booking known) {
        Allocation old = known.allocations().get(0);
        Part wanted = old.part().with(amend.change());
        Claim claim = posting.claim(wanted);
        Reason reason = fitsInside(old, posting.allocation(wanted, claim)) ? null : judge(posting, old, wanted, claim);
        Allocation held = enter(posting, amend.id(), known, posting.allocation(wanted, claim), reason == null);
        return posting.answer(
                reason == null ? posting.routed(List.of(held)) : Decisions.unrouted(List.of(wanted)), reason);
    }

    /** Counts what was asked for and, if it is accepted, puts it in the old allocation's place. Returns what is then held. */
    static Allocation enter(Posting posting, String id, Booking known, Allocation asked, boolean accepted) {
        Allocation old = known.allocations().get(0);
        Part wanted = asked.part();
        boolean sameClass = wanted.classId().equals(old.part().classId());
        posting.countDemand(wanted, wanted.quantity() - (sameClass ? old.part().quantity() : 0), accepted);
        if (!accepted) {
            return old;
        }
        Allocation taken = fitsInside(old, asked)
                ? new Allocation(
                        wanted,
                        old.route(),
                        Math.min(asked.units(), old.units()),
                        asked.weight(),
                        asked.volume(),
                        asked.fares())
                : asked;
        posting.willChange(wanted);
        posting.exchange(old, taken);
        if (known.noShow()) {
            posting.countNoShow(old, -1);
            posting.countNoShow(taken, 1);
        }
        posting.replace(id, new Booking(known.booked(), known.cancelled(), List.of(taken), known.noShow()));
        return taken;
    }

    private static boolean fitsInside(Allocation old, Allocation asked) {
        return asked.part().classId().equals(old.part().classId())
                && asked.weight() <= old.weight()
                && asked.volume() <= old.volume();
    }

    /** Judges the new claim in the old one's place. The added fare has to pay for the added space alone. */
    private static @Nullable Reason judge(Posting posting, Allocation old, Part wanted, Claim claim) {
        Terms terms = posting.terms(wanted);
        LedgerDraft without = posting.trial();
        posting.exchange(without, old, null);
        Books books = new KeepingItsRoom(posting.books(without, wanted), terms, old);
        Reason refusal = terms.place(books, claim);
        boolean takesMore = claim.weight > old.weight()
                || claim.volume > old.volume()
                || !old.route().containsAll(posting.allocation(wanted, claim).route());
        if (refusal != null || !takesMore) {
            return refusal;
        }
        double value = claim.value;
        double price = claim.price;
        if (posting.sells(old.part().classId())) {
            Claim before = posting.claim(old.part());
            if (terms.place(books, before) == null && Double.isFinite(before.price)) {
                value = Math.max(0, value - before.value);
                price -= before.price;
            }
        }
        return Terms.covers(value, price) ? null : Reason.BID_PRICE;
    }

    /** The books without an allocation, in which what it had still fits, even where a resource is now oversold. */
    private record KeepingItsRoom(Books rest, Terms terms, Allocation old) implements Books {
        @Override
        public double sold(int c) {
            boolean own = terms.model().bookingClass(c).id().equals(old.part().classId());
            return own ? Math.min(rest.sold(c), terms.limit(c) - old.units()) : rest.sold(c);
        }

        @Override
        public double load(int row) {
            int dimensions = terms.model().dimensions();
            if (!old.route().contains(terms.model().resourceId(row / dimensions))) {
                return rest.load(row);
            }
            double had = row % dimensions == 0 ? old.weight() : old.volume();
            return Math.min(rest.load(row), terms.ceiling(row) - had);
        }
    }
}
