package io.bookgate.controller.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.controller.stream.Port;
import io.bookgate.optimizer.rule.PeriodStatus;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;

/**
 * Frees periods some time after they close, and removes the entries of freed periods and deleted networks. A changelog
 * forgets a key only when it is deleted, and there may be millions, so they are swept a few thousand at a time.
 */
final class Retention {
    private static final byte[] CLOSINGS = Packer.key('T').bytes();
    private static final byte[] SWEEPS = Packer.key('X').bytes();
    private static final int PERIODS_PER_STEP = 200;
    private static final int ENTRIES_PER_STEP = 2_000;

    private final Shard shard;
    private final PartitionStore store;
    private final Port port;
    private final long kept;
    private final Deque<Sweep> sweeps = new ArrayDeque<>();
    /** No closing that is still listed is older. Starting there passes over the traces of deleted ones. */
    private long oldestClosing;

    private static final class Sweep {
        final byte[] prefix;
        byte[] from;

        Sweep(byte[] prefix) {
            this.prefix = prefix;
            from = prefix;
        }
    }

    Retention(Shard shard, Port port, Duration kept) {
        this.shard = shard;
        this.port = port;
        this.kept = kept.toMillis();
        store = shard.store();
        store.entries()
                .forEach(SWEEPS, ValueFormat.EMPTY, (key, value) -> sweeps.add(new Sweep(requireNonNull(key.blob()))));
    }

    void closed(Shelf shelf, String period, long now) {
        byte[] key = Packer.key(CLOSINGS)
                .sortable(now)
                .count(shelf.ledger())
                .name(period)
                .bytes();
        store.put(key, Packer.value(ValueFormat.CLOSING).text(shelf.network().id()));
        oldestClosing = Math.min(oldestClosing, now);
    }

    /** Has everything under a prefix removed, by and by. */
    void sweep(byte[] prefix) {
        store.put(Packer.key(SWEEPS).blob(prefix).bytes(), Packer.value(ValueFormat.EMPTY));
        sweeps.add(new Sweep(prefix));
    }

    /** Overrides for a period that is long gone would otherwise stay for ever. */
    void dropIfFreed(Overrides overrides) {
        Shelf shelf = shard.shelves().get(overrides.network());
        String period = overrides.period();
        if (shelf != null && period != null && shard.ledger(shelf).status(period) == PeriodStatus.FREED) {
            dropOverrides(overrides.network(), period);
        }
    }

    /** Returns whether work is left. */
    boolean step(long now) {
        boolean more = oldestClosing <= now - kept && freeClosedBy(now - kept);
        if (!sweeps.isEmpty()) {
            shard.flush();
        }
        for (int left = ENTRIES_PER_STEP; left > 0 && !sweeps.isEmpty(); ) {
            left -= 1 + sweep(sweeps.element(), left);
        }
        return more || !sweeps.isEmpty();
    }

    private boolean freeClosedBy(long limit) {
        Map<Bytes, String> due = new LinkedHashMap<>();
        byte[] from = Packer.key(CLOSINGS).sortable(oldestClosing).bytes();
        oldestClosing = Long.MAX_VALUE;
        store.entries().scan(CLOSINGS, from, (key, value) -> {
            long closedAt = Unpacker.key(key, CLOSINGS).sortable();
            if (closedAt > limit || due.size() == PERIODS_PER_STEP) {
                oldestClosing = closedAt;
                return false;
            }
            due.put(Bytes.wrap(key), Unpacker.value(ValueFormat.CLOSING, value).text());
            return true;
        });
        due.forEach((key, network) -> free(key.get(), network));
        return oldestClosing <= limit;
    }

    private void free(byte[] closing, String network) {
        store.delete(closing);
        Unpacker key = Unpacker.key(closing, CLOSINGS);
        key.sortable();
        long ledger = key.count();
        String period = key.name();
        Shelf shelf = shard.shelves().get(network);
        if (shelf != null && shelf.ledger() == ledger) {
            sweep(shard.ledger(shelf).free(period));
            if (shelf.overrides().containsKey(Scope.ofPeriod(period))) {
                dropOverrides(network, period);
            }
        }
    }

    /** The tombstone comes back through the topic, to the gate and the updater alike. */
    private void dropOverrides(String network, String period) {
        port.send(port.layout().topics().overrides(), Scope.ofPeriod(period).key(network), null);
    }

    private int sweep(Sweep sweep, int most) {
        List<byte[]> keys = new ArrayList<>();
        store.entries().scan(sweep.prefix, sweep.from, (key, value) -> keys.add(key) && keys.size() < most);
        keys.forEach(store::delete);
        if (keys.size() < most) {
            store.delete(Packer.key(SWEEPS).blob(sweep.prefix).bytes());
            sweeps.remove();
        } else {
            sweep.from = keys.get(keys.size() - 1);
        }
        return keys.size();
    }
}
