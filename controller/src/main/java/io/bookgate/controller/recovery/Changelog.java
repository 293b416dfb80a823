package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.CheckpointId;
import io.bookgate.controller.store.PartitionStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** One partition of a changelog: the state that Kafka holds, and how its last transaction ends. */
final class Changelog {
    /** More entries than one transaction writes. */
    private static final int TAIL = 300_000;

    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);
    private static final byte[] BEGIN = PartitionStore.beginKey();
    private static final byte[] CHECKPOINT = PartitionStore.checkpointKey();

    private final LogSnapshot log;
    private final TopicPartition partition;
    private Checkpoint checkpoint = Checkpoint.NONE;
    private long lastOffset = -1;
    private long wholeUpTo;
    private long lastWrittenAt = -1;
    private boolean unchecked;

    Changelog(Survey survey, Application application, int task) {
        log = survey.committed();
        partition = new TopicPartition(application.changelog(survey.topics()), task);
        wholeUpTo = log.end(partition);
        log.readBack(partition, wholeUpTo - TAIL, wholeUpTo, this::noteFromTheEnd);
    }

    private boolean noteFromTheEnd(ConsumerRecord<byte[], byte[]> record) {
        lastOffset = Math.max(lastOffset, record.offset());
        if (Arrays.equals(record.key(), BEGIN)) {
            wholeUpTo = record.offset();
            lastWrittenAt = -1;
            unchecked = false;
            return true;
        }
        lastWrittenAt = Math.max(lastWrittenAt, record.timestamp());
        if (isCheckpoint(record)) {
            checkpoint = Checkpoint.unpack(record.value());
            return false;
        }
        unchecked = true;
        return true;
    }

    static boolean isCheckpoint(ConsumerRecord<byte[], byte[]> record) {
        return Arrays.equals(record.key(), CHECKPOINT);
    }

    TopicPartition partition() {
        return partition;
    }

    /** The latest checkpoint, or {@link Checkpoint#NONE}. */
    Checkpoint checkpoint() {
        return checkpoint;
    }

    /**
     * The offset of the last committed record; -1 if there is none. It moves while an instance works on the partition.
     */
    long lastOffset() {
        return lastOffset;
    }

    /** When the last whole transaction was written; -1 if there is none. */
    long lastWrittenAt() {
        return lastWrittenAt;
    }

    /** Whether the last transaction was committed and has since lost its end. */
    boolean isTorn() {
        return wholeUpTo <= lastOffset;
    }

    /** Whether it ends in entries that no checkpoint covers, and that are not a torn transaction's. */
    boolean isAheadOfCheckpoint() {
        return unchecked;
    }

    /** Whether one of the latest entries has a key that passes the test. */
    boolean recentlyWrote(Predicate<byte[]> key) {
        return log.newest(partition, wholeUpTo - TAIL, wholeUpTo, record -> key.test(record.key())) != null;
    }

    /**
     * Whether the log still has exactly this checkpoint. If so, it has every change since: compaction would have
     * removed the checkpoint before any later tombstone.
     */
    boolean holds(Checkpoint earlier) {
        if (unchecked || earlier.number() >= checkpoint.number()) {
            return !unchecked && earlier.equals(checkpoint);
        }
        long from = log.offsetAt(partition, earlier.writtenAt() - CLOCK_SKEW.toMillis());
        ConsumerRecord<byte[], byte[]> found = log.oldest(
                partition,
                from,
                wholeUpTo,
                record -> isCheckpoint(record)
                        && Checkpoint.unpack(record.value()).number() >= earlier.number());
        return found != null && Checkpoint.unpack(found.value()).equals(earlier);
    }

    /**
     * Finds a committed checkpoint that shows whether the given one was committed. It either vouches for that one, or
     * reused its number after an abort. Returns null if the log does not reach so far, or compaction has removed it.
     */
    @Nullable
    CheckpointId witnessOf(CheckpointId id) {
        ConsumerRecord<byte[], byte[]> found = log.newest(partition, 0, Long.MAX_VALUE, record -> {
            CheckpointId each =
                    isCheckpoint(record) ? Checkpoint.unpack(record.value()).id() : null;
            return each != null && (each.vouchesFor(id) || each.number() <= id.number());
        });
        CheckpointId witness =
                found == null ? null : Checkpoint.unpack(found.value()).id();
        return witness != null && witness.number() >= id.number() ? witness : null;
    }

    /** The wanted entries as they were after the last whole transaction. It reads the whole log. */
    Map<Bytes, byte[]> entries(Predicate<byte[]> wanted) {
        Map<Bytes, byte[]> entries = new HashMap<>();
        log.read(partition, 0, wholeUpTo, record -> {
            if (wanted.test(record.key())) {
                entries.compute(Bytes.wrap(record.key()), (key, old) -> record.value());
            }
            return true;
        });
        return entries;
    }

    /** The writes that take a torn transaction back. A null value deletes its key. */
    Map<Bytes, byte @Nullable []> undo() {
        Set<Bytes> changed = new HashSet<>();
        log.read(partition, wholeUpTo + 1, Long.MAX_VALUE, record -> {
            changed.add(Bytes.wrap(record.key()));
            return true;
        });
        Map<Bytes, byte @Nullable []> writes = new HashMap<>();
        if (!changed.isEmpty()) {
            Map<Bytes, byte[]> before = entries(key -> changed.contains(Bytes.wrap(key)));
            changed.forEach(key -> writes.put(key, before.get(key)));
        }
        return writes;
    }
}
