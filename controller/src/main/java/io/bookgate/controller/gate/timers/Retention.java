package io.bookgate.controller.gate.timers;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.gate.state.AnswerFormat;
import io.bookgate.controller.gate.state.CounterCache;
import io.bookgate.controller.gate.state.CounterFormat;
import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.LedgerKeys;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.gate.state.StoredNotes;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.PeriodStatus;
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
public final class Retention {
    private static final byte[] CLOSINGS = Packer.key('T').bytes();
    private static final byte[] SWEEPS = Packer.key('X').bytes();
    private static final int PERIODS_PER_STEP = 200;
    private static final int ENTRIES_PER_STEP = 2_000;

    private final PartitionState state;
    private final PartitionStore store;
    private final TaskIo io;
    private final long kept;
    /** The unfinished sweeps, in the order in which they run. Each maps a prefix to the key from which to continue. */
    private final Map<Bytes, byte[]> sweeps = new LinkedHashMap<>();
    /** No listed closing is older than this. A scan starts here, to skip the tombstones of deleted closings. */
    private long oldestClosing;

    public Retention(PartitionState state, TaskIo io, Duration kept) {
        this.state = state;
        this.io = io;
        this.kept = kept.toMillis();
        store = state.store();
        store.entries().forEach(SWEEPS, ValueFormat.EMPTY, (key, value) -> {
            byte[] prefix = requireNonNull(key.blob());
            sweeps.put(Bytes.wrap(prefix), prefix);
        });
    }

    public void closed(NetworkSnapshot snapshot, String period, long now) {
        byte[] key = Packer.key(CLOSINGS)
                .sortable(now)
                .count(snapshot.ledger())
                .name(period)
                .bytes();
        store.put(key, Packer.value(ValueFormat.CLOSING).text(snapshot.network().id()));
        StoredNotes.closed(store, snapshot, period, now);
        oldestClosing = Math.min(oldestClosing, now);
    }

    /** Schedules the deletion of all entries under a prefix. */
    public void sweep(byte[] prefix) {
        store.put(Packer.key(SWEEPS).blob(prefix).bytes(), Packer.value(ValueFormat.EMPTY));
        sweeps.put(Bytes.wrap(prefix), prefix);
    }

    /**
     * Deletes overrides that arrive for a freed period, which would otherwise stay for ever. Overrides that affect
     * learning are kept.
     */
    public void dropIfFreed(Overrides overrides) {
        NetworkSnapshot snapshot = state.networkCache().get(overrides.network());
        String period = overrides.period();
        if (snapshot == null || period == null || overrides.affectLearning()) {
            return;
        }
        StoredLedger ledger = state.ledger(snapshot);
        if (ledger.status(ledger.stored(period, snapshot.network().timeZone())) == PeriodStatus.FREED) {
            dropOverrides(overrides.network(), overrides.scope());
        }
    }

    /** Returns whether work is left. */
    public boolean step(long now) {
        boolean more = oldestClosing <= now - kept && freeClosedBy(now - kept);
        if (!sweeps.isEmpty()) {
            state.flush();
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
        NetworkSnapshot snapshot = state.networkCache().get(network);
        if (snapshot != null && snapshot.ledger() == ledger) {
            byte[] prefix = StoredNotes.free(state, snapshot, period);
            sweep(prefix);
            List<String> waiting = new ArrayList<>();
            store.entries()
                    .forEach(
                            LedgerKeys.waiting(prefix).bytes(),
                            ValueFormat.EMPTY,
                            (name, value) -> waiting.add(name.name()));
            waiting.forEach(other -> sweep(LedgerKeys.period(ledger, other)));
            Overrides own = snapshot.rulebook().overridesFor(period);
            if (own != null && !own.affectLearning() && !LedgerEntries.isCompared(store.entries(), ledger, period)) {
                snapshot.overriddenAs(period).forEach(scope -> dropOverrides(network, scope));
            }
        }
    }

    /** Publishes a tombstone. The gate and the updater both drop the overrides when they read it from the topic. */
    private void dropOverrides(String network, Scope scope) {
        io.send(io.layout().topics().overrides(), scope.key(network), null);
    }

    private int sweep(Bytes turn, int most) {
        byte[] prefix = turn.get();
        List<byte[]> keys = new ArrayList<>();

        store.entries()
                .scan(prefix, requireNonNull(sweeps.get(turn)), (key, value) -> keys.add(key) && keys.size() < most);
        CounterCache.PeriodKey period = LedgerKeys.periodOf(prefix);

        boolean compared =
                period != null && LedgerEntries.isCompared(store.entries(), period.ledger(), period.period());
        byte[] counters = LedgerKeys.counters(prefix).bytes();
        boolean anyHomes = period != null && LedgerEntries.hasHomes(store.entries(), period.ledger());
        for (byte[] key : keys) {
            if (compared && Arrays.mismatch(key, counters) == counters.length) {
                continue;
            }
            byte[] booking = period == null ? null : LedgerKeys.bookingOf(prefix, key);
            if (period == null || booking == null || !waitsForAnother(period, booking)) {
                store.delete(key);
                if (period != null && Arrays.equals(key, booking) && anyHomes) {
                    StoredLedger.forgetHome(store, period, key);
                }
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

    /**
     * Whether a booking has a part in a period that is not freed. If so, a note is stored, so that the booking's own
     * period is swept again when that period is freed.
     */
    private boolean waitsForAnother(CounterCache.PeriodKey own, byte[] booking) {
        Unpacker stored = store.entries().get(booking, ValueFormat.BOOKING);
        String other = stored == null
                ? null
                : AnswerFormat.booking(own.period(), stored)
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
