package io.bookgate.optimizer.policy.classic;

/**
 * Projected stochastic gradient ascent from 0 up to a bound. Each coordinate's gradient is divided by its own running
 * size, so that a step is a share of that coordinate's scale in any currency or unit.
 */
final class Ascent {
    private static final double MEMORY = 0.995;

    final double[] point;
    private final double[] scales;
    private final double[] bounds;
    private final double[] squares;
    private double weight;

    Ascent(double[] start, double[] scales, double[] bounds) {
        point = start.clone();
        this.scales = scales;
        this.bounds = bounds;
        squares = new double[start.length];
    }

    void step(double[] gradient, double share) {
        weight = MEMORY * weight + 1;
        for (int i = 0; i < point.length; i++) {
            squares[i] = MEMORY * squares[i] + gradient[i] * gradient[i];
            if (squares[i] > 0) {
                double moved = point[i] + share * scales[i] * gradient[i] / Math.sqrt(squares[i] / weight);
                point[i] = Math.max(0, Math.min(bounds[i], moved));
            }
        }
    }
}
