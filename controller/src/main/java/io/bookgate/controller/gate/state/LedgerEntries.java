package io.bookgate.controller.gate.state;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a ledger straight from a store's entries, with no cache, so on any thread. */
public final class LedgerEntries {
    private LedgerEntries() {}

    public static List<String> listOpen(Entries entries, long ledger) {
        List<String> open = new ArrayList<>();
        entries.forEach(LedgerKeys.open(ledger).bytes(), ValueFormat.EMPTY, (key, value) -> open.add(key.name()));
        return open;
    }

    /** The periods that have ever opened, in the order of their ids. */
    public static List<String> listAll(Entries entries, long ledger) {
        List<String> all = new ArrayList<>();
        entries.forEach(
                LedgerKeys.statuses(ledger).bytes(), ValueFormat.PERIOD_STATUS, (key, value) -> all.add(key.name()));
        return all;
    }

    static PeriodView view(Entries entries, NetworkSnapshot snapshot, String period) {
        return view(entries, snapshot, period, CounterFormat.status(entries, snapshot.ledger(), period));
    }

    static PeriodView view(Entries entries, NetworkSnapshot snapshot, String period, PeriodStatus status) {
        Map<String, Tally> tallies = new HashMap<>();
        Map<String, Load> loads = new HashMap<>();
        KeyedValues others = new KeyedValues();
        if (status.kept()) {
            byte[] prefix = LedgerKeys.period(snapshot.ledger(), period);
            byte[] counters = LedgerKeys.counters(prefix).bytes();
            forEach(entries, snapshot.ledger(), period, counters, snapshot.missingFares(), new KeyedValues.Action() {
                @Override
                public <V> void accept(Key<V> key, V value) {
                    if (key instanceof Key.Sales sales) {
                        tallies.put(sales.classId(), (Tally) value);
                    } else if (key instanceof Key.Cell cell) {
                        loads.put(cell.resource(), (Load) value);
                    } else {
                        others.put(key, value);
                    }
                }
            });
        }
        return new PeriodView(
                period,
                status,
                Collections.unmodifiableMap(tallies),
                Collections.unmodifiableMap(loads),
                others,
                Map.of());
    }

    /** Gives the entries of a period whose keys start with a prefix. */
    public static void forEach(
            Entries entries, long ledger, String period, byte[] prefix, MissingFares fares, KeyedValues.Action action) {
        byte[] own = LedgerKeys.period(ledger, period);
        entries.scan(prefix, prefix, (bytes, value) -> {
            Key<?> key = LedgerKeys.entry(period, Unpacker.key(bytes, own));
            if (key != null) {
                give(key, value, fares, action);
            }
            return true;
        });
    }

    private static <V> void give(Key<V> key, byte[] value, MissingFares fares, KeyedValues.Action action) {
        action.accept(key, EntryFormat.read(key, Unpacker.value(EntryFormat.kind(key), value), fares, action));
    }

    /**
     * Reads a booking, or returns null. In a freed period, a booking is returned only if another period still needs it.
     * The others count as gone, even if the sweep has not deleted them yet.
     */
    static @Nullable Booking booking(Entries entries, long ledger, String period, String id, MissingFares fares) {
        Unpacker stored = entries.get(LedgerKeys.booking(LedgerKeys.period(ledger, period), id), ValueFormat.BOOKING);
        if (stored == null) {
            return null;
        }
        Booking booking = AnswerFormat.booking(period, stored);
        boolean kept = CounterFormat.status(entries, ledger, period).kept()
                || booking.keptFor(other -> CounterFormat.status(entries, ledger, other)) != null;
        return kept ? fares.convert(booking) : null;
    }

    /** An amendment, or an answer on the second ledger, given the prefix of its period. */
    static <V> @Nullable V answer(Entries entries, byte[] period, Key<V> key, MissingFares fares) {
        Unpacker stored = entries.get(LedgerKeys.of(period, key), EntryFormat.kind(key));
        if (stored != null) {
            return EntryFormat.read(key, stored, fares);
        }
        KeyedValues embedded = new KeyedValues();
        if (key instanceof Key.Advised<V> advised) {
            Unpacker actual = entries.get(LedgerKeys.of(period, advised.key()), EntryFormat.kind(key));
            if (actual != null) {
                EntryFormat.read(advised.key(), actual, fares, embedded::put);
            }
        }
        return embedded.get(key);
    }

    static @Nullable String home(Entries entries, long ledger, String id) {
        Unpacker stored = entries.get(LedgerKeys.home(ledger, id), ValueFormat.HOME);
        return stored == null ? null : stored.text();
    }

    /** Whether any booking can be found by its id alone. */
    public static boolean hasHomes(Entries entries, long ledger) {
        byte[] homes = LedgerKeys.ids(ledger).bytes();
        List<byte[]> first = new ArrayList<>(1);
        entries.scan(homes, homes, (key, value) -> !first.add(key));
        return !first.isEmpty();
    }

    public static boolean isCompared(Entries entries, long ledger, String period) {
        return comparedAs(entries, ledger, period) != null;
    }

    /** The last status, before it was freed, of a period that closed in shadow mode; null for any other. */
    public static @Nullable PeriodStatus comparedAs(Entries entries, long ledger, String period) {
        Unpacker stored = entries.get(LedgerKeys.compared(ledger).name(period).bytes(), ValueFormat.PERIOD_STATUS);
        return stored == null ? null : CounterFormat.status(stored);
    }
}
