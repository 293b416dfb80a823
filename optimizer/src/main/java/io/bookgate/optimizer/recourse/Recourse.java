package io.bookgate.optimizer.recourse;

import io.bookgate.optimizer.model.Model;

/**
 * The paper's Γ: the least total penalty with which those who showed up can be served, over all their routes. With
 * fares as the penalties and demand as the show-ups, it is also the deterministic LP and the hindsight LP. A solver
 * starts from its last solution, and belongs to one thread.
 */
public interface Recourse extends AutoCloseable {
    /** The best solver for this model. */
    static Recourse of(Model model) {
        return new GlopRecourse(model);
    }

    /** The least penalty. The other methods describe this solution. */
    double solve(Service day);

    /** The units of a class that are served. */
    double served(int c);

    /** What one more unit of a class would add to the penalty, by the duals. */
    double marginal(int c);

    /** What one more unit of a row's capacity would save. */
    double price(int row);

    @Override
    void close();
}
