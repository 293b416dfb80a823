package io.bookgate.optimizer.rule;

import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides an amendment. Only an increase is judged, and a rejection keeps the original. */
final class AmendmentRule {
    private AmendmentRule() {}

    static Decision amend(Desk desk, Request.Amend amend) {
        Booking known = desk.booking(amend.id());
        if (known.holds().size() > 1) {
            return desk.refuse(Reason.INVALID, "A booking in parts cannot be amended. Cancel it and book anew.");
        }
        Amendment earlier = desk.amendment(amend.id(), amend.changeId());
        if (earlier != null) {
            return earlier.isRepeatedBy(amend.change())
                    ? Decisions.repeat(amend, earlier.answer(), known.wasCancelled())
                    : desk.refuse(Reason.ID_CONFLICT, "This changeId was used for another change. Use a new one.");
        }
        List<Part> held = known.parts();
        if (desk.anyClosed(held) || desk.anyOverdue(held)) {
            return desk.file(amend, desk.answer(List.of(), Reason.PERIOD_CLOSED));
        }
        if (desk.tooManyPeriods(held)) {
            return desk.refuseAsTooMany();
        }
        String classId = amend.change().classId();
        if (classId == null && known.live()) {
            classId = held.get(0).classId();
        }
        if (classId != null && !desk.sells(classId)) {
            return desk.refuseAsUnknown(classId);
        }
        desk.open(held);
        if (!known.live()) {
            return desk.file(amend, desk.answer(List.of(), Reason.UNKNOWN_BOOKING));
        }
        return desk.file(amend, change(desk, amend, known));
    }

    private static Answer change(Desk desk, Request.Amend amend, Booking known) {
        Hold old = known.holds().get(0);
        Part wanted = old.part().with(amend.change());
        Claim claim = desk.claim(wanted);
        Reason reason = fitsInside(old, desk.hold(wanted, claim)) ? null : judge(desk, old, wanted, claim);
        Hold held = enter(desk, amend.id(), known, desk.hold(wanted, claim), reason == null);
        return desk.answer(reason == null ? desk.routed(List.of(held)) : Decisions.unrouted(List.of(wanted)), reason);
    }

    /** Counts what was asked for and, if it is accepted, puts it in the old hold's place. Returns what is then held. */
    static Hold enter(Desk desk, String id, Booking known, Hold asked, boolean accepted) {
        Hold old = known.holds().get(0);
        Part wanted = asked.part();
        boolean sameClass = wanted.classId().equals(old.part().classId());
        desk.countDemand(wanted, wanted.quantity() - (sameClass ? old.part().quantity() : 0), accepted);
        if (!accepted) {
            return old;
        }
        Hold taken = fitsInside(old, asked)
                ? new Hold(wanted, old.route(), Math.min(asked.units(), old.units()), asked.weight(), asked.volume())
                : asked;
        desk.exchange(old, taken);
        if (known.noShow()) {
            desk.countNoShows(old.part(), -old.part().quantity());
            desk.countNoShows(wanted, wanted.quantity());
        }
        desk.replace(id, new Booking(known.booked(), known.cancelled(), List.of(taken), known.noShow()));
        return taken;
    }

    private static boolean fitsInside(Hold old, Hold asked) {
        return asked.part().classId().equals(old.part().classId())
                && asked.weight() <= old.weight()
                && asked.volume() <= old.volume();
    }

    /** Judges the new claim in the old one's place. The added fare has to pay for the added space alone. */
    private static @Nullable Reason judge(Desk desk, Hold old, Part wanted, Claim claim) {
        Terms terms = desk.terms(wanted);
        Draft without = desk.trial();
        desk.exchange(without, old, null);
        Books books = new KeepingItsRoom(desk.books(without, wanted), terms, old);
        Reason refusal = terms.place(books, claim);
        boolean takesMore = claim.weight > old.weight()
                || claim.volume > old.volume()
                || !old.route().containsAll(desk.hold(wanted, claim).route());
        if (refusal != null || !takesMore) {
            return refusal;
        }
        double value = claim.value;
        double price = claim.price;
        if (desk.sells(old.part().classId())) {
            Claim before = desk.claim(old.part());
            if (terms.place(books, before) == null && Double.isFinite(before.price)) {
                value = Math.max(0, value - before.value);
                price -= before.price;
            }
        }
        return Terms.covers(value, price) ? null : Reason.BID_PRICE;
    }

    /** The books without a hold, in which what it had still fits, even where a resource is now oversold. */
    private record KeepingItsRoom(Books rest, Terms terms, Hold old) implements Books {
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
