package io.bookgate.controller.gate.state;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Scope;
import java.lang.ref.SoftReference;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A partition's networks, parsed. The stream thread and the readers share those that the open transaction has not
 * changed. They are held by soft references, so when the heap runs short, unused networks are dropped and later read
 * from the store again.
 */
public final class NetworkCache {
    private final PartitionStore store;
    private final int openPeriods;
    private final Map<String, SoftReference<NetworkSnapshot>> committed = new ConcurrentHashMap<>();
    private final Map<String, Optional<NetworkSnapshot>> changed = new HashMap<>();

    NetworkCache(PartitionStore store, int openPeriods) {
        this.store = store;
        this.openPeriods = openPeriods;
    }

    /** The network as the stream thread sees it. */
    public @Nullable NetworkSnapshot get(String network) {
        Optional<NetworkSnapshot> own = changed.isEmpty() ? null : changed.get(network);
        return own != null ? own.orElse(null) : shared(store.entries(), network);
    }

    /** The network as committed, given entries that hold no uncommitted change to it. */
    @Nullable
    NetworkSnapshot shared(Entries entries, String network) {
        NetworkSnapshot snapshot = cached(network);
        if (snapshot == null) {
            snapshot = NetworkSnapshot.load(entries, network, openPeriods);
            if (snapshot != null) {
                committed.put(network, new SoftReference<>(snapshot));
            }
        }
        return snapshot;
    }

    /** Updates the cache for a document that has just been stored. */
    public void apply(Document document, long writtenAt) {
        String network = document.network();
        if (document.content() instanceof Network definition) {
            NetworkHeader.write(store, definition);
        }
        NetworkSnapshot before =
                changed.containsKey(network) ? changed.get(network).orElse(null) : cached(network);
        NetworkSnapshot after = before == null ? load(network) : before.with(document, writtenAt);
        if (before != null
                && after != null
                && !before.network().timeZone().equals(after.network().timeZone())) {
            after = load(network);
        } else if (after != null && document.input() == Input.OVERRIDES) {
            after = replaceOtherSpellings(after, document, writtenAt);
        }
        changed.put(network, Optional.ofNullable(after));
    }

    /**
     * Handles overrides that name one period in different spellings. The latest record applies, and a tombstone removes
     * the earlier overrides under every spelling.
     */
    private @Nullable NetworkSnapshot replaceOtherSpellings(
            NetworkSnapshot snapshot, Document document, long writtenAt) {
        String period = document.scope().period();
        List<Scope> scopes = period == null ? List.of() : snapshot.overriddenAs(period);
        if (scopes.stream().allMatch(document.scope()::equals)) {
            return snapshot;
        }
        if (document.content() == null) {
            Documents documents = new Documents(store);
            scopes.forEach(scope -> documents.dropOverrides(document.network(), scope, writtenAt));
        }
        return load(document.network());
    }

    /** Reads a network again, after its stored header or documents have been changed. */
    NetworkSnapshot reload(String network) {
        NetworkSnapshot snapshot = requireNonNull(load(network));
        changed.put(network, Optional.of(snapshot));
        return snapshot;
    }

    private @Nullable NetworkSnapshot load(String network) {
        return NetworkSnapshot.load(store.entries(), network, openPeriods);
    }

    /** Loads the networks that may hold one period under two ids, so that the warning about it is logged at start. */
    void checkSpellings() {
        NetworkHeader.readAll(store.entries()).forEach((network, header) -> {
            List<String> open = LedgerEntries.listOpen(store.entries(), header.ledger());
            if (open.stream().anyMatch(id -> !id.equals(PeriodIds.identity(id, ZoneOffset.UTC)))) {
                get(network);
            }
        });
    }

    void delete(String network) {
        NetworkHeader.delete(store, network);
        changed.put(network, Optional.empty());
    }

    boolean anyChanged() {
        return !changed.isEmpty();
    }

    /** Call it while no reader is reading. */
    void commit() {
        changed.forEach((network, snapshot) -> committed.compute(
                network, (id, old) -> snapshot.map(SoftReference::new).orElse(null)));
        changed.clear();
    }

    private @Nullable NetworkSnapshot cached(String network) {
        SoftReference<NetworkSnapshot> reference = committed.get(network);
        return reference == null ? null : reference.get();
    }
}
