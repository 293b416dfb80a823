package io.bookgate.optimizer.lp;

import io.bookgate.inventory.network.NetworkModel;

/**
 * One day of service: who came, how big they are, what denying them costs and how much room there is. It starts with
 * nobody and the model's means, and is refilled in place between solves.
 */
public final class ServiceDay {
    /** Units to serve, by class. */
    public final double[] shown;
    /** The cost of denying one unit, by class. */
    public final double[] penalty;
    /** What one unit takes, at {@code class × dimensions + dimension}. Always 1 for passengers. */
    public final double[] size;
    /** The capacity on the day, by row. */
    public final double[] capacity;

    public ServiceDay(NetworkModel model) {
        shown = new double[model.classes()];
        penalty = new double[model.classes()];
        size = new double[model.classes() * model.dimensions()];
        capacity = new double[model.rows()];
        for (int c = 0; c < model.classes(); c++) {
            penalty[c] = model.penalty(c);
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                size[c * model.dimensions() + dimension] = model.size(c, dimension);
            }
        }
        for (int row = 0; row < model.rows(); row++) {
            capacity[row] = model.capacity(row);
        }
    }
}
