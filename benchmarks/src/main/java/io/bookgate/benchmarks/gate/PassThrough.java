package io.bookgate.benchmarks.gate;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.CommitPace;
import io.bookgate.schemas.Topics;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Copies each request to the decisions topic unread, and commits when the gate would. */
final class PassThrough implements Processor<byte[], byte[], byte[], byte[]> {
    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable CommitPace pace;

    static Topology topology(Topics topics) {
        return new Topology()
                .addSource("in", new ByteArrayDeserializer(), new ByteArrayDeserializer(), topics.requests())
                .addProcessor("copy", PassThrough::new, "in")
                .addSink("out", topics.decisions(), new ByteArraySerializer(), new ByteArraySerializer(), "copy");
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> task) {
        context = task;
        pace = new CommitPace(task);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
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
