package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Rounds limits so that the errors on each resource cancel, which matters when classes expect a request or two. */
final class Rounding {
    /** A limit is never rounded further than a half plus this. */
    private static final double LEAN = 0.3;

    private Rounding() {}

    /**
     * Rounds the limits that are nearest to a whole number first. Each later one is biased so as to offset the load
     * that the earlier ones have added.
     */
    static double[] balanced(LimitProblem problem, double[] limits) {
        NetworkModel model = problem.model;
        double[] rounded = problem.byClass(c -> Math.floor(limits[c]));
        double[] chance = problem.scenarios.chanceOfBinding(rounded);
        double[] excess = new double[model.resources()];
        IntStream.range(0, limits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> Math.abs(limits[c] - Math.rint(limits[c]))))
                .forEachOrdered(c -> {
                    int[] route = model.routes(c)[0].resources();
                    double load = chance[c] * model.chargeable(c);
                    double fraction = limits[c] - rounded[c];
                    double added = 0;
                    for (int resource : route) {
                        added += excess[resource] / route.length;
                    }
                    double lean = Math.max(-LEAN, Math.min(LEAN, added * chance[c] / model.chargeable(c)));
                    rounded[c] += fraction - lean >= 0.5 ? 1 : 0;
                    for (int resource : route) {
                        excess[resource] += load * (rounded[c] - limits[c]);
                    }
                });
        return rounded;
    }
}
