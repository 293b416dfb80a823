package io.bookgate.benchmarks.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.CommitPace;
import io.bookgate.schemas.Topics;
import java.util.SplittableRandom;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Copies each request to the decisions topic unread, and commits when the gate would. With a store it also keeps each
 * request as one entry, which is the least that a gate must do to repeat its answers.
 */
final class PassThrough implements Processor<byte[], byte[], byte[], byte[]> {
    private static final String STORE = "answers";

    private final boolean stores;
    private final SplittableRandom ids = new SplittableRandom();
    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable CommitPace pace;
    private @Nullable KeyValueStore<Long, byte[]> store;

    private PassThrough(boolean stores) {
        this.stores = stores;
    }

    static Topology topology(Topics topics, boolean stores) {
        Topology topology = new Topology()
                .addSource("in", new ByteArrayDeserializer(), new ByteArrayDeserializer(), topics.requests())
                .addProcessor("copy", () -> new PassThrough(stores), "in")
                .addSink("out", topics.decisions(), new ByteArraySerializer(), new ByteArraySerializer(), "copy");
        return stores
                ? topology.addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(STORE), Serdes.Long(), Serdes.ByteArray()),
                        "copy")
                : topology;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> task) {
        context = task;
        pace = new CommitPace(task);
        store = stores ? task.getStateStore(STORE) : null;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (store != null) {
            // The workload's ids are random too.
            store.put(ids.nextLong(), record.value());
        }
        requireNonNull(context).forward(record);
        requireNonNull(pace).processed();
    }

    @Override
    public void close() {
        if (pace != null) {
            pace.close();
        }
    }
}
