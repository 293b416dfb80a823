package io.bookgate.controller.gate;

import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.stream.Documents;
import io.bookgate.optimizer.model.Model;
import io.bookgate.schemas.Decision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One partition's state as the stream thread holds it, and what happens to it at each commit. */
final class Shard implements PartitionStore.CommitListener {
    /** A request that is dated further back than this was not waiting all that time. */
    private static final long BACKDATED = Duration.ofDays(1).toMillis();

    private final PartitionStore store;
    private final GateEvents events;
    private final CounterBudget budget;
    private final Documents documents;
    private final Shelves shelves;
    private final CounterCache counters;
    private final ShardView view;
    private final Map<String, StoredLedger> ledgers = new HashMap<>();
    private final List<Decided> decided = new ArrayList<>();
    private final List<Consumer<GateEvents>> news = new ArrayList<>();
    private final List<String> deleted = new ArrayList<>();
    private boolean closed;

    private record Decided(Decision decision, @Nullable Model model, long sentAt) {}

    Shard(PartitionStore store, GateOptions options, GateEvents events, CounterBudget budget) {
        this.store = store;
        this.events = events;
        this.budget = budget;
        documents = new Documents(store);
        shelves = new Shelves(store, options.openPeriods());
        counters = new CounterCache(store);
        view = new ShardView(store.committed(), shelves);
        store.listen(this);
        shelves.checkSpellings();
    }

    PartitionStore store() {
        return store;
    }

    Documents documents() {
        return documents;
    }

    Shelves shelves() {
        return shelves;
    }

    ShardView view() {
        return view;
    }

    StoredLedger ledger(Shelf shelf) {
        String network = shelf.network().id();
        StoredLedger ledger = ledgers.get(network);
        if (ledger == null) {
            ledger = new StoredLedger(store, counters, shelf.ledger());
            ledgers.put(network, ledger);
        }
        return ledger;
    }

    /** Forgets a network, and returns the head that leads to its entries; null if there was no such network. */
    @Nullable
    Head delete(String network) {
        Head head = Head.read(store.entries(), network);
        shelves.delete(network);
        ledgers.remove(network);
        deleted.add(network);
        return head;
    }

    /** Writes the counters now. Before entries are swept, so that none is written after its sweep. */
    void flush() {
        counters.flush();
    }

    void decided(Decision decision, @Nullable Model model, long sentAt) {
        decided.add(new Decided(decision, model, sentAt));
    }

    boolean anyDecided() {
        return !decided.isEmpty();
    }

    /** Reports something once the open transaction has been committed. */
    void onCommit(Consumer<GateEvents> report) {
        news.add(report);
    }

    @Override
    public void beforeCommit() {
        counters.flush();
        if (!closed && (anyDecided() || shelves.anyChanged() || counters.anyChanged())) {
            view.committing();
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
            shelves.commit();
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

    void close() {
        closed = true;
        view.close();
        // The store keeps its listener while the partition is a standby.
        ledgers.clear();
        decided.clear();
        budget.release(this);
    }
}
