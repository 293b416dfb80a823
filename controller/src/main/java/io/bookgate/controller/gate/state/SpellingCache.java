package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.PeriodIds;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers under which ids a ledger holds the periods that have been asked for in other spellings. */
final class SpellingCache {
    private final PartitionStore store;
    private final long ledger;
    private final Map<Alias, String> spellings = new HashMap<>();
    /**
     * By time zone, the identities of periods that the ledger does not hold under any spelling. Misses are cached
     * because a search reads the ids of several days, and every decision looks up its period's unopened neighbours.
     */
    private final Map<ZoneId, Set<String>> unspelled = new HashMap<>();

    private record Alias(String period, ZoneId zone) {}

    SpellingCache(PartitionStore store, long ledger) {
        this.store = store;
        this.ledger = ledger;
    }

    @Nullable
    String of(String period, ZoneId zone) {
        return spellings.computeIfAbsent(new Alias(period, zone), alias -> {
            Set<String> absent = unspelled.computeIfAbsent(zone, unused -> new HashSet<>());
            String identity = PeriodIds.identity(period, zone);
            List<String> stored =
                    absent.contains(identity) ? List.of() : new Spellings(store.entries(), ledger, zone).of(period);
            if (stored.isEmpty()) {
                absent.add(identity);
            } else if (stored.size() > 1) {
                store.put(LedgerKeys.chosen(ledger, stored.get(0)), Packer.value(ValueFormat.EMPTY));
            }
            return stored.isEmpty() ? null : stored.get(0);
        });
    }

    /** Call this when a period is added to the ledger. */
    void added(String period) {
        unspelled.forEach((zone, absent) -> absent.remove(PeriodIds.identity(period, zone)));
    }

    void clear() {
        spellings.clear();
        unspelled.clear();
    }
}
