package io.bookgate.audit;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.schemas.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** The topics as the audit sees them: how far each can be read, what blocks it, and how far it has been read. */
final class AuditedTopics implements AutoCloseable {
    /** How long to wait while Kafka returns no records although it has some. */
    private static final Duration STALL = Duration.ofMinutes(2);

    private static final Map<String, Object> TUNING =
            Map.of("max.poll.records", 5_000, "fetch.max.bytes", 8 << 20, "fetch.max.wait.ms", 20);

    private static final Duration POLL = Duration.ofMillis(20);

    private final TopicReader committed;
    private final TopicReader written;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Duration patience;
    /** The partitions whose readers were stopped by an open transaction when last seen. */
    private final Map<TopicPartition, Stop> stops = new HashMap<>();

    private final Map<TopicPartition, Long> heldUp = new HashMap<>();

    private record Stop(long offset, long seenAt) {}

    /** {@code patience} is how long an open transaction may stay in the way before it is taken to hold readers up. */
    AuditedTopics(Clients clients, Duration patience) {
        this.patience = patience;
        committed = clients.reader(IsolationLevel.READ_COMMITTED, STALL, TUNING);
        written = clients.reader(IsolationLevel.READ_UNCOMMITTED, STALL, TUNING);
    }

    List<TopicPartition> partitions(String topic) {
        List<TopicPartition> partitions = written.partitions(topic);
        if (partitions.isEmpty()) {
            throw new InputException("Kafka has no topic " + topic + ". Check --topic-prefix and --bootstrap-servers.");
        }
        return partitions;
    }

    Map<TopicPartition, Long> beginnings(String topic) {
        return written.beginnings(partitions(topic));
    }

    /** Whether the topic exists and may be looked at. */
    boolean sees(String topic) {
        try {
            return !written.partitions(topic).isEmpty();
        } catch (AuthorizationException e) {
            return false;
        }
    }

    /** The ends of the logs, with all that open transactions have written. */
    Map<TopicPartition, Long> writtenEnds(String topic) {
        return written.ends(partitions(topic));
    }

    /**
     * How far a topic can be read. It waits for the transactions that are open now, so that any transaction already
     * seen in part on another topic is read in full. If one stays open too long, its partition ends where that
     * transaction begins.
     */
    Map<TopicPartition, Long> ends(String topic) {
        Map<TopicPartition, Long> ends = new HashMap<>(writtenEnds(topic));
        while (!settled(ends)) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        ends.replaceAll(heldUp::getOrDefault);
        return ends;
    }

    /** Starts the wait for a topic's open transactions, so that the waits for several topics overlap. */
    void watch(String topic) {
        settled(writtenEnds(topic));
    }

    private boolean settled(Map<TopicPartition, Long> ends) {
        boolean settled = true;
        for (var entry : committed.ends(ends.keySet()).entrySet()) {
            TopicPartition partition = entry.getKey();
            long stable = entry.getValue();
            heldUp.remove(partition);
            if (stable < ends.getOrDefault(partition, 0L)) {
                long now = System.nanoTime();
                Stop stop = stops.merge(
                        partition, new Stop(stable, now), (old, seen) -> old.offset() == stable ? old : seen);
                if (now - stop.seenAt() >= patience.toNanos()) {
                    heldUp.put(partition, stable);
                } else {
                    settled = false;
                }
            }
        }
        return settled;
    }

    /** The offset at which each partition was held up when its end was last asked for. */
    Map<TopicPartition, Long> heldUp() {
        return heldUp;
    }

    /** The timestamp of the record at an offset, committed or not; null if Kafka does not give it in time. */
    @Nullable
    Instant dateOf(TopicPartition partition, long offset) {
        written.follow(partition, offset);
        List<ConsumerRecord<byte[], byte[]>> records = written.poll(patience).records(partition);
        return records.isEmpty() ? null : Instant.ofEpochMilli(records.get(0).timestamp());
    }

    /** Whether a partition keeps any record of an aborted transaction. It reads the partition twice. */
    boolean hasAborted(TopicPartition partition) {
        Map<TopicPartition, Long> end = committed.ends(List.of(partition));
        long[] aborted = {0};
        written.read(Map.of(), end, record -> aborted[0]++);
        committed.read(Map.of(), end, record -> aborted[0]--);
        return aborted[0] > 0;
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
        return written.firstSince(cut).values().stream()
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
        committed.read(positions, ends, each);
        positions.putAll(ends);
    }

    /** A record's value, or null if it has none or that cannot be read. */
    static <T> @Nullable T parse(ConsumerRecord<byte[], byte[]> record, Function<byte[], T> parser) {
        try {
            return record.value() == null ? null : parser.apply(record.value());
        } catch (InputException e) {
            return null;
        }
    }

    @Override
    public void close() {
        committed.close();
        written.close();
    }
}
