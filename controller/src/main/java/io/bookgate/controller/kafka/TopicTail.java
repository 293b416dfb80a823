package io.bookgate.controller.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads partitions of a topic from their start, as far as they go whenever it is asked to. For one thread. */
public final class TopicTail implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Consumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;

    public TopicTail(Clients clients, String topic, IntStream numbers) {
        partitions = numbers.distinct()
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
        consumer = clients.consumer();
        consumer.assign(partitions);
    }

    /** Gives every unread record that was committed before this call, or throws if Kafka stops delivering. */
    public void catchUp(java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> action) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(20));
            records.forEach(action);
            if (!records.isEmpty()) {
                deadline = System.nanoTime() + PATIENCE.toNanos();
            } else if (System.nanoTime() > deadline) {
                throw new TimeoutException("Kafka delivered nothing of " + partitions + " for " + PATIENCE + ".");
            }
        }
    }

    @Override
    public void close() {
        // An interrupted consumer refuses to close, and interrupting is how its thread is stopped.
        boolean interrupted = Thread.interrupted();
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
