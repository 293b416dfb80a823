package io.bookgate.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.bookgate.cli.TestKafka;
import io.bookgate.client.Clients;
import io.bookgate.controller.internals.CommitPoint;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.CommitPace;
import io.bookgate.controller.kafka.StreamsRunner;
import io.bookgate.controller.kafka.StreamsTuning;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.controller.kafka.TopologyShape;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Topics;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Bookgate takes for granted of Kafka Streams beyond its documented API, and what an upgrade may therefore break. */
class StreamsAssumptionsIT {
    private static final Topics TOPICS = TestKafka.freshTopics();
    private static final List<String> READ = new CopyOnWriteArrayList<>();
    private static final List<Boolean> ASKED_TO_COMMIT = new CopyOnWriteArrayList<>();
    private static final List<String> COMMIT_STEPS = new CopyOnWriteArrayList<>();

    /** Runs the gate's shape and settings over three old requests and three newer networks, all written before it starts. */
    @BeforeAll
    static void run(@TempDir Path state) throws Exception {
        Clients clients = new Clients(TestKafka.config());
        TopicLayout layout;
        try (Admin admin = clients.admin();
                Producer<byte[], byte[]> producer = clients.producer(Map.of())) {
            layout = TopicSetup.prepare(admin, TOPICS, 1, clients.servers());
            long now = System.currentTimeMillis();
            for (byte i = 0; i < 3; i++) {
                producer.send(new ProducerRecord<>(TOPICS.requests(), 0, now - 60_000, null, new byte[1]))
                        .get();
                producer.send(new ProducerRecord<>(TOPICS.networks(), 0, now, new byte[] {i}, new byte[1]))
                        .get();
            }
        }
        Topology topology = new TopologyShape(Application.GATE, layout, List.of())
                .build(Observer::new, Stores.persistentKeyValueStore(PartitionStore.NAME));
        Properties config = StreamsTuning.of(Application.GATE, layout, TestKafka.config(), state, "observer");
        try (StreamsRunner runner = new StreamsRunner(Application.GATE, topology, config)) {
            runner.start();
            await().atMost(Duration.ofMinutes(2)).until(() -> READ.size() >= 6 && COMMIT_STEPS.size() >= 4);
        }
    }

    @Test
    void topicPriorityPutsNetworksAheadOfOlderRequests() {
        assertThat(READ).hasSize(6).startsWith(TOPICS.networks(), TOPICS.networks(), TOPICS.networks());
    }

    /** If Streams polled on another thread, or with a consumer of its own, the first record would seem to be a poll's last. */
    @Test
    void commitPaceLearnsHowManyRecordsAPollBrought() {
        assertThat(ASKED_TO_COMMIT.get(0)).isFalse();
    }

    @Test
    void thePartitionStoreHearsOfACommitBeforeAndAfterAndHidesItsWritesUntilThen() {
        assertThat(COMMIT_STEPS).startsWith("before: hidden", "ending: hidden", "after: hidden", "published: visible");
    }

    /** Once this fails, {@link StreamsRunner} need no longer set the default locale. */
    @Test
    void streamsStillFormatsTextWhileItChoosesTheNextRecord() throws ClassNotFoundException {
        Class<?> chooser = Class.forName("org.apache.kafka.streams.processor.internals.PartitionGroup");
        assertThat(new ClassFileImporter().importClass(chooser).getMethodCallsFromSelf())
                .filteredOn(call -> call.getOrigin().getName().equals("readyToProcess"))
                .extracting(call -> call.getTarget().getFullName())
                .anyMatch(target -> target.startsWith("java.lang.String.format(java.lang.String,"));
    }

    private static final class Observer implements TopologyShape.Task, PartitionStore.CommitListener {
        private static final byte[] KEY = {'k'};

        private final ProcessorContext<byte[], byte[]> context;
        private final PartitionStore store;
        private final CommitPace pace;
        private boolean askedToCommit;
        private boolean written;

        Observer(ProcessorContext<byte[], byte[]> context) {
            this.context = context;
            store = context.getStateStore(PartitionStore.NAME);
            store.listen(this);
            pace = new CommitPace((ProcessingContext) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {ProcessingContext.class}, (proxy, method, args) -> {
                        askedToCommit |= method.getName().equals("commit");
                        return method.invoke(context, args);
                    }));
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            store.put(KEY, Packer.value(ValueFormat.EMPTY));
            written = true;
            pace.processed();
            ASKED_TO_COMMIT.add(askedToCommit);
            READ.add(context.recordMetadata().orElseThrow().topic());
        }

        @Override
        public void beforeCommit() {
            CommitPoint.before(() -> note("ending"));
            note("before");
        }

        @Override
        public void afterCommit(Runnable publish) {
            note("after");
            publish.run();
            note("published");
        }

        private void note(String step) {
            if (written) {
                COMMIT_STEPS.add(
                        step + (store.committed().get(KEY, ValueFormat.EMPTY) == null ? ": hidden" : ": visible"));
            }
        }

        @Override
        public void close() {
            pace.close();
        }
    }
}
