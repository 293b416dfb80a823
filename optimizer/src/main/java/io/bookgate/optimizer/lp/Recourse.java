package io.bookgate.optimizer.lp;

import io.bookgate.inventory.network.NetworkModel;
import java.util.stream.IntStream;

/**
 * The paper's Γ: the least total penalty with which those who showed up can be served, over all their routes. With
 * fares as the penalties and demand as the show-ups, it is also the deterministic LP and the hindsight LP. A solver
 * starts from its last solution, and belongs to one thread.
 */
public interface Recourse extends AutoCloseable {
    /** The system property that, set to {@code glop}, makes GLOP solve everything. */
    String SOLVER_PROPERTY = "bookgate.recourse";

    /** The faster solver for this model. The kernel's dense inverse loses only on very many rows with fixed routes. */
    static Recourse of(NetworkModel model) {
        boolean vastAndSparse = model.rows() > 800 && flexibleClasses(model) == 0;
        return vastAndSparse || "glop".equals(System.getProperty(SOLVER_PROPERTY)) ? glop(model) : kernel(model);
    }

    /**
     * Roughly how many seconds a solve takes beyond a pass over the classes. Alternative routes tie all resources
     * together, so that pivots grow both many and dense.
     */
    static double secondsPerSolve(NetworkModel model) {
        return 1e-9 * model.rows() * model.rows() * (20 + flexibleClasses(model));
    }

    private static long flexibleClasses(NetworkModel model) {
        return IntStream.range(0, model.classes())
                .filter(c -> model.routes(c).length > 1)
                .count();
    }

    /** Bookgate's own dual simplex, which falls back to GLOP for any day whose solution it cannot verify. */
    static Recourse kernel(NetworkModel model) {
        return new KernelRecourse(model);
    }

    /** OR-Tools' general solver. The first call loads native libraries. */
    static Recourse glop(NetworkModel model) {
        return new GlopRecourse(model);
    }

    /** The least penalty. The other methods describe this solution. */
    double solve(ServiceDay day);

    /** The units of a class that are served. */
    double served(int c);

    /** What one more unit of a class would add to the penalty, by the duals. */
    double marginal(int c);

    /** What one more unit of a row's capacity would save. */
    double price(int row);

    @Override
    void close();
}
