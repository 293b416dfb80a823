package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.Ladders;
import java.util.SplittableRandom;

/**
 * Decides which classes need no limit. Gradients fade where a limit seldom binds, and say nothing about a class without
 * demand, so for such a class it tests directly whether one more unit pays. A ladder fare that undercuts others is not
 * tested, since what it costs them shows only in the gradient.
 */
final class OpenClasses {
    private static final double SELDOM = 0.2;
    /** The units per period, or the chance of binding, below which hardly anything is at stake. */
    private static final double NO_DEMAND = 0.05;
    /** A unit that loses less than this share of its fare breaks even. */
    private static final double TIE = 0.005;
    /** A class without demand that loses less than this share of its fare keeps one unit open. */
    private static final double NEAR_TIE = 0.25;
    /** The units' worth of weight that the mean gain has beside the gains in periods when the limit would bind. */
    private static final double PRIOR_UNITS = 2;

    private OpenClasses() {}

    /** By class, the least limit that it should have: infinite for no limit, otherwise 0 or 1. */
    static double[] floors(LimitProblem problem, double[] limits, int plays, long seed) {
        double[] chance = problem.scenarios.chanceOfBinding(limits);
        Ladders ladders = problem.model.ladders();
        Gains now = new Gains(problem, limits, limits, plays, seed);
        double[] trial = problem.byClass(c -> !ladders.undercuts(c) && chance[c] <= SELDOM && now.pays(c, chance[c])
                ? Double.POSITIVE_INFINITY
                : limits[c]);
        // Costs rise with load, so a class whose last unit pays with all of these open has paid all the way up.
        Gains whenOpen = new Gains(problem, limits, trial, plays, seed);
        return problem.byClass(c -> {
            if (ladders.undercuts(c)) {
                return 0;
            }
            if (trial[c] == Double.POSITIVE_INFINITY && whenOpen.pays(c, chance[c])) {
                return Double.POSITIVE_INFINITY;
            }
            return problem.scenarios.mean(c) < NO_DEMAND && now.mean(c) >= -NEAR_TIE * now.fares[c] ? 1 : 0;
        });
    }

    /** By class, the gain from one more unit under {@code trial}, with each period weighted by what that adds. */
    private static final class Gains {
        private final double[] fares;
        private final double[] weights;
        private final double[] squaredWeights;
        private final double[] sums;
        private final double[] squares;

        Gains(LimitProblem problem, double[] limits, double[] trial, int plays, long seed) {
            fares = problem.byClass(c -> problem.forecast.of(c).traits().fare());
            weights = new double[limits.length];
            squaredWeights = new double[limits.length];
            sums = new double[limits.length];
            squares = new double[limits.length];
            SplittableRandom random = new SplittableRandom(seed);
            try (RevenueGradient sale = new RevenueGradient(problem.forecast, problem.scenarios, Differences.DUALS)) {
                for (int play = 0; play < plays; play++) {
                    Scenario scenario = problem.scenarios.get(play % problem.scenarios.count());
                    sale.play(scenario, trial, random);
                    for (int c = 0; c < limits.length; c++) {
                        double added = Math.max(0, Math.min(trial[c], scenario.peaks[c]) - limits[c]);
                        add(c, PRIOR_UNITS / plays + added, sale.gainOfOneMore(c));
                    }
                }
            }
        }

        private void add(int c, double weight, double gain) {
            weights[c] += weight;
            squaredWeights[c] += weight * weight;
            sums[c] += weight * gain;
            squares[c] += weight * gain * gain;
        }

        double mean(int c) {
            return sums[c] / weights[c];
        }

        /** The more often the limit binds, the more a mistake would cost, and the surer the gain must be. */
        boolean pays(int c, double chance) {
            double variance = Math.max(0, squares[c] / weights[c] - mean(c) * mean(c));
            double error = Math.sqrt(variance * squaredWeights[c]) / weights[c];
            return mean(c) - Math.min(1, chance / NO_DEMAND) * error >= -TIE * fares[c];
        }
    }
}
