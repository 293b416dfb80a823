package io.bookgate.controller.kafka;

import java.time.Duration;

/**
 * Decides when a stream thread should commit the transaction that covers all its tasks. A request that comes alone is
 * committed at once. The more records the last commit held, the longer the next one waits for further records. Under a
 * backlog, the commit interval decides. Times are in nanoseconds.
 */
final class CommitTiming {
    /** Per record of the last commit beyond the first. Batches therefore grow from about 500 records a second. */
    private static final long GAP_PER_RECORD = Duration.ofMillis(2).toNanos();

    private static final long LONGEST_GAP = Duration.ofMillis(20).toNanos();

    /** After so long without a record, what is left of a poll is waiting for another topic. */
    private static final long QUIET = Duration.ofMillis(50).toNanos();

    /** A backlog's polls come back short whenever a fetch is under way, so one short poll does not end it. */
    private static final long BACKLOG = Duration.ofMillis(250).toNanos();

    /** A task that is closed drops the records that it holds, so those of earlier polls are expected only so long. */
    private static final long EXPECTED = Duration.ofSeconds(1).toNanos();

    /** Of all recent polls. It is below zero while records come that were no longer expected. */
    private int unprocessed;

    private long unprocessedSince;
    private int fullPolls;
    private long lastFullPoll;
    private long uncommitted;
    private long lastRecord;
    private long lastCommit;
    private long gap;

    /** Two polls that come back full are a backlog. */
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
        // Any number may follow a record that was not expected, and a commit for each would take all the thread's time.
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
