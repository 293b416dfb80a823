package io.bookgate.optimizer.projection;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.descriptive.Quantile;

/** An expected value, and the range that holds the outcome four times in five. */
public record Interval(double mean, double low, double high) {
    /** The chance of an outcome below the range, and of one above it. */
    static final double TAIL = 0.1;

    /** With few outcomes, this estimate of a quantile is as often too high as too low (Hyndman and Fan, 1996). */
    private static final Quantile QUANTILE = Quantile.withDefaults().with(Quantile.EstimationMethod.HF8);

    /** Sums of the same fares in another order may differ by this share. */
    private static final double TIE = 1e-9;

    public static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    /**
     * The interval of equally likely outcomes. Usually a tenth of them lies beyond each end. Where many are tied at one
     * extreme, as when a period is likely to sell out, none can fall beyond that end, so the other end leaves out a
     * fifth.
     */
    static Interval of(double[] outcomes) {
        DoubleSummaryStatistics all = Arrays.stream(outcomes).summaryStatistics();
        double mean = all.getAverage();
        if (Double.isInfinite(mean)) {
            return exactly(mean);
        }
        double[] ends = QUANTILE.evaluate(outcomes.clone(), TAIL, 2 * TAIL, 1 - 2 * TAIL, 1 - TAIL);
        boolean capped = isTie(ends[3], all.getMax());
        boolean floored = isTie(ends[0], all.getMin());
        return new Interval(
                mean,
                Math.min(mean, capped && !floored ? ends[1] : ends[0]),
                Math.max(mean, floored && !capped ? ends[2] : ends[3]));
    }

    private static boolean isTie(double one, double other) {
        return Math.abs(one - other) <= TIE * Math.abs(other);
    }

    /** Applies a non-decreasing function to the mean and to both ends. */
    public Interval map(DoubleUnaryOperator change) {
        return new Interval(change.applyAsDouble(mean), change.applyAsDouble(low), change.applyAsDouble(high));
    }

    public Interval plus(double amount) {
        return new Interval(mean + amount, low + amount, high + amount);
    }
}
