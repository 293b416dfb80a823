package io.bookgate.controller.kafka;

import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits as soon as the stream thread has caught up, and otherwise leaves it to the commit interval. A decision is
 * visible only once it is committed, but a commit costs the same for one decision as for ten thousand. A short fixed
 * interval is quick while the load is light, and spends all its time committing just when a backlog needs clearing.
 * {@link CommitTiming} says when, and this asks Streams.
 */
public final class CommitPace {
    private static final Duration RECHECK = Duration.ofMillis(4);
    private static final ThreadLocal<CommitTiming> TIMING = ThreadLocal.withInitial(CommitTiming::new);

    private final ProcessingContext context;
    private final CommitTiming timing = TIMING.get();
    private final Pacer recheck;

    /** Tells this thread's tasks of a poll; see {@code WatchedConsumer}. */
    static void polled(int records, boolean full) {
        TIMING.get().polled(records, full, System.nanoTime());
    }

    /** Create one for each task, on its stream thread. */
    public CommitPace(ProcessingContext context) {
        this.context = context;
        recheck = new Pacer(context, RECHECK, () -> !commitIfDue(System.nanoTime()));
    }

    /** A record from the last poll has been processed. */
    public void processed() {
        long now = System.nanoTime();
        timing.processed(now);
        commitNowOrLater(now);
    }

    /** Something has been sent that its reader is waiting for. */
    public void wrote() {
        long now = System.nanoTime();
        timing.wrote(now);
        commitNowOrLater(now);
    }

    private void commitNowOrLater(long now) {
        if (!commitIfDue(now)) {
            recheck.wake();
        }
    }

    /** Returns whether nothing is left to commit. */
    private boolean commitIfDue(long now) {
        if (timing.takeDue(now)) {
            context.commit();
        }
        return !timing.anyUncommitted();
    }

    public void close() {
        recheck.stop();
    }
}
