package io.bookgate.inventory.rule;

import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.Stretch;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts an amendment as demand and, if it is accepted, replaces the booking's allocations with the new ones. */
final class AmendmentEntries {
    private final Lookup lookup;
    private final Posting posting;
    private final Booking known;
    private final List<Allocation> asked;
    private final Pairing pairing;

    /**
     * Whether the booking leaves a period that is stopped or left out of learning. The customer then had no choice, so
     * the move does not count as demand for the new period.
     */
    private final boolean displaced;

    AmendmentEntries(Lookup lookup, Posting posting, List<Allocation> parts) {
        this.lookup = lookup;
        this.posting = posting;
        known = lookup.booking();
        pairing = new Pairing(known.allocations(), Allocation.parts(parts));
        asked = new ArrayList<>(parts);
        for (int i = 0; i < asked.size(); i++) {
            // If the network no longer has a part's class, the part can only be unchanged.
            Allocation old = pairing.replacedBy(i);
            if (old != null
                    && old.part().equals(asked.get(i).part())
                    && !lookup.sells(old.part().classId())) {
                asked.set(i, old);
            }
        }
        displaced = pairing.dropped().stream()
                .anyMatch(old -> isWithdrawn(old.part().period()));
    }

    private boolean isWithdrawn(String period) {
        Overrides own = lookup.rules().overridesFor(period);
        return lookup.rules().isStopped(period) || (own != null && Boolean.FALSE.equals(own.learn()));
    }

    void refuse() {
        IntStream.range(0, asked.size()).filter(this::changes).forEachOrdered(i -> ask(i, false));
    }

    /**
     * Applies the amendment and returns the amended booking. Amending a stay that was a no-show reinstates it, since
     * the no-show gave its later nights back.
     */
    Booking accept() {
        boolean reinstated = known.noShow() && known.run() != null;
        if (reinstated) {
            known.counted().forEach(each -> posting.countNoShow(each, -1));
        }
        boolean missed = known.noShow() && !reinstated;
        List<Allocation> held = new ArrayList<>();
        for (int i = 0; i < asked.size(); i++) {
            held.add(asked.get(i).inPlaceOf(pairing.replacedBy(i)));
            if (changes(i)) {
                ask(i, true);
                exchange(pairing.replacedBy(i), held.get(i), missed);
            }
        }
        for (Allocation old : pairing.dropped()) {
            posting.open(List.of(old.part()));
            exchange(old, null, missed);
        }
        return known.holding(held, run()).withNoShow(missed);
    }

    private boolean changes(int i) {
        return !asked.get(i).isSameAs(pairing.replacedBy(i));
    }

    private void ask(int i, boolean accepted) {
        Allocation old = pairing.replacedBy(i);
        Part wanted = asked.get(i).part();
        posting.open(old == null ? List.of(wanted) : List.of(old.part(), wanted));
        if (old != null || !displaced) {
            int more = wanted.quantity()
                    - (old != null && old.hasClassOf(wanted) ? old.part().quantity() : 0);
            posting.countDemand(asked.get(i), more, accepted);
            if (accepted && more > 0) {
                posting.watch().grew(wanted);
            }
        }
    }

    private void exchange(@Nullable Allocation old, @Nullable Allocation taken, boolean missed) {
        posting.exchange(old, taken);
        if (missed && old != null) {
            posting.countNoShow(old, -1);
        }
        if (missed && taken != null) {
            posting.countNoShow(taken, 1);
        }
    }

    /**
     * Updates and returns the booking's run. A run whose first period has closed has already been learned from, and is
     * left unchanged.
     */
    private @Nullable Stretch run() {
        Stretch old = known.run();
        Stretch wanted = Stretch.of(lookup.model(), Allocation.parts(asked));
        if (old == null
                || wanted == null
                || lookup.ledger().status(old.part().period()).closed()) {
            return old;
        }
        posting.exchange(old, wanted);
        if (!displaced) {
            int had = Key.tallyOf(old).equals(Key.tallyOf(wanted)) ? old.part().quantity() : 0;
            posting.countDemand(wanted, wanted.part().quantity() - had, true);
        }
        return wanted;
    }
}
