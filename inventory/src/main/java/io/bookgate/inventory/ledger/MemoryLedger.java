package io.bookgate.inventory.ledger;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.PeriodIds;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A ledger on the heap, for replay and for the library. */
public final class MemoryLedger implements Ledger, Ledger.Writer {
    private static final Period UNOPENED = new Period();

    private final Map<String, Period> periods = new HashMap<>();
    private final Set<String> freed = new HashSet<>();
    /** For each period, the freed periods that still keep bookings because those have a part in it. */
    private final Map<String, Set<String>> waiting = new HashMap<>();
    /** Every period's id, oldest first, of which the first {@code indexed} are in {@code spellings}. */
    private final List<String> ids = new ArrayList<>();

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, String> homes = new HashMap<>();
    private @Nullable ZoneId indexedIn;
    private int indexed;
    private int open;
    private final NavigableSet<CheckoutHold.Key> holds = new TreeSet<>();

    private static final class Period {
        PeriodStatus status = PeriodStatus.UNOPENED;
        /** Every request reads the counters. Kept apart from the many bookings, they stay in the processor's cache. */
        final KeyedValues counters = new KeyedValues();

        final KeyedValues entries = new KeyedValues();

        KeyedValues holding(Key<?> key) {
            return key.booking() == null ? counters : entries;
        }
    }

    /**
     * Forgets a period's entries. Only the fact that it is closed remains, and any bookings that have a part in a
     * period that has not been freed.
     */
    public void free(String period) {
        put(period, PeriodStatus.FREED);
        freed.add(period);
        sweep(period);
        Set<String> released = waiting.remove(period);
        if (released != null) {
            released.forEach(this::sweep);
        }
    }

    private void sweep(String period) {
        Period swept = read(period);
        Set<String> kept = new HashSet<>();
        for (Key<?> key : swept.entries.keys()) {
            if (key instanceof Key.Entry entry) {
                String other = requireNonNull(swept.entries.get(entry)).keptFor(this::status);
                if (other != null) {
                    kept.add(entry.booking());
                    waiting.computeIfAbsent(other, unused -> new HashSet<>()).add(period);
                } else {
                    homes.remove(entry.booking(), period);
                }
            }
        }
        if (kept.isEmpty()) {
            periods.remove(period);
        } else {
            swept.counters.keys().clear();
            swept.entries.keys().removeIf(key -> !kept.contains(key.booking()));
        }
    }

    /** A writer to this ledger that drops the entries about single bookings. */
    public Writer countersOnly() {
        return new Writer() {
            @Override
            public void put(String period, PeriodStatus status) {
                MemoryLedger.this.put(period, status);
            }

            @Override
            public <V> void put(Key<V> key, V value) {
                if (key.booking() == null) {
                    MemoryLedger.this.put(key, value);
                }
            }

            @Override
            public void putHome(String id, String period) {}
        };
    }

    /** The holds that have run out by some time. */
    public List<CheckoutHold.Key> holdsDue(Instant by) {
        return holds.isEmpty()
                ? List.of()
                : holds.stream().takeWhile(key -> !key.expiresAt().isAfter(by)).toList();
    }

    /** The holds that have space in a period. */
    public List<CheckoutHold.Key> holdsIn(String period) {
        return holds.stream()
                .filter(key -> requireNonNull(booking(key.period(), key.id())).parts().stream()
                        .anyMatch(part -> part.period().equals(period)))
                .toList();
    }

    public List<String> listOpen() {
        return periods.entrySet().stream()
                .filter(entry -> entry.getValue().status == PeriodStatus.OPEN)
                .map(Map.Entry::getKey)
                .toList();
    }

    private Period read(String period) {
        return periods.getOrDefault(period, UNOPENED);
    }

    private Period write(String period) {
        return periods.computeIfAbsent(period, id -> new Period());
    }

    @Override
    public PeriodStatus status(String period) {
        PeriodStatus status = read(period).status;
        return status == PeriodStatus.UNOPENED && freed.contains(period) ? PeriodStatus.FREED : status;
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        if (!zone.equals(indexedIn)) {
            spellings.clear();
            indexed = 0;
            indexedIn = zone;
        }
        for (; indexed < ids.size(); indexed++) {
            spellings.putIfAbsent(PeriodIds.identity(ids.get(indexed), zone), ids.get(indexed));
        }
        return spellings.get(PeriodIds.identity(period, zone));
    }

    @Override
    public int openPeriods() {
        return open;
    }

    @Override
    public <V> @Nullable V get(Key<V> key) {
        return read(key.period()).holding(key).get(key);
    }

    @Override
    public void put(String period, PeriodStatus status) {
        if (status(period) == PeriodStatus.UNOPENED) {
            ids.add(period);
        }
        Period entry = write(period);
        open += (status == PeriodStatus.OPEN ? 1 : 0) - (entry.status == PeriodStatus.OPEN ? 1 : 0);
        entry.status = status;
    }

    @Override
    public <V> void put(Key<V> key, V value) {
        write(key.period()).holding(key).put(key, value);
        if (key instanceof Key.Entry entry && value instanceof Booking booking) {
            CheckoutHold hold = booking.hold();
            if (hold != null && booking.isHeld()) {
                holds.add(hold.key(entry.period(), entry.booking()));
            } else if (hold != null) {
                holds.remove(hold.key(entry.period(), entry.booking()));
            }
        }
    }

    @Override
    public @Nullable String home(String id) {
        return homes.get(id);
    }

    @Override
    public void putHome(String id, String period) {
        homes.put(id, period);
    }
}
