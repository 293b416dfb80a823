package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.CheckoutHold;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** An index of a partition's live holds, by expiry time. {@link #anyDue} does not read the store. */
public final class HoldIndex {
    private static final byte[] ALL = Packer.key('E').bytes();

    private final PartitionStore store;

    /** No hold in the index expires before this time. A scan starts here, to skip the tombstones of removed holds. */
    private long earliest;

    public record Due(String network, long ledger, CheckoutHold.Key hold) {}

    HoldIndex(PartitionStore store) {
        this.store = store;
    }

    void put(Due entry, boolean live) {
        CheckoutHold.Key hold = entry.hold();
        long expiresAt = Math.max(0, hold.expiresAt().toEpochMilli());
        byte[] key = Packer.key(ALL)
                .sortable(expiresAt)
                .count(entry.ledger())
                .name(hold.period())
                .name(hold.id())
                .bytes();
        if (live) {
            store.put(key, Packer.value(ValueFormat.HOLD).text(entry.network()));
            earliest = Math.min(earliest, expiresAt);
        } else {
            store.delete(key);
        }
    }

    public boolean anyDue(long by) {
        return earliest <= by;
    }

    /** Removes and returns up to {@code most} holds that expire by the given time. */
    public List<Due> take(long by, int most) {
        List<Due> due = new ArrayList<>();
        byte[] from = Packer.key(ALL).sortable(earliest).bytes();
        earliest = Long.MAX_VALUE;
        store.entries().scan(ALL, from, (key, value) -> {
            Unpacker name = Unpacker.key(key, ALL);
            long expiresAt = name.sortable();
            if (expiresAt > by || due.size() == most) {
                earliest = expiresAt;
                return false;
            }
            String network = Unpacker.value(ValueFormat.HOLD, value).text();
            return due.add(new Due(
                    network,
                    name.count(),
                    new CheckoutHold.Key(Instant.ofEpochMilli(expiresAt), name.name(), name.name())));
        });
        due.forEach(entry -> put(entry, false));
        return due;
    }
}
