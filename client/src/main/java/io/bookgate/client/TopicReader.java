package io.bookgate.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads topics, either by following partitions or between given offsets. It joins no group, writes nothing and holds
 * one poll's records at a time. Where retention has deleted an offset, it goes on from the oldest that is left. For one
 * thread; {@link Clients} makes it.
 */
public final class TopicReader implements AutoCloseable {
    /** Short, since a poll that finds only a transaction's marker may wait this long at the end of a read. */
    private static final Duration POLL = Duration.ofMillis(5);

    private final org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> consumer;
    private final Duration stall;

    /** Sees one record, and says whether to go on. */
    public interface Visitor {
        boolean visit(ConsumerRecord<byte[], byte[]> record);
    }

    TopicReader(org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> consumer, Duration stall) {
        this.consumer = consumer;
        this.stall = stall;
    }

    /** Empty if there is no such topic. */
    public List<TopicPartition> partitions(String topic) {
        return consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    public Map<TopicPartition, Long> beginnings(Collection<TopicPartition> partitions) {
        return consumer.beginningOffsets(partitions);
    }

    /** For a reader of committed records, a partition ends where its oldest open transaction begins. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return consumer.endOffsets(partitions);
    }

    /** The first record of each partition that was written at its time or later; null where there is none. */
    public Map<TopicPartition, OffsetAndTimestamp> firstSince(Map<TopicPartition, Long> times) {
        return consumer.offsetsForTimes(times);
    }

    /** Follows just these partitions: the new ones from their beginning, and the others from where they are. */
    public void follow(Collection<TopicPartition> partitions) {
        consumer.assign(partitions);
    }

    /** Follows just this partition, from an offset. */
    public void follow(TopicPartition partition, long offset) {
        follow(List.of(partition));
        consumer.seek(partition, offset);
    }

    /**
     * Follows just these partitions, the new ones from their end. That end is looked up lazily, when their position is
     * first needed.
     */
    public void followFromEnd(Set<TopicPartition> partitions) {
        Set<TopicPartition> before = consumer.assignment();
        if (!before.equals(partitions)) {
            follow(partitions);
            partitions.stream()
                    .filter(partition -> !before.contains(partition))
                    .forEach(partition -> consumer.seekToEnd(List.of(partition)));
        }
    }

    /**
     * The next offset to be read of a followed partition. Throws {@link TimeoutException} if it is not known in time.
     */
    public long position(TopicPartition partition, Duration wait) {
        return consumer.position(partition, wait);
    }

    /** The records that have come on the followed partitions, after waiting at most this long for any. */
    public ConsumerRecords<byte[], byte[]> poll(Duration wait) {
        return consumer.poll(wait);
    }

    /** Gives every unread record that the followed partitions had at this call, and perhaps some later ones. */
    public void catchUp(Consumer<ConsumerRecord<byte[], byte[]>> action) {
        Map<TopicPartition, Long> stalled = pollUntil(ends(consumer.assignment()), records -> {
            records.forEach(action);
            return true;
        });
        if (!stalled.isEmpty()) {
            throw new TimeoutException(
                    "Kafka delivered no records from " + stalled.keySet() + " for " + stall.toSeconds() + " s.");
        }
    }

    /** Gives the records of some partitions up to their {@code ends}. One with no start is read from its beginning. */
    public void read(
            Map<TopicPartition, Long> starts,
            Map<TopicPartition, Long> ends,
            Consumer<ConsumerRecord<byte[], byte[]>> action) {
        Map<TopicPartition, Long> stalled = visit(starts, ends, record -> {
            action.accept(record);
            return true;
        });
        if (!stalled.isEmpty()) {
            throw new TimeoutException("Could not read " + stalled.keySet() + " to the end.");
        }
    }

    /** Visits a partition's records from {@code from} up to {@code to}, which must not lie beyond its end. */
    public void read(TopicPartition partition, long from, long to, Visitor visitor) {
        Long stalled =
                visit(Map.of(partition, from), Map.of(partition, to), visitor).get(partition);
        if (stalled != null) {
            throw new TimeoutException("Kafka does not deliver offset " + stalled + " of " + partition + ".");
        }
    }

    /**
     * Gives the last {@code depth} offsets of a partition in batches, leaving out those before {@code from}. It stops
     * short when its time is up, and returns the offset to go on from.
     */
    public long readLatest(
            TopicPartition partition,
            long from,
            int depth,
            Duration time,
            Consumer<List<ConsumerRecord<byte[], byte[]>>> batches) {
        Map<TopicPartition, Long> end = ends(List.of(partition));
        follow(partition, Math.max(from, requireNonNull(end.get(partition)) - depth));
        long started = System.nanoTime();
        pollUntil(end, records -> {
            batches.accept(records.records(partition));
            return System.nanoTime() - started < time.toNanos();
        });
        return consumer.position(partition);
    }

    private Map<TopicPartition, Long> visit(
            Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends, Visitor visitor) {
        Map<TopicPartition, Long> unread = new HashMap<>(ends);
        unread.entrySet().removeIf(end -> starts.getOrDefault(end.getKey(), 0L) >= end.getValue());
        // Changing the assignment costs a metadata request, so keep it if the caller already follows these partitions.
        if (!consumer.assignment().containsAll(unread.keySet())) {
            follow(unread.keySet());
        }
        unread.keySet().forEach(partition -> consumer.seek(partition, starts.getOrDefault(partition, 0L)));
        return pollUntil(unread, records -> {
            for (TopicPartition partition : records.partitions()) {
                long end = unread.getOrDefault(partition, 0L);
                for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                    if (record.offset() < end && !visitor.visit(record)) {
                        return false;
                    }
                }
            }
            return true;
        });
    }

    /**
     * Polls until each partition has reached its end or {@code goOn} returns false, and then returns an empty map. If
     * Kafka stalls first, it returns the positions of the unfinished partitions.
     */
    private Map<TopicPartition, Long> pollUntil(
            Map<TopicPartition, Long> ends, Predicate<ConsumerRecords<byte[], byte[]>> goOn) {
        try {
            Map<TopicPartition, Long> left = shortOf(ends);
            long movedAt = System.nanoTime();
            while (!left.isEmpty() && System.nanoTime() - movedAt <= stall.toNanos()) {
                fetchOnly(left.keySet());
                if (!goOn.test(consumer.poll(POLL))) {
                    return Map.of();
                }
                Map<TopicPartition, Long> before = left;
                left = shortOf(ends);
                movedAt = left.equals(before) ? movedAt : System.nanoTime();
            }
            return left;
        } finally {
            consumer.resume(consumer.assignment());
        }
    }

    /**
     * The positions of the partitions that have not reached their end. It compares positions, since transaction markers
     * and aborted or compacted records take up offsets that no poll returns.
     */
    private Map<TopicPartition, Long> shortOf(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> positions = new HashMap<>();
        ends.forEach((partition, end) -> {
            long position = consumer.position(partition);
            if (position < end) {
                positions.put(partition, position);
            }
        });
        return positions;
    }

    private void fetchOnly(Set<TopicPartition> partitions) {
        Set<TopicPartition> others = new HashSet<>(consumer.assignment());
        others.removeAll(partitions);
        consumer.pause(others);
        consumer.resume(partitions);
    }

    @Override
    public void close() {
        // An interrupted consumer refuses to close, and interrupting is how its thread is stopped.
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
