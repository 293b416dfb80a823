package io.bookgate.controller.gate.timers;

import java.time.Duration;

/**
 * The time by which holds expire. While requests come it is theirs, so that a confirmation which was sent in time and has
 * waited in a backlog still finds its hold. On a quiet partition it is the wall clock's.
 */
public final class HoldClock {
    private static final long QUIET = Duration.ofMillis(250).toMillis();

    /** For a backlog to begin to arrive. */
    private static final long AFTER_START = Duration.ofSeconds(3).toMillis();

    /** A sender whose clock is behind holds expiries back by no more than this, once a start is as long ago. */
    private static final long MOST_BEHIND = Duration.ofMinutes(2).toMillis();

    private final long startedAt;
    private long quietFrom;

    public HoldClock(long now) {
        startedAt = now;
        quietFrom = now + AFTER_START;
    }

    /** A request has come. A timestamp in the future expires nobody else's hold. */
    public long atRequest(long writtenAt, long now) {
        quietFrom = Math.max(quietFrom, now + QUIET);
        return Math.min(writtenAt, now);
    }

    public long atTick(long now) {
        return now >= quietFrom ? now : now - startedAt > MOST_BEHIND ? now - MOST_BEHIND : -1;
    }
}
