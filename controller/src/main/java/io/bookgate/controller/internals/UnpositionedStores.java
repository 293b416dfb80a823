package io.bookgate.controller.internals;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/**
 * Supplies Streams' usual store on disk, except that it does not tell its position in the input topics. Streams copies
 * that position for every write, which takes a twentieth of the gate's time, and no setting turns it off. Only the
 * queries of {@code KafkaStreams.query} use it, and Bookgate makes none.
 */
public record UnpositionedStores(@Override String name) implements KeyValueBytesStoreSupplier {
    @Override
    public KeyValueStore<Bytes, byte[]> get() {
        return new RocksDBStore(name, metricsScope()) {
            @Override
            public Position getPosition() {
                return Position.emptyPosition();
            }
        };
    }

    @Override
    public String metricsScope() {
        return "rocksdb";
    }
}
