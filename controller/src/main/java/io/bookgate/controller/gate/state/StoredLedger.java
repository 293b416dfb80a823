package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.analysis.books.DailyGains;
import io.bookgate.analysis.books.Pickup;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Allocation;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.inventory.ledger.Key;
import io.bookgate.inventory.ledger.KeyedValues;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.rule.Ruling;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One network's ledger in the partition's store. Once a period is freed it reads as empty, except for bookings that
 * another period still needs.
 */
public final class StoredLedger implements Ledger, Ledger.Writer {
    private final PartitionStore store;
    private final CounterCache cache;
    private final HoldIndex holds;
    private final String network;
    private final long number;
    private final MissingFares fares;
    private final Map<String, CounterCache.Period> periods = new HashMap<>();
    private final Map<String, PeriodStatus> transitions = new LinkedHashMap<>();
    private final SpellingCache spellings;

    private int open;
    private @Nullable NetworkModel sellingUnder;
    private long sellingAt;
    private long receivedAt;
    private boolean loading;

    StoredLedger(
            PartitionStore store,
            CounterCache cache,
            HoldIndex holds,
            String network,
            long number,
            MissingFares fares) {
        this.fares = fares;
        this.holds = holds;
        this.network = network;
        this.store = store;
        this.cache = cache;
        this.number = number;
        spellings = new SpellingCache(store, number);
        open = LedgerEntries.listOpen(store.entries(), number).size();
    }

    /** Call it when a booking's entry is deleted, so that its id alone no longer leads to it. */
    public static void forgetHome(PartitionStore store, CounterCache.PeriodKey period, byte[] booking) {
        String id = Unpacker.key(
                        booking,
                        LedgerKeys.bookings(LedgerKeys.period(period.ledger(), period.period()))
                                .bytes())
                .name();
        if (period.period().equals(LedgerEntries.home(store.entries(), period.ledger(), id))) {
            store.delete(LedgerKeys.home(period.ledger(), id));
        }
    }

    /** Writes a ruling to the ledger, and counts what it books and cancels as pickup at the time {@code madeAt}. */
    public void apply(Ruling ruling, NetworkModel model, long madeAt, long received) {
        receivedAt = received;
        sellingUnder = model;
        sellingAt = madeAt;
        loading = LoadMark.isDueFor(ruling.decision());
        ruling.applyTo(this);
        loading = false;
        sellingUnder = null;
    }

    /** Gives the periods that have opened, or closed for the first time, since the last call. */
    public void takeTransitions(BiConsumer<String, PeriodStatus> action) {
        if (!transitions.isEmpty()) {
            transitions.forEach(action);
            transitions.clear();
        }
    }

    /** The live holds that have space in a period. It flushes the cache, and reads all of the period's bookings. */
    public List<CheckoutHold.Key> holdsIn(String period) {
        cache.flush();
        List<CheckoutHold.Key> found = new ArrayList<>();
        HeldBookings.Key after = null;
        do {
            HeldBookings.Slice slice = HeldBookings.read(store.entries(), number, period, after, fares);
            slice.bookings().stream()
                    .filter(held -> held.booking().isHeld())
                    .forEach(held -> found.add(requireNonNull(held.booking().hold())
                            .key(held.key().period(), held.key().id())));
            after = slice.next();
        } while (after != null);
        return found.stream().sorted().toList();
    }

    /** Notes a period that has closed in shadow mode, or been corrected since. Its counters are then kept for good. */
    public void keepForComparison(String period) {
        store.put(LedgerKeys.compared(number).name(period).bytes(), CounterFormat.pack(status(period)));
    }

    /** Removes shadow mode's second ledger from the open periods, and from the bookings that hold space in them. */
    public void dropSecondLedger() {
        cache.flush();
        Set<String> homes = new TreeSet<>();
        for (String id : LedgerEntries.listOpen(store.entries(), number)) {
            CounterCache.Period period = period(id);
            KeyedValues counters = new KeyedValues();
            byte[] prefix = LedgerKeys.counters(period.prefix()).bytes();
            LedgerEntries.forEach(store.entries(), number, id, prefix, fares, counters::put);
            period.dropShadowCounters(List.copyOf(counters.keys()));
            homes.add(id);
            byte[] listed = LedgerKeys.homes(period.prefix()).bytes();
            store.entries().forEach(listed, ValueFormat.EMPTY, (home, value) -> homes.add(home.name()));
        }
        homes.forEach(this::dropAdvisedAnswers);
    }

    private void dropAdvisedAnswers(String period) {
        byte[] prefix = LedgerKeys.period(number, period);
        List<Key<?>> advised = new ArrayList<>();
        LedgerEntries.forEach(store.entries(), number, period, prefix, fares, new KeyedValues.Action() {
            @Override
            public <V> void accept(Key<V> key, V value) {
                if (key.booking() != null && key instanceof Key.Advised<V> second) {
                    advised.add(second.key());
                }
            }
        });
        advised.forEach(key -> dropAdvice(prefix, key));
    }

    /**
     * Deletes shadow mode's advice on an entry. An older format keeps it inside the real entry, which is then written
     * again without it.
     */
    private <V> void dropAdvice(byte[] period, Key<V> key) {
        byte[] own = LedgerKeys.of(period, new Key.Advised<>(key));
        if (store.entries().has(own)) {
            store.delete(own);
        } else {
            V actual = requireNonNull(LedgerEntries.answer(store.entries(), period, key, fares));
            store.put(LedgerKeys.of(period, key), EntryFormat.pack(key, actual));
        }
    }

    /** Marks a closed period as freed, and returns the prefix of the entries that are now to be swept. */
    public byte[] free(String id) {
        CounterCache.Period period = period(id);
        period.put(PeriodStatus.FREED);
        periods.remove(id);
        return period.prefix();
    }

    /** Lets go of the cached counters, which must all have been written. */
    void evict() {
        periods.clear();
        spellings.clear();
    }

    @Override
    public PeriodStatus status(String period) {
        return period(period).status();
    }

    @Override
    public @Nullable String spelling(String period, ZoneId zone) {
        return spellings.of(period, zone);
    }

    @Override
    public int openPeriods() {
        return open;
    }

    @Override
    @SuppressWarnings("unchecked") // Each kind of key fixes the type of its value.
    public <V> @Nullable V get(Key<V> key) {
        String id = key.booking();
        if (id == null) {
            CounterCache.Period kept = kept(key.period());
            return kept == null ? null : kept.counter(key).get();
        }
        Booking booking = booking(key.period(), id);
        if (key instanceof Key.Entry) {
            return (V) booking;
        }
        // Only a booking that is known has advice, and nearly every request has a new id.
        boolean mayBeStored = booking != null || (!isAdvisedEntry(key) && kept(key.period()) != null);
        return mayBeStored
                ? LedgerEntries.answer(store.entries(), period(key.period()).prefix(), key, fares)
                : null;
    }

    private static boolean isAdvisedEntry(Key<?> key) {
        return key instanceof Key.Advised<?> advised && advised.key() instanceof Key.Entry;
    }

    @Override
    public @Nullable Booking booking(String period, String id) {
        CounterCache.Period kept = kept(period);
        if (kept != null) {
            return kept.booking(id);
        }
        return status(period) == PeriodStatus.FREED
                ? LedgerEntries.booking(store.entries(), number, period, id, fares)
                : null;
    }

    @Override
    public void put(String period, PeriodStatus status) {
        PeriodStatus before = status(period);
        if (before == status || before == PeriodStatus.FREED) {
            return;
        }
        period(period).put(status);
        byte[] listed = LedgerKeys.open(number).name(period).bytes();
        if (status == PeriodStatus.OPEN) {
            open++;
            store.put(listed, Packer.value(ValueFormat.EMPTY));
        } else if (before == PeriodStatus.OPEN) {
            open--;
            store.delete(listed);
        }
        if (before == PeriodStatus.UNOPENED) {
            spellings.added(period);
            listHome(period, period);
        }
        if (!before.closed()) {
            transitions.put(period, status);
        }
    }

    @Override
    public <V> void put(Key<V> key, V value) {
        String id = key.booking();
        CounterCache.Period kept = kept(key.period());
        if (id == null) {
            if (kept != null) {
                CounterCache.Cell<V> cell = kept.counter(key);
                if (key instanceof Key.Sales sales) {
                    countPickup(
                            kept, sales.classId(), requireNonNullElse((Tally) cell.get(), Tally.NONE), (Tally) value);
                }
                cell.set(value);
            }
        } else if (key instanceof Key.Entry) {
            put(key.period(), id, (Booking) value);
        } else if (kept != null || booking(key.period(), id) != null) {
            store.put(LedgerKeys.of(period(key.period()).prefix(), key), EntryFormat.pack(key, value));
        }
    }

    private void countPickup(CounterCache.Period period, String classId, Tally before, Tally after) {
        NetworkModel model = sellingUnder;
        if (model == null) {
            return;
        }
        ZonedDateTime made =
                Instant.ofEpochMilli(sellingAt).atZone(model.network().timeZone());
        if (before.held() != after.held() || !before.fares().equals(after.fares())) {
            double revenue = Revenue.ofTally(model, classId, after).net()
                    - Revenue.ofTally(model, classId, before).net();
            CounterCache.Cell<Pickup> pickup = period.pickup();
            pickup.set(requireNonNull(pickup.get()).plus(made, receivedAt, after.held() - before.held(), revenue));
        }
        if (before.due() != after.due()) {
            CounterCache.Cell<DailyGains> cell = period.gains(classId);
            DailyGains known = requireNonNull(cell.get());
            DailyGains gains = known.after(made.toLocalDate().toEpochDay(), before.due(), after.due());
            if (!gains.equals(known)) {
                cell.set(gains);
            }
        }
    }

    private void put(String period, String id, Booking booking) {
        CheckoutHold hold = booking.hold();
        if (hold != null && hold.state() != CheckoutHold.State.REJECTED) {
            holds.put(new HoldIndex.Due(network, number, hold.key(period, id)), booking.isHeld());
        }
        for (Allocation held : booking.allocations()) {
            if (!held.part().period().equals(period)) {
                listHome(held.part().period(), period);
            }
        }
        CounterCache.Period kept = kept(period);
        if (kept != null) {
            kept.put(id, booking);
            if (loading) {
                LoadMark mark = LoadMark.of(
                        period, id, AnswerFormat.pack(period, booking).bytes());
                store.put(mark.key(number, sellingAt), Packer.value(ValueFormat.EMPTY));
            }
        } else if (booking(period, id) != null) {
            store.put(LedgerKeys.booking(LedgerKeys.period(number, period), id), AnswerFormat.pack(period, booking));
        }
    }

    @Override
    public @Nullable String home(String id) {
        return LedgerEntries.home(store.entries(), number, id);
    }

    @Override
    public void putHome(String id, String period) {
        store.put(LedgerKeys.home(number, id), Packer.value(ValueFormat.HOME).text(period));
    }

    private void listHome(String period, String home) {
        CounterCache.Period kept = kept(period);
        if (kept != null) {
            store.put(LedgerKeys.homes(kept.prefix()).name(home).bytes(), Packer.value(ValueFormat.EMPTY));
        }
    }

    /** The period, or null if it is unopened or freed and so has no entries. */
    private CounterCache.@Nullable Period kept(String id) {
        CounterCache.Period period = period(id);
        return period.status().kept() ? period : null;
    }

    private CounterCache.Period period(String id) {
        CounterCache.Period period = periods.get(id);
        if (period == null) {
            period = cache.open(number, id, fares);
            periods.put(id, period);
        }
        return period;
    }
}
