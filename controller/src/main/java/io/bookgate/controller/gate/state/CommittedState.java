package io.bookgate.controller.gate.state;

import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.ReportedBooks;
import io.bookgate.analysis.books.Sale;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.schemas.PeriodIds;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One partition's committed state, for other threads. A decision can be read from Kafka a moment before the store has
 * it, so a read first waits for any commit that is under way: whoever has seen a decision also sees its effects.
 */
public final class CommittedState {
    private static final long PATIENCE_SECONDS = 5;
    private static final int REMEMBERED_COUNTERS = 20_000;

    private final Entries entries;
    private final NetworkCache networkCache;
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final Map<CounterCache.PeriodKey, PeriodView> periods = new ConcurrentHashMap<>();
    private final Map<Alias, String> spellings = new ConcurrentHashMap<>();
    private final AtomicInteger remembered = new AtomicInteger();
    private volatile CountDownLatch commit = new CountDownLatch(0);
    private volatile CountDownLatch upgrade = new CountDownLatch(0);
    private volatile boolean closed;

    private record Alias(long ledger, String period, ZoneId zone) {}

    CommittedState(Entries committed, NetworkCache networkCache) {
        entries = committed;
        this.networkCache = networkCache;
    }

    /** The committed entries. Read them only within {@link #ask}. */
    Entries entries() {
        return entries;
    }

    public List<String> networks() {
        return read(() -> List.copyOf(NetworkHeader.readAll(entries).keySet()));
    }

    public long lastRead(Input input) {
        return read(() -> Documents.lastRead(entries, input));
    }

    /** Answers a question about a network from one commit's state; empty if there is no such network. */
    public <T> Optional<T> ask(String network, Function<NetworkSnapshot, Optional<T>> question) {
        return read(
                () -> Optional.ofNullable(networkCache.shared(entries, network)).flatMap(question));
    }

    public List<String> openPeriods(NetworkSnapshot snapshot) {
        return LedgerEntries.listOpen(entries, snapshot.ledger());
    }

    public List<String> closedPeriods(NetworkSnapshot snapshot) {
        List<String> kept = new ArrayList<>();
        entries.forEach(LedgerKeys.statuses(snapshot.ledger()).bytes(), ValueFormat.PERIOD_STATUS, (key, value) -> {
            PeriodStatus status = CounterFormat.status(value);
            if (status.closed() && status != PeriodStatus.FREED) {
                kept.add(key.name());
            }
        });
        return kept;
    }

    /** The period that an id names, even if the ledger spells that id differently. */
    public PeriodView period(NetworkSnapshot snapshot, String id) {
        PeriodView exact = stored(snapshot, id);
        return exact.status() == PeriodStatus.UNOPENED ? stored(snapshot, spelling(snapshot, id)) : exact;
    }

    /**
     * A period's books together with those of its neighbours. If a load has reported the period's figures, those are
     * returned instead.
     */
    public Sale sale(NetworkSnapshot snapshot, PeriodView books) {
        StoredPast past = StoredPast.read(entries, snapshot, books.period());
        return past != null
                ? new Sale(snapshot, ReportedBooks.of(books.period(), past.report()))
                : Sale.of(snapshot, books, id -> period(snapshot, id));
    }

    private String spelling(NetworkSnapshot snapshot, String unopened) {
        return spellings.computeIfAbsent(
                new Alias(snapshot.ledger(), unopened, snapshot.network().timeZone()), alias -> {
                    List<String> stored = new Spellings(entries, alias.ledger, alias.zone).of(unopened);
                    return stored.isEmpty() ? PeriodIds.asKey(unopened) : stored.get(0);
                });
    }

    private PeriodView stored(NetworkSnapshot snapshot, String period) {
        CounterCache.PeriodKey key = new CounterCache.PeriodKey(snapshot.ledger(), period);
        PeriodView view = periods.get(key);
        if (view == null) {
            view = LedgerEntries.view(entries, snapshot, period);
            if (remembered.addAndGet(view.size() + 1) > REMEMBERED_COUNTERS) {
                remembered.set(view.size() + 1);
                periods.clear();
                spellings.clear();
            }
            periods.put(key, view);
        }
        return view;
    }

    /**
     * Finds a booking by its period and id. In a network whose bookings span several periods, such as a hotel, the
     * booking is found by its id alone if the timetable does not list the given period.
     */
    public Optional<Booking> booking(NetworkSnapshot snapshot, String period, String id) {
        if (snapshot.model().products().any() && !snapshot.model().timetable().lists(period)) {
            return Optional.ofNullable(LedgerEntries.home(entries, snapshot.ledger(), id))
                    .map(home -> LedgerEntries.booking(entries, snapshot.ledger(), home, id, snapshot.missingFares()));
        }
        return Optional.ofNullable(LedgerEntries.booking(
                entries, snapshot.ledger(), period(snapshot, period).period(), id, snapshot.missingFares()));
    }

    /** The periods with exactly these ids. Other spellings are not looked up. */
    public List<PeriodView> periods(NetworkSnapshot snapshot, List<String> ids) {
        return ids.stream().map(id -> stored(snapshot, id)).toList();
    }

    public PeriodNotes notes(NetworkSnapshot snapshot, String period) {
        PeriodNotes own = StoredNotes.read(entries, snapshot.ledger(), period);
        StoredPast past = StoredPast.read(entries, snapshot, period);
        return past == null
                ? own
                : new PeriodNotes(own.pickup(), own.gains(), past.watched() ? own.closing() : null, null);
    }

    public Refusals refusals(NetworkSnapshot snapshot, String period) {
        return Refusals.read(
                entries, snapshot.ledger(), period(snapshot, period).period());
    }

    /** The requests on which shadow mode disagreed. The period's id must be spelled as in the ledger. */
    public DisputedRequests disputed(NetworkSnapshot snapshot, String period) {
        return DisputedRequests.read(entries, snapshot, period);
    }

    /** The periods that closed in shadow mode. */
    public List<String> compared(NetworkSnapshot snapshot) {
        List<String> ids = new ArrayList<>();
        entries.forEach(
                LedgerKeys.compared(snapshot.ledger()).bytes(),
                ValueFormat.PERIOD_STATUS,
                (key, value) -> ids.add(key.name()));
        return ids;
    }

    /** The counters of a period that closed in shadow mode. They are kept even after the period is freed. */
    public Optional<PeriodView> compared(NetworkSnapshot snapshot, String period) {
        return Optional.ofNullable(LedgerEntries.comparedAs(entries, snapshot.ledger(), period))
                .map(status -> LedgerEntries.view(entries, snapshot, period, status));
    }

    public HeldBookings.Slice bookings(NetworkSnapshot snapshot, String period, HeldBookings.@Nullable Key after) {
        return HeldBookings.read(
                entries, snapshot.ledger(), period(snapshot, period).period(), after, snapshot.missingFares());
    }

    /**
     * The period ids that start with any of the prefixes, among all periods that were opened or loaded, even freed
     * ones.
     */
    public List<String> periodsStarting(NetworkSnapshot snapshot, Collection<String> prefixes) {
        List<String> opened =
                new Spellings(entries, snapshot.ledger(), snapshot.network().timeZone()).starting(prefixes);
        Map<String, String> loaded = StoredPast.starting(entries, snapshot.ledger(), prefixes);
        if (loaded.isEmpty()) {
            return opened;
        }
        opened.forEach(id -> loaded.remove(snapshot.model().timetable().of(id).identity()));
        return Stream.concat(opened.stream(), loaded.values().stream()).toList();
    }

    private <T> T read(Supplier<T> reading) {
        try {
            if (!upgrade.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new StateUnavailableException("The gate is converting its books after an upgrade.");
            }
            if (!commit.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                throw new StateUnavailableException("The gate is waiting for Kafka to commit.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StateUnavailableException("The gate is stopping.");
        }
        lock.readLock().lock();
        try {
            if (closed) {
                throw new StateUnavailableException("The network's partition is moving to another instance.");
            }
            return reading.get();
        } finally {
            lock.readLock().unlock();
        }
    }

    public boolean isOpen() {
        return !closed;
    }

    // The rest is called by the stream thread.

    /** Makes reads wait until {@link #resumeReads}, because the stored state must be converted first. */
    public void holdReads() {
        upgrade = new CountDownLatch(1);
    }

    public void resumeReads() {
        upgrade.countDown();
    }

    void committing() {
        if (!closed && commit.getCount() == 0) {
            commit = new CountDownLatch(1);
        }
    }

    /** Runs the change while no read is under way, and lets waiting reads go on. */
    void commit(Runnable change) {
        lock.writeLock().lock();
        try {
            change.run();
        } finally {
            lock.writeLock().unlock();
        }
        commit.countDown();
    }

    void forget(CounterCache.PeriodKey period) {
        periods.remove(period);
    }

    void forgetSpellings() {
        spellings.clear();
    }

    /** Returns once no read is touching the store, which is about to close. */
    void close() {
        commit(() -> closed = true);
        resumeReads();
        periods.clear();
    }
}
