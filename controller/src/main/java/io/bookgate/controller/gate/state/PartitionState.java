package io.bookgate.controller.gate.state;

import io.bookgate.controller.internals.CommitPoint;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Decision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One partition's state as the stream thread holds it, and what happens to it at each commit. */
public final class PartitionState implements PartitionStore.CommitListener {
    /** A request whose timestamp is this far from now was not waiting all that time, so its latency is not measured. */
    private static final long BACKDATED = Duration.ofDays(1).toMillis();

    private final PartitionStore store;
    private final GateEvents events;
    private final CounterBudget budget;
    private final Documents documents;
    private final NetworkCache networkCache;
    private final CounterCache counters;
    private final CommittedState view;
    private final HoldIndex holds;
    private final Map<String, StoredLedger> ledgers = new HashMap<>();
    private final List<Decided> decided = new ArrayList<>();
    private final List<Consumer<GateEvents>> news = new ArrayList<>();
    private final List<String> deleted = new ArrayList<>();
    private boolean closed;

    private record Decided(Decision decision, @Nullable NetworkModel model, long sentAt) {}

    public PartitionState(PartitionStore store, GateOptions options, GateEvents events, CounterBudget budget) {
        this.store = store;
        this.events = events;
        this.budget = budget;
        documents = new Documents(store);
        networkCache = new NetworkCache(store, options.openPeriods());
        counters = new CounterCache(store);
        holds = new HoldIndex(store);
        view = new CommittedState(store.committed(), networkCache);
        store.listen(this);
        networkCache.checkSpellings();
    }

    public PartitionStore store() {
        return store;
    }

    public Documents documents() {
        return documents;
    }

    public NetworkCache networkCache() {
        return networkCache;
    }

    public HoldIndex holds() {
        return holds;
    }

    public CommittedState view() {
        return view;
    }

    public StoredLedger ledger(NetworkSnapshot snapshot) {
        String network = snapshot.network().id();
        StoredLedger ledger = ledgers.get(network);
        if (ledger == null) {
            // The ledger lives longer than this snapshot, so it must look up the current rules each time.
            MissingFares fares = new MissingFares(
                    () -> Objects.requireNonNull(networkCache.get(network)).rulebook());
            ledger = new StoredLedger(store, counters, holds, network, snapshot.ledger(), fares);
            ledgers.put(network, ledger);
        }
        return ledger;
    }

    /** Forgets a network, and returns the header that leads to its entries; null if there was no such network. */
    public @Nullable NetworkHeader delete(String network) {
        NetworkHeader header = NetworkHeader.read(store.entries(), network);
        networkCache.delete(network);
        ledgers.remove(network);
        deleted.add(network);
        return header;
    }

    /** Gives a network an empty ledger, and reads its documents again. The caller must sweep the old one. */
    public NetworkSnapshot moveToNewLedger(String network, long now) {
        NetworkHeader.renew(
                store, Objects.requireNonNull(networkCache.get(network)).network(), now);
        ledgers.remove(network);
        return networkCache.reload(network);
    }

    /** Writes the cached counters now. Call it before a sweep, so that no counter is written after it was deleted. */
    public void flush() {
        counters.flush();
    }

    public void decided(Decision decision, @Nullable NetworkModel model, long sentAt) {
        decided.add(new Decided(decision, model, sentAt));
    }

    public boolean anyDecided() {
        return !decided.isEmpty();
    }

    /** Reports something once the open transaction has been committed. */
    public void onCommit(Consumer<GateEvents> report) {
        news.add(report);
    }

    @Override
    public void beforeCommit() {
        counters.flush();
        if (!closed && (anyDecided() || networkCache.anyChanged() || counters.anyChanged())) {
            CommitPoint.before(view::committing);
        }
    }

    @Override
    public void afterCommit(Runnable publish) {
        if (closed) {
            publish.run();
            return;
        }
        if (counters.anyUnwritten()) {
            throw new IllegalStateException("A transaction was committed without its counters.");
        }
        view.commit(() -> {
            publish.run();
            networkCache.commit();
            counters.takeChanged(view::forget);
            if (counters.takeAnyNew()) {
                view.forgetSpellings();
            }
            report();
        });
        if (!budget.allows(this, counters.size())) {
            ledgers.values().forEach(StoredLedger::evict);
            counters.emptied();
        }
    }

    private void report() {
        long now = System.currentTimeMillis();
        for (Decided each : decided) {
            long millis = now - each.sentAt;
            boolean measured = each.sentAt >= 0 && millis > -BACKDATED && millis < BACKDATED;
            events.decided(each.decision, each.model, measured ? Math.max(0, millis) : -1);
        }
        decided.clear();
        news.forEach(report -> report.accept(events));
        news.clear();
        deleted.forEach(events::networkDeleted);
        deleted.clear();
    }

    public void close() {
        closed = true;
        view.close();
        // The store keeps its listener while the partition is a standby.
        ledgers.clear();
        decided.clear();
        budget.release(this);
    }
}
