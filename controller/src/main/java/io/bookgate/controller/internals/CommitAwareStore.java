package io.bookgate.controller.internals;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;

/**
 * A store that can write once more before each commit, by taking the place of the record cache that Streams flushes at
 * that moment. The public hooks come after the commit. With those, every request would have to write its counters and a
 * checkpoint, and no entry would mark the end of a transaction. Recovery needs that entry to detect a torn transaction:
 * one that has lost its last records.
 */
public abstract class CommitAwareStore extends WrappedStateStore<KeyValueStore<Bytes, byte[]>, Bytes, byte[]> {
    protected CommitAwareStore(KeyValueStore<Bytes, byte[]> store) {
        super(store);
    }

    /** Called on the stream thread, as the last chance to write within the transaction. */
    public abstract void writePending();

    @Override
    public final void flushCache() {
        writePending();
    }
}
