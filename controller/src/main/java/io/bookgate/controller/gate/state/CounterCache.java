package io.bookgate.controller.gate.state;

import io.bookgate.analysis.books.DailyGains;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Caches a partition's counters as objects. Changed counters and new bookings are written when the transaction commits,
 * so a counter costs the store one write however many decisions changed it.
 */
public final class CounterCache {
    /** This many slots of an {@link IdFilter} take as much heap as one counter. */
    private static final int SLOTS_PER_COUNTER = 128;

    private final PartitionStore store;
    private final List<Period> dirty = new ArrayList<>();
    private final List<Period> changed = new ArrayList<>();
    private int size;
    private boolean anyNew;

    CounterCache(PartitionStore store) {
        this.store = store;
    }

    Period open(long ledger, String id, MissingFares fares) {
        size++;
        return new Period(ledger, id, CounterFormat.status(store.entries(), ledger, id), fares);
    }

    /** The heap in use since the last {@link #emptied}, measured in counters. */
    int size() {
        return size;
    }

    /** Adds to the size, when cached counters have grown by the heap of this many plain ones. */
    void grow(int counters) {
        size += counters;
    }

    void emptied() {
        size = 0;
    }

    /** Writes in the order of the keys, which the store takes about twice as fast as any other. */
    void flush() {
        dirty.sort((a, b) -> Arrays.compareUnsigned(a.prefix, b.prefix));
        dirty.forEach(Period::write);
        dirty.clear();
    }

    /** Gives the periods whose status or counters have changed since the last call. */
    void takeChanged(Consumer<PeriodKey> action) {
        for (Period period : changed) {
            period.touched = false;
            action.accept(new PeriodKey(period.ledger, period.id));
        }
        changed.clear();
    }

    /** Whether the store has gained a period since the last call. */
    boolean takeAnyNew() {
        boolean any = anyNew;
        anyNew = false;
        return any;
    }

    boolean anyUnwritten() {
        return !dirty.isEmpty();
    }

    boolean anyChanged() {
        return !changed.isEmpty();
    }

    /** The heap that a counter takes, in plain counters. */
    static int weight(@Nullable Object counter) {
        return counter instanceof Tally tally ? PeriodView.weight(tally) : 1;
    }

    public record PeriodKey(long ledger, String period) {}

    /** One period's status and counters. */
    final class Period {
        private final long ledger;
        private final String id;
        private final byte[] prefix;
        private final MissingFares fares;
        private final Map<String, Cell<Tally>> tallies = new HashMap<>();
        private final Map<String, Cell<Load>> loads = new HashMap<>();
        /** The counters of products and of shadow mode. */
        private final Map<Key<?>, Cell<?>> others = new HashMap<>();
        /** True if the period was unopened when first read. The store then holds no counter that is not cached here. */
        private final boolean whole;

        private final IdFilter ids;
        private final Map<String, Booking> unwrittenBookings = new HashMap<>();
        private final List<Cell<?>> unwrittenCells = new ArrayList<>();

        private final Map<String, Cell<DailyGains>> gains = new HashMap<>();
        private @Nullable Cell<Pickup> pickup;
        private PeriodStatus status;
        private boolean touched;

        private Period(long ledger, String id, PeriodStatus status, MissingFares fares) {
            this.fares = fares;
            this.ledger = ledger;
            this.id = id;
            this.status = status;
            prefix = LedgerKeys.period(ledger, id);
            whole = status == PeriodStatus.UNOPENED;
            ids = new IdFilter(
                    store.entries(),
                    whole ? null : LedgerKeys.bookings(prefix).bytes(),
                    slots -> size += slots / SLOTS_PER_COUNTER);
        }

        @Nullable
        Booking booking(String bookingId) {
            if (!ids.mayHold(bookingId)) {
                return null;
            }
            Booking recent = unwrittenBookings.get(bookingId);
            Unpacker stored = recent == null
                    ? store.entries().get(LedgerKeys.booking(prefix, bookingId), ValueFormat.BOOKING)
                    : null;
            return stored == null ? recent : fares.convert(AnswerFormat.booking(id, stored));
        }

        void put(String bookingId, Booking booking) {
            willWrite();
            ids.add(bookingId);
            unwrittenBookings.put(bookingId, booking);
        }

        private void willWrite() {
            if (unwrittenBookings.isEmpty() && unwrittenCells.isEmpty()) {
                dirty.add(this);
            }
        }

        private void write() {
            unwrittenBookings.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(each -> store.put(
                            LedgerKeys.booking(prefix, each.getKey()), AnswerFormat.pack(id, each.getValue())));
            unwrittenBookings.clear();
            unwrittenCells.sort((a, b) -> Arrays.compareUnsigned(a.key, b.key));
            unwrittenCells.forEach(Cell::write);
            unwrittenCells.clear();
        }

        byte[] prefix() {
            return prefix;
        }

        PeriodStatus status() {
            return status;
        }

        void put(PeriodStatus next) {
            anyNew |= status == PeriodStatus.UNOPENED;
            status = next;
            store.put(LedgerKeys.status(ledger, id), CounterFormat.pack(next));
            touch();
        }

        Cell<Tally> tally(Key.Sales key) {
            Cell<Tally> cell = tallies.get(key.classId());
            if (cell == null) {
                cell = read(key);
                tallies.put(key.classId(), cell);
            }
            return cell;
        }

        Cell<Load> load(Key.Cell key) {
            Cell<Load> cell = loads.get(key.resource());
            if (cell == null) {
                cell = read(key);
                loads.put(key.resource(), cell);
            }
            return cell;
        }

        @SuppressWarnings("unchecked") // Each kind of key fixes the type of its value.
        <V> Cell<V> counter(Key<V> key) {
            if (key instanceof Key.Sales sales) {
                return (Cell<V>) tally(sales);
            } else if (key instanceof Key.Cell cell) {
                return (Cell<V>) load(cell);
            }
            // Shadow mode's counters may be stored inside the real ones, which are therefore read first.
            if (key instanceof Key.Advised<V> advised) {
                counter(advised.key());
            } else if (key instanceof Key.Disputed disputed) {
                tally(new Key.Sales(id, disputed.classId()));
            }
            return other(key);
        }

        @SuppressWarnings("unchecked") // As above.
        private <V> Cell<V> other(Key<V> key) {
            Cell<V> cell = (Cell<V>) others.get(key);
            if (cell == null) {
                cell = read(key);
                others.put(key, cell);
            }
            return cell;
        }

        /**
         * Reads a counter. An older format keeps shadow mode's counters inside the real ones. Any that are found there
         * are written under their own keys, and the real counter is written again without them.
         */
        private <V> Cell<V> read(Key<V> key) {
            Cell<V> cell = new Cell<>(this, LedgerKeys.of(prefix, key), null, value -> EntryFormat.pack(key, value));
            Unpacker stored = read(cell.key, EntryFormat.kind(key));
            if (stored != null) {
                cell.value = EntryFormat.read(key, stored, fares, new KeyedValues.Action() {
                    @Override
                    public <E> void accept(Key<E> embedded, E value) {
                        other(embedded).set(value);
                        cell.willWrite();
                    }
                });
                grow(weight(cell.value) - 1);
            }
            return cell;
        }

        /**
         * Removes the second ledger's counters, and the disagreements. {@code stored} must list the keys of all stored
         * counters.
         */
        void dropShadowCounters(List<Key<?>> stored) {
            stored.forEach(this::counter);
            List<Key<?>> shadow = others.keySet().stream()
                    .filter(key -> !(key instanceof Key.Demand))
                    .toList();
            shadow.forEach(key -> other(key).set(null));
        }

        Cell<Pickup> pickup() {
            if (pickup == null) {
                byte[] key = StoredNotes.pickupKey(prefix);
                pickup = new Cell<>(this, key, StoredNotes.pickup(read(key, ValueFormat.PICKUP)), StoredNotes::pack);
            }
            return pickup;
        }

        Cell<DailyGains> gains(String classId) {
            return gains.computeIfAbsent(classId, unused -> {
                byte[] key = StoredNotes.gainsKeys(prefix).name(classId).bytes();
                return new Cell<>(this, key, StoredNotes.gains(read(key, ValueFormat.DAILY_GAINS)), StoredNotes::pack);
            });
        }

        private @Nullable Unpacker read(byte[] key, ValueFormat kind) {
            size++;
            return whole ? null : store.entries().get(key, kind);
        }

        private void touch() {
            if (!touched) {
                touched = true;
                changed.add(this);
            }
        }
    }

    /** One counter. Its value is null while there is none. */
    final class Cell<T> {
        private final Period period;
        private final byte[] key;
        private final Function<T, Packer> format;
        private @Nullable T value;
        private boolean unwritten;

        private Cell(Period period, byte[] key, @Nullable T value, Function<T, Packer> format) {
            this.period = period;
            this.key = key;
            this.value = value;
            this.format = format;
        }

        @Nullable
        T get() {
            return value;
        }

        void set(@Nullable T next) {
            grow(weight(next) - weight(value));
            value = next;
            willWrite();
        }

        private void willWrite() {
            period.touch();
            if (!unwritten) {
                unwritten = true;
                period.willWrite();
                period.unwrittenCells.add(this);
            }
        }

        private void write() {
            unwritten = false;
            if (value == null) {
                store.delete(key);
            } else {
                store.put(key, format.apply(value));
            }
        }
    }
}
