package io.bookgate.controller.store;

import io.bookgate.controller.internals.CommitAwareStore;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * All the state of one partition: a logged, transactional key-value store that tells its owner when a transaction is
 * about to commit and when it has.
 */
public final class PartitionStore extends CommitAwareStore {
    public static final String NAME = "state";

    private static final Bytes BEGIN = Bytes.wrap(beginKey());
    private static final Bytes CHECKPOINT = Bytes.wrap(checkpointKey());

    private final KeyValueStore<Bytes, byte[]> store;
    private final Entries entries;
    private @Nullable Checkpoints checkpoints;
    private boolean begun;
    private @Nullable CommitListener listener;

    /** Called on the stream thread. */
    public interface CommitListener {
        /** The last chance to write within the transaction. */
        void beforeCommit();

        /** Kafka has committed. Running {@code publish} makes the writes visible to {@link #committed}. */
        void afterCommit(Runnable publish);
    }

    /** Gives the entry that ends each transaction. Called on the stream thread. */
    public interface Checkpoints {
        /** Whether a checkpoint is needed even if nothing else has been written. */
        boolean due();

        Packer next();

        void committed();
    }

    /**
     * The key of a transaction's first entry. If no checkpoint follows it in the changelog, the transaction is torn: it
     * has lost its last records.
     */
    public static byte[] beginKey() {
        return Packer.key('[').bytes();
    }

    /** The key of a transaction's last entry. */
    public static byte[] checkpointKey() {
        return Packer.key(']').bytes();
    }

    private PartitionStore(KeyValueStore<Bytes, byte[]> store) {
        super(store);
        this.store = store;
        entries = new Entries(store);
    }

    public static StoreBuilder<PartitionStore> builder(KeyValueBytesStoreSupplier bytes) {
        return new Builder(Stores.keyValueStoreBuilder(bytes, Serdes.Bytes(), Serdes.ByteArray()));
    }

    public void listen(CommitListener next) {
        writePending();
        listener = next;
    }

    public void endTransactionsWith(Checkpoints next) {
        checkpoints = next;
    }

    /** The entries as the stream thread sees them, its uncommitted writes included. */
    public Entries entries() {
        return entries;
    }

    /** The committed entries, for other threads. They must not be read while the store closes. */
    public Entries committed() {
        return new Entries(store.readOnly(IsolationLevel.READ_COMMITTED));
    }

    public void put(byte[] key, Packer value) {
        write(key, value.bytes());
    }

    public void delete(byte[] key) {
        write(key, null);
    }

    private void write(byte[] key, byte @Nullable [] value) {
        if (!begun) {
            begun = true;
            store.put(BEGIN, Packer.value(ValueFormat.EMPTY).bytes());
        }
        store.put(Bytes.wrap(key), value);
    }

    @Override
    public void writePending() {
        if (listener != null) {
            listener.beforeCommit();
        }
        if (checkpoints != null && (begun || checkpoints.due())) {
            store.put(CHECKPOINT, checkpoints.next().bytes());
            begun = false;
        }
    }

    @Override
    public void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (listener == null) {
            super.commit(changelogOffsets);
        } else {
            listener.afterCommit(() -> super.commit(changelogOffsets));
        }
        if (checkpoints != null) {
            checkpoints.committed();
        }
    }

    @Override
    public void close() {
        listener = null;
        checkpoints = null;
        begun = false;
        super.close();
    }

    private record Builder(StoreBuilder<KeyValueStore<Bytes, byte[]>> plain) implements StoreBuilder<PartitionStore> {
        @Override
        public PartitionStore build() {
            return new PartitionStore(plain.build());
        }

        @Override
        public String name() {
            return plain.name();
        }

        @Override
        public Map<String, String> logConfig() {
            return plain.logConfig();
        }

        @Override
        public boolean loggingEnabled() {
            return plain.loggingEnabled();
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return new Builder(plain.withLoggingEnabled(config));
        }

        @Override
        public Builder withLoggingDisabled() {
            throw new UnsupportedOperationException("The state must be logged.");
        }

        @Override
        public Builder withCachingEnabled() {
            throw new UnsupportedOperationException("The store's owner does its own caching.");
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }
    }
}
