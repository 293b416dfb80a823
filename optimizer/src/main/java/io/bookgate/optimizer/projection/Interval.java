package io.bookgate.optimizer.projection;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.descriptive.Quantile;

/** An expected value, and the range that holds the outcome four times in five. */
public record Interval(double mean, double low, double high) {
    /** The chance of an outcome below the range, and of one above it. */
    static final double TAIL = 0.1;

    /** Each outcome stands in the middle of its share of the chances. */
    private static final Quantile QUANTILE = Quantile.withDefaults().with(Quantile.EstimationMethod.HF5);

    public static Interval exactly(double value) {
        return new Interval(value, value, value);
    }

    /** From equally likely outcomes. It reorders them. */
    static Interval of(double[] outcomes) {
        double[] range = QUANTILE.evaluate(outcomes, TAIL, 1 - TAIL);
        double mean = Arrays.stream(outcomes).average().orElseThrow();
        return new Interval(mean, Math.min(mean, range[0]), Math.max(mean, range[1]));
    }

    /** With each of its three figures changed by a function that never falls. */
    public Interval map(DoubleUnaryOperator change) {
        return new Interval(change.applyAsDouble(mean), change.applyAsDouble(low), change.applyAsDouble(high));
    }

    public Interval plus(double amount) {
        return new Interval(mean + amount, low + amount, high + amount);
    }
}
