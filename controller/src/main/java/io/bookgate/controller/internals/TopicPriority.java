package io.bookgate.controller.internals;

import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.TimestampExtractor;

/**
 * Puts networks, controls and overrides ahead of requests. A task takes the record with the lowest timestamp from its
 * topics, and waits for any topic that it knows to be behind, or knows nothing of yet. So requests are given a time far
 * beyond all others: after a restart, none is decided before everything that was already published has been read.
 * Nothing else depends on stream time. Streams has no priorities among topics, and promises this order only as a best
 * effort. Its global stores would not do: they are read on another thread and outside the task's transaction.
 */
public final class TopicPriority {
    /** About 35,000 years. */
    private static final long REQUEST_DELAY = 1L << 50;

    private TopicPriority() {}

    /** Orders a topic's records, given which of them are requests. */
    public static TimestampExtractor delaying(Predicate<ConsumerRecord<Object, Object>> isRequest) {
        return (record, partitionTime) -> (isRequest.test(record) ? REQUEST_DELAY : 0) + timestamp(record);
    }

    /** Recovers a record's own timestamp from the one that it was ordered by. */
    public static long writtenAt(long ordered) {
        return ordered & (REQUEST_DELAY - 1);
    }

    /**
     * Removes the timestamp from a changelog record, so that it gets the time at which it is sent. Streams would give
     * it the time of the input record, which for a request includes the artificial delay. Other records already have
     * the right time.
     */
    static ProducerRecord<byte[], byte[]> withTrueTime(ProducerRecord<byte[], byte[]> record) {
        return record.topic().endsWith("-changelog")
                ? new ProducerRecord<>(
                        record.topic(), record.partition(), null, record.key(), record.value(), record.headers())
                : record;
    }

    private static long timestamp(ConsumerRecord<Object, Object> record) {
        return record.timestamp() < 0 ? System.currentTimeMillis() : Math.min(record.timestamp(), REQUEST_DELAY - 1);
    }
}
