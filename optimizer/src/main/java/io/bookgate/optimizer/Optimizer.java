package io.bookgate.optimizer;

import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import java.util.List;

/** Finds a network's controls under its own policy, as the updater would. */
public final class Optimizer {
    private Optimizer() {}

    /** The controls for the demand that the network's classes state. */
    public static Controls optimize(Network network) {
        return plan(network, List.of(), Situation.DEFAULT_SEED).own();
    }

    /**
     * Learns controls from a history: first those of any seasons, and last the network's own. The same arguments give
     * the same controls.
     *
     * @param history one aggregate per period, oldest first
     */
    public static List<Controls> learn(Network network, List<Aggregate> history, long seed) {
        return plan(network, history, seed).all();
    }

    private static Plan plan(Network network, List<Aggregate> history, long seed) {
        return Planner.plan(new Situation(network, history, List.of(), List.of(), seed));
    }
}
