package io.bookgate.controller.kafka;

import io.bookgate.controller.kafka.Checkpoint.Offsets;
import io.bookgate.controller.kafka.Checkpoint.Position;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Tracks what one task reads and writes, and makes its {@link Checkpoint} for each transaction. */
public final class Progress implements PartitionStore.Checkpoints {
    private static final SecureRandom RUNS = new SecureRandom();

    private final long run = RUNS.nextLong(Checkpoint.NO_RUN + 1, 1L << 56);
    private final ProcessingContext context;
    private final Map<String, String> topicIds;
    private final Commits commits;
    private final Map<String, Position> read;
    private final Map<TopicPartition, Long> sent;
    private long number;
    private @Nullable Offsets unrestored;
    private boolean unwritten;
    private boolean uncommitted;

    Progress(ProcessingContext context, Checkpoint start, Map<String, String> topicIds, Commits commits) {
        this.context = context;
        this.topicIds = topicIds;
        this.commits = commits;
        number = start.number();
        read = new HashMap<>(start.read());
        sent = new HashMap<>(start.sent());
        unrestored = start.unrestored();
        commits.restoring(partition(), unrestored != null);
    }

    /** Continues from the checkpoint in the task's store, and has the store write a new one with each transaction. */
    public static Progress resume(ProcessingContext context, TopicLogs logs, Commits commits) {
        PartitionStore store = context.getStateStore(PartitionStore.NAME);
        store.writePending();
        Unpacker stored = store.entries().get(PartitionStore.checkpointKey(), ValueFormat.CHECKPOINT);
        Checkpoint start = stored == null ? Checkpoint.NONE : Checkpoint.unpack(stored);
        Progress progress = new Progress(context, start, logs.topicIds(), commits);
        store.endTransactionsWith(progress);
        return progress;
    }

    /**
     * Notes a record as read. Returns false if it has been read before. A record without a leader epoch always counts
     * as new.
     */
    boolean take(String topic, long offset, int leaderEpoch) {
        String topicId = topicIds.getOrDefault(topic, "");
        Position last = read.get(topic);
        if (leaderEpoch >= 0 && last != null && last.topicId().equals(topicId) && last.covers(offset, leaderEpoch)) {
            return false;
        }
        read.put(topic, new Position(topicId, offset, leaderEpoch));
        changed();
        return true;
    }

    /** Counts a record that is about to be written. */
    long countSent(TopicPartition to) {
        changed();
        return sent.merge(to, 1L, Long::sum);
    }

    /** The id of the checkpoint that will cover what is written now. */
    CheckpointId nextId() {
        return new CheckpointId(run, number + 1);
    }

    /** See {@link Checkpoint#unrestored}. */
    public @Nullable Offsets unrestored() {
        return unrestored;
    }

    public void restored() {
        unrestored = null;
        changed();
    }

    private void changed() {
        if (!unwritten) {
            unwritten = true;
            commits.begun(partition());
        }
    }

    @Override
    public boolean due() {
        return unwritten;
    }

    @Override
    public Packer next() {
        unwritten = false;
        uncommitted = true;
        return new Checkpoint(run, ++number, context.currentSystemTimeMs(), read, sent, unrestored).pack();
    }

    @Override
    public void committed() {
        if (uncommitted) {
            uncommitted = false;
            commits.ended(partition());
            commits.restoring(partition(), unrestored != null);
        }
    }

    private int partition() {
        return context.taskId().partition();
    }
}
