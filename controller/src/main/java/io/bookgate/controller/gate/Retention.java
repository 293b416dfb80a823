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
import java.util.ArrayList;
import java.util.Arrays;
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
    /** By prefix, the key from which each is still to be swept, in the order of their turns. */
    private final Map<Bytes, byte[]> sweeps = new LinkedHashMap<>();
    /** No closing that is still listed is older. Starting there passes over the traces of deleted ones. */
    private long oldestClosing;

    Retention(Shard shard, Port port, Duration kept) {
        this.shard = shard;
        this.port = port;
        this.kept = kept.toMillis();
        store = shard.store();
        store.entries().forEach(SWEEPS, ValueFormat.EMPTY, (key, value) -> {
            byte[] prefix = requireNonNull(key.blob());
            sweeps.put(Bytes.wrap(prefix), prefix);
        });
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
        sweeps.put(Bytes.wrap(prefix), prefix);
    }

    /** Overrides for a period that is long gone would otherwise stay for ever. */
    void dropIfFreed(Overrides overrides) {
        Shelf shelf = shard.shelves().get(overrides.network());
        String period = overrides.period();
        if (shelf == null || period == null) {
            return;
        }
        StoredLedger ledger = shard.ledger(shelf);
        String stored = ledger.status(period) == PeriodStatus.UNOPENED
                ? ledger.spelling(period, shelf.network().timeZone())
                : period;
        if (stored != null && ledger.status(stored) == PeriodStatus.FREED) {
            dropOverrides(overrides.network(), overrides.scope());
        }
    }

    /** Returns whether work is left. */
    boolean step(long now) {
        boolean more = oldestClosing <= now - kept && freeClosedBy(now - kept);
        if (!sweeps.isEmpty()) {
            shard.flush();
        }
        for (int left = ENTRIES_PER_STEP; left > 0 && !sweeps.isEmpty(); ) {
            left -= 1 + sweep(sweeps.keySet().iterator().next(), left);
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
            byte[] prefix = shard.ledger(shelf).free(period);
            sweep(prefix);
            List<String> waiting = new ArrayList<>();
            store.entries()
                    .forEach(
                            LedgerKeys.waiting(prefix).bytes(),
                            ValueFormat.EMPTY,
                            (name, value) -> waiting.add(name.name()));
            waiting.forEach(other -> sweep(LedgerKeys.period(ledger, other)));
            shelf.overriddenAs(period).forEach(scope -> dropOverrides(network, scope));
        }
    }

    /** The tombstone comes back through the topic, to the gate and the updater alike. */
    private void dropOverrides(String network, Scope scope) {
        port.send(port.layout().topics().overrides(), scope.key(network), null);
    }

    private int sweep(Bytes turn, int most) {
        byte[] prefix = turn.get();
        List<byte[]> keys = new ArrayList<>();
        List<byte[]> values = new ArrayList<>();
        store.entries()
                .scan(
                        prefix,
                        requireNonNull(sweeps.get(turn)),
                        (key, value) -> keys.add(key) && values.add(value) && keys.size() < most);
        CounterCache.PeriodKey period = LedgerKeys.periodOf(prefix);
        byte[] bookings = LedgerKeys.bookings(prefix).bytes();
        for (int i = 0; i < keys.size(); i++) {
            byte[] key = keys.get(i);
            if (period == null
                    || Arrays.mismatch(key, bookings) != bookings.length
                    || !waitsForAnother(period, values.get(i))) {
                store.delete(key);
            }
        }
        if (keys.size() < most) {
            store.delete(Packer.key(SWEEPS).blob(prefix).bytes());
            sweeps.remove(turn);
        } else {
            sweeps.put(turn, Packer.key(keys.get(keys.size() - 1)).tag(0).bytes());
        }
        return keys.size();
    }

    /** Whether a booking has a part in a period that is not freed. Freeing that one will then sweep this one again. */
    private boolean waitsForAnother(CounterCache.PeriodKey own, byte[] booking) {
        String other = AnswerFormat.booking(own.period(), Unpacker.value(ValueFormat.BOOKING, booking))
                .keptFor(period -> period.equals(own.period())
                        ? PeriodStatus.FREED
                        : CounterFormat.status(store.entries(), own.ledger(), period));
        if (other != null) {
            Packer waiting = LedgerKeys.waiting(LedgerKeys.period(own.ledger(), other));
            store.put(waiting.name(own.period()).bytes(), Packer.value(ValueFormat.EMPTY));
        }
        return other != null;
    }
}
