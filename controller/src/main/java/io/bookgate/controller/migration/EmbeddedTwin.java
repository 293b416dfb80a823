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
 * Reads shadow mode's entries as release 0.2.0 stored them. It kept each entry of the second ledger (the twin) inside
 * the real entry, and a class's disagreements inside its tally. The code that reads a value passes that part to this
 * class, which returns the entries under their current keys.
 */
public final class EmbeddedTwin {
    private @Nullable Unpacker twin;
    private Disagreements disagreements = Disagreements.NONE;

    /** Writes an empty twin. Its field is in the middle of a tally or a booking, so it cannot be left out. */
    public static Packer none(Packer out) {
        return out.blob(null);
    }

    /** Reads the twin's field of a tally or a booking. */
    public void read(ValueFormat kind, Unpacker in) {
        byte[] value = in.hasMore() ? in.blob() : null;
        if (value != null) {
            twin = Unpacker.value(kind, value);
            if (kind == ValueFormat.TALLY) {
                disagreements = new Disagreements(in.count(), in.count());
            }
        }
    }

    /** Reads the twin of a resource's load, or the advice on an amendment. Both take up the rest of the value. */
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
