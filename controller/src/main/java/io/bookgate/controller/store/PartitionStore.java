package io.bookgate.controller.store;

import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * All the state of one partition: a logged, transactional key-value store that tells its owner when a transaction is
 * about to commit and when it has. Kafka Streams has no public hook for the first, so this takes the place of a record
 * cache, which Streams flushes at that moment. It is the only class that builds on Streams' internals.
 */
public final class PartitionStore extends WrappedStateStore<KeyValueStore<Bytes, byte[]>, Bytes, byte[]> {
    public static final String NAME = "state";

    private final Entries entries;
    private @Nullable CommitListener listener;

    /** Called on the stream thread. */
    public interface CommitListener {
        /** The last chance to write within the transaction. */
        void beforeCommit();

        /** Kafka has committed. Running {@code publish} makes the writes visible to {@link #committed}. */
        void afterCommit(Runnable publish);
    }

    private PartitionStore(KeyValueStore<Bytes, byte[]> store) {
        super(store);
        entries = new Entries(store);
    }

    public static StoreBuilder<PartitionStore> builder(KeyValueBytesStoreSupplier bytes) {
        return new Builder(Stores.keyValueStoreBuilder(bytes, Serdes.Bytes(), Serdes.ByteArray()));
    }

    public void listen(CommitListener next) {
        flushCache();
        listener = next;
    }

    /** The entries as the stream thread sees them, its uncommitted writes included. */
    public Entries entries() {
        return entries;
    }

    /** The committed entries, for other threads. They must not be read while the store closes. */
    public Entries committed() {
        return new Entries(wrapped().readOnly(IsolationLevel.READ_COMMITTED));
    }

    public void put(byte[] key, Packer value) {
        wrapped().put(Bytes.wrap(key), value.bytes());
    }

    public void delete(byte[] key) {
        wrapped().put(Bytes.wrap(key), null);
    }

    @Override
    public void flushCache() {
        if (listener != null) {
            listener.beforeCommit();
        }
    }

    @Override
    public void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (listener == null) {
            super.commit(changelogOffsets);
        } else {
            listener.afterCommit(() -> super.commit(changelogOffsets));
        }
    }

    @Override
    public void close() {
        listener = null;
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
