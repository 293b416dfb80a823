package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A ready controller in this process, with topics of its own on the shared broker, and a client of them. */
public final class Deployment implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Topics topics = TestKafka.freshTopics();
    private final DataDirectory data = DataDirectory.temporary();
    private final ControllerSettings settings;
    private final KafkaProducer<byte[], byte[]> producer =
            new KafkaProducer<>(TestKafka.config(), new ByteArraySerializer(), new ByteArraySerializer());
    private final Map<String, KafkaConsumer<byte[], byte[]>> readers = new HashMap<>();
    private Controller controller;

    /** With two partitions and any free HTTP port, unless {@code changes} say otherwise. */
    public Deployment(Consumer<ControllerSettings.Builder> changes, Network... networks) {
        ControllerSettings.Builder builder = ControllerSettings.builder(TestKafka.config(), data.state("test"))
                .topics(topics)
                .httpPort(0)
                .partitions(2)
                .networks(List.of(networks));
        changes.accept(builder);
        settings = builder.build();
        start();
    }

    public Deployment(Network... networks) {
        this(settings -> {}, networks);
    }

    public static Network network(String yaml) {
        return NetworkFile.parse(yaml.getBytes(UTF_8), "test.yaml");
    }

    private void start() {
        controller = Controller.start(settings);
        await("ready").atMost(PATIENCE).failFast(() -> !controller.live()).until(controller::ready);
    }

    public void restart() {
        controller.close();
        start();
    }

    public Topics topics() {
        return topics;
    }

    public Controller controller() {
        return controller;
    }

    /** Runs a command against this deployment's Kafka and topics. */
    public Run bookgate(Object... args) {
        Stream<Object> where =
                Stream.of("--bootstrap-servers", TestKafka.bootstrapServers(), "--topic-prefix", topics.prefix());
        return Run.bookgate(Stream.concat(Stream.of(args), where).toArray());
    }

    /** Writes one record. A null partition is the key's own; key and value may be null too. */
    public void send(String topic, Integer partition, String key, byte[] value) {
        try {
            producer.send(new ProducerRecord<>(topic, partition, key == null ? null : key.getBytes(UTF_8), value))
                    .get();
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        }
    }

    /** Waits for at least this many committed records that no earlier call has returned. */
    public List<ConsumerRecord<byte[], byte[]>> next(String topic, int count) {
        KafkaConsumer<byte[], byte[]> reader = readers.computeIfAbsent(topic, Deployment::reader);
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .untilAsserted(() -> {
                    reader.poll(Duration.ofMillis(100)).forEach(records::add);
                    assertThat(records).as(topic).hasSizeGreaterThanOrEqualTo(count);
                });
        return records;
    }

    public List<Decision> nextDecisions(int count) {
        return next(topics.decisions(), count).stream()
                .map(record -> Records.readDecision(record.value()))
                .toList();
    }

    private static KafkaConsumer<byte[], byte[]> reader(String topic) {
        Map<String, Object> config = TestKafka.config();
        config.putAll(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        var reader = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        reader.assign(reader.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList());
        return reader;
    }

    @Override
    public void close() {
        readers.values().forEach(reader -> reader.close(CloseOptions.timeout(Duration.ZERO)));
        producer.close();
        controller.close();
        data.close();
    }
}
