package io.bookgate.benchmarks.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.StreamsRunner;
import io.bookgate.controller.kafka.StreamsTuning;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.HttpServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.Topology;

/** Fresh topics on the broker with a workload's networks and controls, for one measurement. */
final class BenchmarkDeployment implements AutoCloseable {
    private static final AtomicInteger DEPLOYMENTS = new AtomicInteger();

    private final Map<String, Object> kafka;
    private final Clients clients;
    private final Admin admin;
    private final Producer<byte[], byte[]> producer;
    private final TopicLayout layout;
    private final Workload workload;
    private final DataDirectory folder = DataDirectory.temporary();
    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    /** What answers the requests. */
    enum Subject {
        /** Copies each request to the decisions topic, exactly once, with the gate's own Kafka settings. */
        PASS_THROUGH,
        /** The same, and it writes one store entry for each request. */
        STORING_PASS_THROUGH,
        GATE
    }

    BenchmarkDeployment(String servers, Workload workload) throws Exception {
        this.workload = workload;
        kafka = Map.of("bootstrap.servers", servers);
        clients = new Clients(kafka);
        admin = clients.admin();
        layout = TopicSetup.prepare(admin, new Topics("bench" + DEPLOYMENTS.incrementAndGet()), 6, servers);
        producer = clients.producer(Map.of("linger.ms", 20, "batch.size", 64 * 1024));
        for (Network network : workload.networks()) {
            send(topics().networks(), network.id(), NetworkFile.toJson(network));
            send(topics().limits(), network.id(), Records.write(workload.controls(network)));
        }
        producer.flush();
    }

    Topics topics() {
        return layout.topics();
    }

    Clients clients() {
        return clients;
    }

    Workload workload() {
        return workload;
    }

    Path stateDir() {
        return folder.root().resolve("state");
    }

    /** Follows all of a topic from its beginning. The caller closes it. */
    TopicReader reader(String topic) {
        TopicReader reader = clients.reader(clients.patience());
        reader.follow(layout.partitionsOf(topic));
        return reader;
    }

    void send(String topic, String network, byte[] value) {
        var unused = producer.send(new ProducerRecord<>(topic, network.getBytes(UTF_8), value));
    }

    void fill(int requests) {
        for (int i = 0; i < requests; i++) {
            Request request = workload.next();
            send(topics().requests(), request.network(), Records.write(request));
        }
        producer.flush();
    }

    /** How many requests have a committed answer. */
    long answered() throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> offsets = Application.GATE.committedOffsets(admin, topics());
        return layout.partitionsOf(topics().requests()).stream()
                .map(offsets::get)
                .filter(Objects::nonNull)
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    /** Waits until at least so many are answered, and returns how many are. */
    long awaitAnswered(long requests) throws ExecutionException, InterruptedException {
        long deadline = System.nanoTime() + Duration.ofMinutes(15).toNanos();
        for (long answered = answered(); System.nanoTime() < deadline; answered = answered()) {
            if (answered >= requests) {
                return answered;
            }
            Thread.sleep(40);
        }
        throw new IllegalStateException("Only " + answered() + " of " + requests + " requests were answered.");
    }

    void start(Subject subject) {
        if (subject == Subject.GATE) {
            start(Role.GATE);
            return;
        }
        Topology topology = PassThrough.topology(topics(), subject == Subject.STORING_PASS_THROUGH);
        Properties config = StreamsTuning.of(Application.GATE, layout, kafka, stateDir(), "pass-through");
        // It would copy the header that only the gate needs, and that the gate takes off.
        config.remove("main.consumer.interceptor.classes");
        StreamsRunner runner = new StreamsRunner(Application.GATE, topology, config);
        running.push(runner);
        runner.start();
    }

    Controller start(Role role) {
        Controller controller = Controller.start(
                ControllerSettings.builder(kafka, stateDir())
                        .topics(topics())
                        .role(role)
                        .httpPort(0)
                        .build(),
                HttpServer::start);
        running.push(controller);
        return controller;
    }

    @Override
    public void close() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
        producer.close();
        admin.deleteTopics(admin.listTopics().names().get().stream()
                        .filter(name -> name.matches(topics().prefix() + "[.-].*"))
                        .toList())
                .all()
                .get();
        admin.close();
        folder.close();
    }
}
