package io.bookgate.inventory.ledger;

import io.bookgate.schemas.Part;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one entry of a ledger. The key's type says what its ids refer to, and what type of value the entry has.
 */
public sealed interface Key<V> {
    /** The period that the entry is stored under. The entry is freed with that period. */
    String period();

    /** The booking that the entry is about; null for a counter. */
    default @Nullable String booking() {
        return null;
    }

    /** The key of the tally that something is counted in. */
    static Key<Tally> tallyOf(Counted counted) {
        Part part = counted.part();
        return counted instanceof Stretch
                ? new Demand(part.period(), part.classId())
                : new Sales(part.period(), part.classId());
    }

    /** One resource in one period. */
    record Cell(String period, String resource) implements Key<Load> {}

    /** One class in one period. */
    record Sales(String period, String classId) implements Key<Tally> {}

    /** The bookings of one {@linkplain io.bookgate.inventory.network.Products product} that begin with a period. */
    record Demand(String period, String product) implements Key<Tally> {}

    /** A booking, under the period that its request named. */
    record Entry(String period, String booking) implements Key<Booking> {}

    record Change(String period, String booking, String changeId) implements Key<Amendment> {}

    /** In shadow mode, the requests for one class on which the advice differed. */
    record Disputed(String period, String classId) implements Key<Disagreements> {}

    /** An entry of shadow mode's second ledger, which follows the advice. */
    record Advised<V>(Key<V> key) implements Key<V> {
        @Override
        public String period() {
            return key.period();
        }

        @Override
        public @Nullable String booking() {
            return key.booking();
        }
    }
}
