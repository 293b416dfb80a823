package io.bookgate.optimizer.policy.limits;

import java.util.SplittableRandom;

/**
 * Decides which classes need no limit. Gradients fade where a limit seldom binds, and say nothing at all about a class
 * without demand, so such a class is asked directly whether one more unit of it pays.
 */
final class Opening {
    private static final double SELDOM = 0.25;
    /** A unit that loses less than this share of its fare breaks even. */
    private static final double TIE = 0.005;
    /** A class without demand that loses less than this share of its fare keeps one unit open, since so may any. */
    private static final double NEAR_TIE = 0.25;
    /** The units' worth of weight that the mean gain has beside the gains in periods when the limit would bind. */
    private static final double PRIOR_UNITS = 2;

    private Opening() {}

    /** By class, the least limit that it should have: infinite for no limit, otherwise 0 or 1. */
    static double[] floors(LimitProblem problem, double[] limits, int plays, long seed) {
        double[] chance = problem.scenarios.chanceOfBinding(limits);
        double[] gain = gains(problem, limits, limits, plays, seed);
        double[] trial =
                problem.byClass(c -> chance[c] <= SELDOM && gain[c] >= -TIE ? Double.POSITIVE_INFINITY : limits[c]);
        // Costs rise with load, so a class whose last unit pays with all of these open has paid all the way up.
        double[] gainWhenOpen = gains(problem, limits, trial, plays, seed);
        return problem.byClass(c -> {
            if (trial[c] == Double.POSITIVE_INFINITY && gainWhenOpen[c] >= -TIE) {
                return Double.POSITIVE_INFINITY;
            }
            return problem.scenarios.mean(c) < 0.05 && gain[c] >= -NEAR_TIE ? 1 : 0;
        });
    }

    /** By class, the gain of one more unit as a share of its fare, weighted by what {@code trial} adds to sales. */
    private static double[] gains(LimitProblem problem, double[] limits, double[] trial, int plays, long seed) {
        double[] gains = new double[limits.length];
        double[] weights = new double[limits.length];
        SplittableRandom random = new SplittableRandom(seed);
        try (RevenueGradient gradient = new RevenueGradient(problem.forecast, problem.scenarios, Differences.DUALS)) {
            for (int play = 0; play < plays; play++) {
                Scenario scenario = problem.scenarios.get(play % problem.scenarios.count());
                gradient.play(scenario, trial, random);
                for (int c = 0; c < gains.length; c++) {
                    double weight =
                            PRIOR_UNITS / plays + Math.max(0, Math.min(trial[c], scenario.peaks[c]) - limits[c]);
                    gains[c] += weight * gradient.gainOfOneMore(c);
                    weights[c] += weight;
                }
            }
        }
        return problem.byClass(c -> gains[c] == 0
                ? 0
                : gains[c] / weights[c] / problem.forecast.of(c).traits().fare());
    }
}
