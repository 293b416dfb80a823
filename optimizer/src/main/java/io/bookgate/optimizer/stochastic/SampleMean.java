package io.bookgate.optimizer.stochastic;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * ĝ for one coordinate: the mean of φ over a sample, as a function of x. It is tabulated once and interpolated, so that
 * inverting it is cheap. The knots are an even grid and quantiles of the sample, where x ∧ ξ has its kinks.
 */
final class SampleMean {
    private static final int PIECES = 48;

    private final double[] knots;
    private final double[] values;
    /** The last knot at which ĝ is still rising. */
    private final int top;

    private int piece;

    SampleMean(Phi phi, double[][] sample, int i, Box box) {
        double[] sorted =
                Arrays.stream(sample).mapToDouble(xi -> xi[i]).sorted().toArray();
        double width = box.upper(i) - box.lower(i);
        knots = IntStream.rangeClosed(0, PIECES)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(
                        box.lower(i) + width * k / PIECES, sorted[(int) ((sorted.length - 1L) * k / PIECES)]))
                .map(x -> box.project(i, x))
                .sorted()
                .distinct()
                .toArray();
        values = new double[knots.length];
        int rising = 0;
        for (int k = 0; k < knots.length; k++) {
            for (double xi : sorted) {
                values[k] += phi.value(knots[k], xi);
            }
            values[k] /= sorted.length;
            rising = k > 0 && values[k] > values[k - 1] ? k : rising;
        }
        top = rising;
    }

    double at(double x) {
        for (int k = 0; k < top; k++) {
            if (x <= knots[k + 1]) {
                return values[k] + (x - knots[k]) * slope(k);
            }
        }
        return values[top];
    }

    /** The nearest u that is at least a share {@code margin} of ĝ's range from both its ends. */
    double project(double u, double margin) {
        double delta = margin * (values[top] - values[0]);
        return Math.max(values[0] + delta, Math.min(values[top] - delta, u));
    }

    /** The least x at which ĝ reaches u. The search starts where the last one ended. */
    double inverse(double u) {
        if (top == 0) {
            return knots[0];
        }
        while (piece + 1 < top && values[piece + 1] < u) {
            piece++;
        }
        while (piece > 0 && values[piece] >= u) {
            piece--;
        }
        return knots[piece] + (u - values[piece]) / lastSlope();
    }

    /** The slope at the x that {@link #inverse} last returned; 1 where ĝ is flat, so that it can be divided by. */
    double lastSlope() {
        return top > 0 && slope(piece) > 0 ? slope(piece) : 1;
    }

    private double slope(int k) {
        return (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]);
    }
}
