package io.bookgate.controller.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits as soon as the stream thread has caught up, and otherwise leaves it to the commit interval. A decision is
 * visible only once it is committed, but a commit costs the same for one decision as for ten thousand. A short fixed
 * interval is quick while the load is light, and spends all its time committing just when a backlog needs clearing.
 */
public final class CommitPace {
    private static final long GAP = Duration.ofMillis(20).toNanos();
    private static final long QUIET = Duration.ofMillis(50).toNanos();
    /** A backlog's polls come back short whenever a fetch is under way, so one short poll does not end it. */
    private static final long BACKLOG = Duration.ofMillis(250).toNanos();

    private static final Duration RECHECK = Duration.ofMillis(4);
    private static final ThreadLocal<Progress> PROGRESS = ThreadLocal.withInitial(Progress::new);

    private final ProcessingContext context;
    private final Progress thread = PROGRESS.get();
    private final Pacer recheck;

    /** One transaction covers all of a thread's tasks. */
    private static final class Progress {
        int unprocessed;
        int fullPolls;
        long lastFullPoll;
        boolean uncommitted;
        long lastRecord;
        long lastCommit = System.nanoTime() - GAP;
    }

    /** Sees each poll of a stream thread's consumer. Two that come back full are a backlog. */
    public static final class Polls implements ConsumerInterceptor<byte[], byte[]> {
        private int full = Integer.MAX_VALUE;

        @Override
        public void configure(Map<String, ?> config) {
            full = Integer.parseInt(String.valueOf(config.get(ConsumerConfig.MAX_POLL_RECORDS_CONFIG))
                    .strip());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            Progress thread = PROGRESS.get();
            thread.unprocessed = records.count();
            if (records.count() >= full) {
                thread.fullPolls++;
                thread.lastFullPoll = System.nanoTime();
            }
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void close() {}
    }

    /** For one task, on its stream thread. */
    public CommitPace(ProcessingContext context) {
        this.context = context;
        recheck = new Pacer(context, RECHECK, () -> !commitIfDue(System.nanoTime()));
    }

    /** A record from the last poll has been processed. */
    public void processed() {
        thread.unprocessed--;
        wrote();
    }

    /** Something has been sent that its reader is waiting for. */
    public void wrote() {
        thread.uncommitted = true;
        thread.lastRecord = System.nanoTime();
        if (!commitIfDue(thread.lastRecord)) {
            recheck.wake();
        }
    }

    /** Returns whether nothing is left to commit. */
    private boolean commitIfDue(long now) {
        thread.fullPolls = now - thread.lastFullPoll < BACKLOG ? thread.fullPolls : 0;
        boolean caughtUp = thread.fullPolls < 2 && (thread.unprocessed <= 0 || now - thread.lastRecord >= QUIET);
        if (thread.uncommitted && caughtUp && now - thread.lastCommit >= GAP) {
            context.commit();
            thread.uncommitted = false;
            thread.lastCommit = now;
        }
        return !thread.uncommitted;
    }

    public void close() {
        recheck.stop();
    }
}
