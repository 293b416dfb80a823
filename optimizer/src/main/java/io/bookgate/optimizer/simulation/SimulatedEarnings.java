package io.bookgate.optimizer.simulation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** What one set of controls earned on each path of a simulation. */
public final class SimulatedEarnings {
    private final double[] revenue;
    private final double[] loadFactor;
    private final double[] denied;

    SimulatedEarnings(int paths) {
        revenue = new double[paths];
        loadFactor = new double[paths];
        denied = new double[paths];
    }

    void record(int path, double earned, double used, double leftBehind) {
        revenue[path] = earned;
        loadFactor[path] = used;
        denied[path] = leftBehind;
    }

    public int paths() {
        return revenue.length;
    }

    public double revenue(int path) {
        return revenue[path];
    }

    /** The mean revenue per period. */
    public double revenue() {
        return mean(revenue);
    }

    public double loadFactor() {
        return mean(loadFactor);
    }

    public double denied() {
        return mean(denied);
    }

    /** The standard error of {@link #revenue()}. */
    public double standardError() {
        return standardError(path -> revenue[path], revenue());
    }

    /** The standard error of the difference from other controls on the same paths. */
    public double standardErrorAgainst(SimulatedEarnings other) {
        return standardError(path -> revenue[path] - other.revenue[path], revenue() - other.revenue());
    }

    private double standardError(IntToDoubleFunction value, double mean) {
        double squares = 0;
        for (int path = 0; path < paths(); path++) {
            squares += Math.pow(value.applyAsDouble(path) - mean, 2);
        }
        return paths() < 2 ? 0 : Math.sqrt(squares / (paths() - 1) / paths());
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
