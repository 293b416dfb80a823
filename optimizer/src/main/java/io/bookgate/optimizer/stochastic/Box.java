package io.bookgate.optimizer.stochastic;

import java.util.Arrays;

/** The feasible set: a finite lower and upper bound on each coordinate. */
public final class Box {
    private final double[] lower;
    private final double[] upper;

    private Box(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new IllegalArgumentException("The box has " + lower.length + " lower bounds and " + upper.length
                    + " upper bounds. Give one of each for every coordinate.");
        }
        for (int i = 0; i < lower.length; i++) {
            if (!(lower[i] <= upper[i] && Double.isFinite(upper[i] - lower[i]))) {
                throw new IllegalArgumentException("Coordinate " + i + " of the box runs from " + lower[i] + " to "
                        + upper[i] + ". Give finite bounds, the lower one first.");
            }
        }
        this.lower = lower;
        this.upper = upper;
    }

    public static Box of(double[] lower, double[] upper) {
        return new Box(lower.clone(), upper.clone());
    }

    /** The same bounds on every coordinate. */
    public static Box cube(int dimension, double lower, double upper) {
        double[] lowers = new double[dimension];
        double[] uppers = new double[dimension];
        Arrays.fill(lowers, lower);
        Arrays.fill(uppers, upper);
        return new Box(lowers, uppers);
    }

    public int dimension() {
        return lower.length;
    }

    public double lower(int i) {
        return lower[i];
    }

    public double upper(int i) {
        return upper[i];
    }

    /** The nearest value that coordinate i may take. */
    double project(int i, double value) {
        return Math.max(lower[i], Math.min(upper[i], value));
    }
}
