package io.bookgate.inventory.network;

import java.util.Arrays;

/**
 * The spans of time left in which demand is counted: single days near the end, and wider ones further out. They do not
 * depend on a network's horizon, so history survives a change to it. Stored counters use these numbers: append only.
 */
public final class Spans {
    private static final int[] FIRST_DAY = {
        0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 14, 18, 23, 30, 38, 48, 60, 75, 92, 110, 130, 155, 185, 220, 260, 310, 366, 550
    };

    public static final int COUNT = FIRST_DAY.length;

    private Spans() {}

    /** The span that holds a time left; 0 is the last day. */
    public static int of(double daysBefore) {
        int found = Arrays.binarySearch(FIRST_DAY, (int) Math.max(0, daysBefore));
        return found >= 0 ? found : -found - 2;
    }

    /** The smallest time left in a span. */
    public static int from(int span) {
        return FIRST_DAY[span];
    }

    /** The time left at which a span starts, given the horizon. */
    public static int to(int span, int horizonDays) {
        return span + 1 < COUNT ? Math.min(FIRST_DAY[span + 1], horizonDays) : horizonDays;
    }

    /** The span that holds a time left, where anything earlier than the horizon counts as its first day. */
    public static int of(double daysBefore, int horizonDays) {
        return of(Math.min(daysBefore, horizonDays - 1));
    }

    /** The days in a span, given the horizon. */
    public static int days(int span, int horizonDays) {
        return to(span, horizonDays) - from(span);
    }

    /** How many spans a horizon has. */
    public static int within(int horizonDays) {
        return of(horizonDays - 1) + 1;
    }
}
