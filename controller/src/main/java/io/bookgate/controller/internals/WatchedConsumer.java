package io.bookgate.controller.internals;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * A stream thread's consumer, which reports its polls. Streams shows a task neither how many records a poll has brought
 * nor how many are waiting. This relies on Streams polling on the thread that processes, which it does not promise.
 */
public final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
    private final Polls polls;
    private final int most;

    /** Hears of each poll that brings records, on the thread that made it. */
    public interface Polls {
        /**
         * Reports a poll. It is {@code full} if it returned the most records allowed, or if as many more are waiting on
         * its partitions.
         */
        void polled(int records, boolean full);
    }

    WatchedConsumer(Map<String, Object> config, Polls polls) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.polls = polls;
        most = Integer.parseInt(String.valueOf(config.get(ConsumerConfig.MAX_POLL_RECORDS_CONFIG))
                .strip());
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        if (!records.isEmpty()) {
            long waiting = 0;
            for (TopicPartition partition : records.partitions()) {
                waiting += currentLag(partition).orElse(0);
            }
            polls.polled(records.count(), Math.max(records.count(), waiting) >= most);
        }
        return records;
    }
}
