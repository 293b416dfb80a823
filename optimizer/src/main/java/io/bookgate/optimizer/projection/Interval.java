package io.bookgate.optimizer.projection;

import java.util.Arrays;

/** An expected value, and the range that holds the outcome four times in five. */
public record Interval(double mean, double low, double high) {
    /** The chance of an outcome below the range, and of one above it. */
    static final double TAIL = 0.1;

    public static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    /** From equally likely outcomes. It sorts them. */
    static Interval of(double[] outcomes) {
        Arrays.sort(outcomes);
        double mean = Arrays.stream(outcomes).average().orElseThrow();
        return new Interval(
                mean, Math.min(mean, quantile(outcomes, TAIL)), Math.max(mean, quantile(outcomes, 1 - TAIL)));
    }

    private static double quantile(double[] sorted, double share) {
        double at = Math.max(0, Math.min(sorted.length - 1, share * sorted.length - 0.5));
        int below = (int) at;
        return sorted[below] + (at - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    public Interval plus(double amount) {
        return new Interval(mean + amount, low + amount, high + amount);
    }
}
