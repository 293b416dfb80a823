package io.bookgate.controller.gate.state;

import io.bookgate.controller.migration.EmbeddedTwin;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Amendment;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Disagreements;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.Tally;

/** The stored form of any entry of a ledger, by the kind of its key. */
public final class EntryFormat {
    private EntryFormat() {}

    public static ValueFormat kind(Key<?> key) {
        if (key instanceof Key.Sales) {
            return ValueFormat.TALLY;
        } else if (key instanceof Key.Cell) {
            return ValueFormat.LOAD;
        } else if (key instanceof Key.Demand) {
            return ValueFormat.PRODUCT_TALLY;
        } else if (key instanceof Key.Disputed) {
            return ValueFormat.DISAGREEMENTS;
        } else if (key instanceof Key.Advised<?> advised) {
            return kind(advised.key());
        }
        return key instanceof Key.Entry ? ValueFormat.BOOKING : ValueFormat.AMENDMENT;
    }

    static <V> Packer pack(Key<V> key, V value) {
        return switch (kind(key)) {
            case TALLY -> CounterFormat.pack((Tally) value);
            case LOAD -> CounterFormat.pack((Load) value);
            case PRODUCT_TALLY -> CounterFormat.packProduct((Tally) value);
            case DISAGREEMENTS -> CounterFormat.pack((Disagreements) value);
            case BOOKING -> AnswerFormat.pack(key.period(), (Booking) value);
            default -> AnswerFormat.pack(key.period(), (Amendment) value);
        };
    }

    /** Reads an entry, and gives {@code embedded} any entries of shadow mode that were stored inside it. */
    public static <V> V read(Key<V> key, Unpacker in, MissingFares fares, KeyedValues.Action embedded) {
        EmbeddedTwin twin = new EmbeddedTwin();
        V value = read(key, in, fares, twin);
        if (key instanceof Key.Change change) {
            twin.giveTo(embedded, change, advice -> AnswerFormat.advised((Amendment) value, advice));
        } else {
            twin.giveTo(embedded, key, second -> read(key, second, fares));
        }
        return value;
    }

    static <V> V read(Key<V> key, Unpacker in, MissingFares fares) {
        return read(key, in, fares, new EmbeddedTwin());
    }

    @SuppressWarnings("unchecked") // Each kind of key fixes the type of its value.
    private static <V> V read(Key<V> key, Unpacker in, MissingFares fares, EmbeddedTwin twin) {
        if (key instanceof Key.Advised<V> advised) {
            return read(advised.key(), in, fares, twin);
        } else if (key instanceof Key.Sales sales) {
            return (V) fares.convert(sales.period(), sales.classId(), CounterFormat.tally(in, twin));
        } else if (key instanceof Key.Entry) {
            return (V) fares.convert(AnswerFormat.booking(key.period(), in, twin));
        } else if (key instanceof Key.Demand) {
            return (V) CounterFormat.product(in);
        } else if (key instanceof Key.Disputed) {
            return (V) CounterFormat.disagreements(in);
        }
        Object value = key instanceof Key.Cell ? CounterFormat.load(in) : AnswerFormat.amendment(key.period(), in);
        twin.readRest(in);
        return (V) value;
    }
}
