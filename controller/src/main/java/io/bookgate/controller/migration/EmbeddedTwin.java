package io.bookgate.controller.migration;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Release 0.2.0 kept each entry of shadow mode's second ledger inside the true one, and a class's disagreements inside
 * its tally. The reader of a value hands this that part of it, and it gives the entries under today's keys.
 */
public final class EmbeddedTwin {
    private @Nullable Unpacker twin;
    private Disagreements disagreements = Disagreements.NONE;

    /** Fills the place that the twin had in the middle of a tally or a booking. */
    public static Packer none(Packer out) {
        return out.blob(null);
    }

    /** Reads that place. */
    public void read(ValueFormat kind, Unpacker in) {
        byte[] value = in.hasMore() ? in.blob() : null;
        if (value != null) {
            twin = Unpacker.value(kind, value);
            if (kind == ValueFormat.TALLY) {
                disagreements = new Disagreements(in.count(), in.count());
            }
        }
    }

    /** In a load it was the rest of the value, and so was the advice in an amendment. */
    public void readRest(Unpacker in) {
        twin = in.hasMore() ? in : null;
    }

    /** Gives the entries that the value under a key held. Call it once. */
    public <V> void giveTo(KeyedValues.Action entries, Key<V> key, Function<Unpacker, V> format) {
        if (twin != null) {
            entries.accept(new Key.Advised<>(key), format.apply(twin));
        }
        if (key instanceof Key.Sales sales && !disagreements.equals(Disagreements.NONE)) {
            entries.accept(new Key.Disputed(sales.period(), sales.classId()), disagreements);
        }
    }
}
