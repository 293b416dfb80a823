package io.bookgate.simulator.audit;

import io.bookgate.schemas.InputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads committed records from where it last left each topic. It joins no group and writes nothing. */
final class TopicReader implements AutoCloseable {
    /** Longer than a crashed writer's transaction can hold a partition up. */
    private static final Duration STALL = Duration.ofMinutes(2);

    private final KafkaConsumer<byte[], byte[]> committed;
    private final KafkaConsumer<byte[], byte[]> written;
    private final Map<TopicPartition, Long> positions = new HashMap<>();

    TopicReader(Map<String, Object> kafka) {
        committed = consumer(kafka, "read_committed");
        written = consumer(kafka, "read_uncommitted");
    }

    private static KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> kafka, String isolation) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.remove("group.id");
        config.putAll(Map.of(
                "isolation.level",
                isolation,
                "allow.auto.create.topics",
                false,
                "enable.auto.commit",
                false,
                "auto.offset.reset",
                "earliest",
                "max.poll.records",
                5_000,
                "fetch.max.wait.ms",
                20));
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private List<TopicPartition> partitions(String topic) {
        List<TopicPartition> partitions = written.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new InputException("Kafka has no topic " + topic + ". Check --topic-prefix and --bootstrap-servers.");
        }
        return partitions;
    }

    Map<TopicPartition, Long> beginnings(String topic) {
        return written.beginningOffsets(partitions(topic));
    }

    /** Includes open transactions, so that reading up to here sees the rest of any that was seen in part elsewhere. */
    Map<TopicPartition, Long> ends(String topic) {
        return written.endOffsets(partitions(topic));
    }

    /** Whether retention has deleted nothing of the topic. */
    boolean whole(String topic) {
        return beginnings(topic).values().stream().allMatch(offset -> offset == 0);
    }

    /** The time from which no partition has lost a record. */
    long wholeSince(String topic) {
        Map<TopicPartition, Long> cut = new HashMap<>(beginnings(topic));
        cut.values().removeIf(offset -> offset == 0);
        cut.replaceAll((partition, offset) -> 0L);
        long now = System.currentTimeMillis();
        return written.offsetsForTimes(cut).values().stream()
                .mapToLong(first -> first == null ? now : Math.min(now, first.timestamp()))
                .max()
                .orElse(Long.MIN_VALUE);
    }

    void rewind(String topic) {
        positions.keySet().removeIf(partition -> partition.topic().equals(topic));
    }

    void read(String topic, Consumer<ConsumerRecord<byte[], byte[]>> each) {
        read(ends(topic), each);
    }

    void read(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<byte[], byte[]>> each) {
        Map<TopicPartition, Long> left = new HashMap<>(ends);
        left.entrySet().removeIf(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
        committed.assign(List.copyOf(left.keySet()));
        left.keySet().forEach(partition -> committed.seek(partition, positions.getOrDefault(partition, 0L)));
        committed.resume(left.keySet());
        long moved = System.nanoTime();
        while (!left.isEmpty()) {
            for (ConsumerRecord<byte[], byte[]> record : committed.poll(Duration.ofMillis(20))) {
                if (record.offset() < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
                    each.accept(record);
                }
                moved = System.nanoTime();
            }
            List<TopicPartition> done = left.keySet().stream()
                    .filter(partition -> committed.position(partition) >= ends.getOrDefault(partition, 0L))
                    .toList();
            committed.pause(done);
            done.forEach(left::remove);
            if (System.nanoTime() - moved > STALL.toNanos()) {
                throw new TimeoutException("Could not read " + left.keySet() + " to the end.");
            }
        }
        positions.putAll(ends);
    }

    @Override
    public void close() {
        committed.close(CloseOptions.timeout(Duration.ZERO));
        written.close(CloseOptions.timeout(Duration.ZERO));
    }
}
