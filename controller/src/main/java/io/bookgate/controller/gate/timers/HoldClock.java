package io.bookgate.controller.gate.timers;

import java.time.Duration;

/**
 * The clock by which holds expire. While requests are arriving, it follows their timestamps, so that a confirmation
 * which was sent in time and has waited in a backlog still finds its hold. On a quiet partition it follows the wall
 * clock.
 */
public final class HoldClock {
    private static final long QUIET = Duration.ofMillis(250).toMillis();

    /** How long after a start to wait for a backlog to begin to arrive. */
    private static final long AFTER_START = Duration.ofSeconds(3).toMillis();

    /**
     * The longest that a sender with a slow clock can delay expiries. The limit applies once the partition has been
     * running for this long.
     */
    private static final long MOST_BEHIND = Duration.ofMinutes(2).toMillis();

    private final long startedAt;
    private long quietFrom;

    public HoldClock(long now) {
        startedAt = now;
        quietFrom = now + AFTER_START;
    }

    /**
     * The time to use when a request arrives. It is never in the future, so a wrong timestamp cannot expire other
     * holds.
     */
    public long atRequest(long writtenAt, long now) {
        quietFrom = Math.max(quietFrom, now + QUIET);
        return Math.min(writtenAt, now);
    }

    public long atTick(long now) {
        return now >= quietFrom ? now : now - startedAt > MOST_BEHIND ? now - MOST_BEHIND : -1;
    }
}
