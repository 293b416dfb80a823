package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Unpacker;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The hashes of the ids that one period has answered. Nearly every request has a new id, and finding that out from the
 * store is the slowest step of a decision. After a restart, the stored ids are loaded in batches, one batch for every
 * {@link #LOOKUPS_PER_READ} lookups, so a period without requests costs nothing.
 */
final class IdFilter {
    private static final int LOOKUPS_PER_READ = 64;
    private static final int IDS_PER_READ = 1_024;
    /** A random multiplier for the hash, so that senders cannot choose ids that crowd into adjacent slots. */
    private static final int SPREAD = ThreadLocalRandom.current().nextInt() | 1;

    private final Entries entries;
    private final byte[] prefix;
    private final IntConsumer onGrowth;
    /** Open addressing, at most half full; 0 is an empty slot. */
    private int[] slots = new int[16];

    private int used;
    private int lookups;
    /** The key from which ids have yet to be read; null once all are here. */
    private byte @Nullable [] unread;

    /**
     * A filter that will come to hold the ids under a prefix.
     *
     * @param prefix null if the store holds none
     * @param onGrowth is told of slots that are added
     */
    IdFilter(Entries entries, byte @Nullable [] prefix, IntConsumer onGrowth) {
        this.entries = entries;
        this.prefix = prefix == null ? new byte[0] : prefix;
        this.onGrowth = onGrowth;
        unread = prefix;
    }

    /** False only if the store has no answer for this id. */
    boolean mayHold(String id) {
        if (unread != null && ++lookups % LOOKUPS_PER_READ == 0) {
            readOn(unread);
        }
        return unread != null || slots[slot(hash(id))] != 0;
    }

    void add(String id) {
        int hash = hash(id);
        int slot = slot(hash);
        used += slots[slot] == 0 ? 1 : 0;
        slots[slot] = hash;
        if (2 * used > slots.length) {
            grow();
        }
    }

    private void readOn(byte[] from) {
        unread = null;
        int[] left = {IDS_PER_READ};
        entries.scan(prefix, from, (key, value) -> {
            add(Unpacker.key(key, prefix).name());
            unread = --left[0] == 0 ? key : null;
            return unread == null;
        });
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int hash : old) {
            slots[slot(hash)] = hash;
        }
        onGrowth.accept(old.length);
    }

    /** Where the hash is, or else where it belongs. */
    private int slot(int hash) {
        int last = slots.length - 1;
        int slot = (hash * SPREAD) >>> Integer.numberOfLeadingZeros(last);
        while (slots[slot] != 0 && slots[slot] != hash) {
            slot = (slot + 1) & last;
        }
        return slot;
    }

    private static int hash(String id) {
        return id.hashCode() == 0 ? 1 : id.hashCode();
    }
}
