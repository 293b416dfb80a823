package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Commits;
import io.bookgate.controller.kafka.Progress;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.kafka.TopologyShape;
import io.bookgate.controller.store.PartitionStore;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.jspecify.annotations.Nullable;

/** The updater as a Streams topology: networks, overrides and aggregates in; controls out. */
public final class UpdaterTopology {
    private final TopologyShape wiring;
    private final Workers workers;
    private final UpdaterEvents events;

    public UpdaterTopology(TopicLayout layout, Workers workers, UpdaterEvents events) {
        wiring = new TopologyShape(
                Application.UPDATER, layout, List.of(layout.topics().limits()));

        this.workers = workers;
        this.events = events;
    }

    public Topology build(Function<String, KeyValueBytesStoreSupplier> stores) {
        return build(stores, TopicLogs.NONE);
    }

    public Topology build(Function<String, KeyValueBytesStoreSupplier> stores, TopicLogs logs) {
        return wiring.build(() -> new UpdaterProcessor(logs), stores.apply(PartitionStore.NAME));
    }

    /** Streams may close and initialise one processor again and again; each time starts from the store alone. */
    private final class UpdaterProcessor implements Processor<byte[], byte[], byte[], byte[]> {
        private final TopicLogs logs;
        private @Nullable UpdaterTask task;

        UpdaterProcessor(TopicLogs logs) {
            this.logs = logs;
        }

        @Override
        public void init(ProcessorContext<byte[], byte[]> context) {
            task = new UpdaterTask(
                    context,
                    new TaskIo(wiring, context, Progress.resume(context, logs, new Commits()), events::deadLettered),
                    workers,
                    events);
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            requireNonNull(task).process(record);
        }

        @Override
        public void close() {
            if (task != null) {
                task.close();
                task = null;
            }
        }
    }
}
