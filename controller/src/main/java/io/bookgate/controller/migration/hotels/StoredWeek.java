package io.bookgate.controller.migration.hotels;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.controller.gate.state.CounterFormat;
import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.LedgerKeys;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.StoredNotes;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.controller.store.Entries;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.PeriodStatus;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One week of a hotel's ledger, as release 0.2.0 stored it.
 *
 * @param status the week's status. If it was freed and its counters are kept for comparison, the status that it had
 *     before
 * @param entries the week's entries, with the ids and the parts of {@link Weeks}
 */
record StoredWeek(
        LocalDate sunday,
        PeriodStatus status,
        boolean freed,
        boolean compared,
        PeriodNotes notes,
        KeyedValues entries) {

    /** Reads all weeks, earliest first. Other periods are skipped, since they never held a stay. */
    static List<StoredWeek> readAll(Entries store, NetworkSnapshot snapshot) {
        return LedgerEntries.listAll(store, snapshot.ledger()).stream()
                .map(WeeklyPeriods::sunday)
                .filter(Objects::nonNull)
                .map(sunday -> read(store, snapshot, requireNonNull(sunday)))
                .toList();
    }

    private static StoredWeek read(Entries store, NetworkSnapshot snapshot, LocalDate sunday) {
        long ledger = snapshot.ledger();
        String period = sunday.toString();
        PeriodStatus own = CounterFormat.status(store, ledger, period);
        PeriodStatus compared = LedgerEntries.comparedAs(store, ledger, period);
        KeyedValues entries = new KeyedValues();
        LedgerEntries.forEach(
                store,
                ledger,
                period,
                LedgerKeys.period(ledger, period),
                new MissingFares(snapshot::rulebook),
                entries::put);
        if (own == PeriodStatus.FREED) {
            // The sweep may not have finished, so drop the entries that it would have deleted.
            Set<String> kept = new HashSet<>();
            for (Key<?> key : entries.keys()) {
                if (key instanceof Key.Entry entry
                        && requireNonNull(entries.get(entry))
                                        .keptFor(other -> CounterFormat.status(store, ledger, other))
                                != null) {
                    kept.add(entry.booking());
                }
            }
            entries.keys().removeIf(key -> key.booking() == null ? compared == null : !kept.contains(key.booking()));
        }

        return new StoredWeek(
                sunday,
                own == PeriodStatus.FREED && compared != null ? compared : own,
                own == PeriodStatus.FREED,
                compared != null,
                StoredNotes.read(store, ledger, period),
                entries);
    }

    String period() {
        return sunday.toString();
    }

    /**
     * An entry of the real ledger or, if {@code advised}, of shadow mode's. Where shadow mode has no entry of its own,
     * the real one is returned.
     */
    <V> @Nullable V get(Key<V> key, boolean advised) {
        V own = advised ? entries.get(new Key.Advised<>(key)) : null;
        return own != null ? own : entries.get(key);
    }

    boolean hasAdvice() {
        return entries.keys().stream().anyMatch(key -> key instanceof Key.Advised<?>);
    }
}
