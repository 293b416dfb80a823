package io.bookgate.controller.kafka;

import java.time.Duration;

/**
 * Decides when a stream thread should commit the transaction that covers all its tasks. A request that comes alone is
 * committed at once. The more records the last commit held, the longer the next one waits for further records. Under a
 * backlog, the commit interval decides. Times are in nanoseconds.
 */
final class CommitTiming {
    /**
     * The wait before the next commit, for each record of the last commit beyond the first. Batches therefore start to
     * grow at about 500 records a second.
     */
    private static final long GAP_PER_RECORD = Duration.ofMillis(2).toNanos();

    private static final long LONGEST_GAP = Duration.ofMillis(20).toNanos();

    /** If no record is processed for this long, the rest of the poll is assumed to be waiting for another topic. */
    private static final long QUIET = Duration.ofMillis(50).toNanos();

    /**
     * How long after the last full poll a backlog counts as over. One short poll does not end it, because polls come
     * back short whenever a fetch is under way.
     */
    private static final long BACKLOG = Duration.ofMillis(250).toNanos();

    /**
     * How long polled records are expected to be processed. Some never are, because a task that closes drops the
     * records that it holds.
     */
    private static final long EXPECTED = Duration.ofSeconds(1).toNanos();

    /**
     * How many recently polled records are unprocessed. It goes negative if records are processed that were no longer
     * expected.
     */
    private int unprocessed;

    private long unprocessedSince;
    private int fullPolls;
    private long lastFullPoll;
    private long uncommitted;
    private long lastRecord;
    private long lastCommit;
    private long gap;

    /** Notes a poll. Two full polls in quick succession mean a backlog. */
    void polled(int records, boolean full, long now) {
        if (unprocessed <= 0 || now - unprocessedSince >= EXPECTED) {
            unprocessed = 0;
            unprocessedSince = now;
        }
        unprocessed += records;
        if (full) {
            fullPolls++;
            lastFullPoll = now;
        }
    }

    /** A record that was polled has been processed. */
    void processed(long now) {
        unprocessed--;
        wrote(now);
    }

    void wrote(long now) {
        uncommitted++;
        lastRecord = now;
    }

    /** Whether to commit now. If so, the commit is taken as made. */
    boolean takeDue(long now) {
        fullPolls = now - lastFullPoll < BACKLOG ? fullPolls : 0;
        boolean caughtUp = fullPolls < 2 && (unprocessed <= 0 || now - lastRecord >= QUIET);
        // After an unexpected record, any number more may follow. A commit for each would take all the thread's time.
        long wait = unprocessed < 0 ? LONGEST_GAP : gap;
        if (!anyUncommitted() || !caughtUp || (wait > 0 && now - lastCommit < wait)) {
            return false;
        }
        gap = Math.min((uncommitted - 1) * GAP_PER_RECORD, LONGEST_GAP);
        uncommitted = 0;
        lastCommit = now;
        return true;
    }

    boolean anyUncommitted() {
        return uncommitted > 0;
    }
}
