package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.schemas.Bounds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Writes and reads raw records on the shared broker. */
public final class TopicClient implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
            Map.of("bootstrap.servers", TestKafka.bootstrapServers(), "max.request.size", 2 * Bounds.DOCUMENT_BYTES),
            new ByteArraySerializer(),
            new ByteArraySerializer());
    private final Map<String, KafkaConsumer<byte[], byte[]>> readers = new HashMap<>();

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
        KafkaConsumer<byte[], byte[]> reader = readers.computeIfAbsent(topic, TopicClient::reader);
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        await().atMost(Deployment.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .untilAsserted(() -> {
                    reader.poll(Duration.ofMillis(100)).forEach(records::add);
                    assertThat(records).as(topic).hasSizeGreaterThanOrEqualTo(count);
                });
        return records;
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
    }
}
