package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.client.TopicReader.Visitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads stretches of partitions, forwards or backwards, up to where they ended at the last {@link #refresh}. */
final class LogSnapshot implements AutoCloseable {
    private static final int FIRST_WINDOW = 8;
    private static final int LARGEST_WINDOW = 4_096;

    private final TopicReader reader;
    private final List<TopicPartition> partitions;
    private Map<TopicPartition, Long> starts = Map.of();
    private Map<TopicPartition, Long> ends = Map.of();

    LogSnapshot(Clients clients, IsolationLevel isolation, List<TopicPartition> partitions) {
        this.partitions = partitions;
        // Keep the fetch wait short. Otherwise each read would wait for the prefetch that the previous read left
        // running.
        reader = clients.reader(isolation, clients.patience(), Map.of("fetch.max.wait.ms", 1));
        reader.follow(partitions);
    }

    void refresh() {
        starts = reader.beginnings(partitions);
        ends = reader.ends(partitions);
    }

    long start(TopicPartition partition) {
        return starts.getOrDefault(partition, 0L);
    }

    /** The end offset. When only committed records are read, it is the start of the oldest open transaction, if any. */
    long end(TopicPartition partition) {
        return ends.getOrDefault(partition, 0L);
    }

    /** The first offset that was written at a time or later; the end if there is none. */
    long offsetAt(TopicPartition partition, long time) {
        OffsetAndTimestamp found = reader.firstSince(Map.of(partition, time)).get(partition);
        return found == null ? end(partition) : found.offset();
    }

    /** Visits the records from {@code from} up to {@code to}, oldest first. */
    void read(TopicPartition partition, long from, long to, Visitor visitor) {
        reader.read(partition, Math.max(from, start(partition)), Math.min(to, end(partition)), visitor);
    }

    /** Visits the records from {@code from} up to {@code to}, newest first. Returns whether it saw them all. */
    boolean readBack(TopicPartition partition, long from, long to, Visitor visitor) {
        long first = Math.max(from, start(partition));
        long end = Math.min(to, end(partition));
        for (int window = FIRST_WINDOW; end > first; window = Math.min(8 * window, LARGEST_WINDOW)) {
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            read(partition, Math.max(first, end - window), end, records::add);
            for (int i = records.size() - 1; i >= 0; i--) {
                if (!visitor.visit(records.get(i))) {
                    return false;
                }
            }
            end -= window;
        }
        return true;
    }

    /** The oldest record from {@code from} up to {@code to} that passes a test. */
    @Nullable
    ConsumerRecord<byte[], byte[]> oldest(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> test) {
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>(1);
        read(partition, from, to, record -> !(test.test(record) && found.add(record)));
        return found.isEmpty() ? null : found.get(0);
    }

    /** The newest record from {@code from} up to {@code to} that passes a test. */
    @Nullable
    ConsumerRecord<byte[], byte[]> newest(
            TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> test) {
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>(1);
        readBack(partition, from, to, record -> !(test.test(record) && found.add(record)));
        return found.isEmpty() ? null : found.get(0);
    }

    @Override
    public void close() {
        reader.close();
    }
}
