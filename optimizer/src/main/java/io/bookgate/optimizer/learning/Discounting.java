package io.bookgate.optimizer.learning;

import java.util.List;

/**
 * Chooses how fast old periods are forgotten. Each of a few discounts is used to forecast the history one period ahead,
 * or one day ahead where a day has several periods. The one with the least recent error is taken, if it clearly beats
 * no discounting.
 */
final class Discounting {

    /**
     * The discounts that are tried. Their memories run from unlimited down to two periods, each about half the one
     * before.
     */
    private static final double[] DISCOUNTS = {1, 0.98, 0.95, 0.9, 0.8, 0.65, 0.5};
    /** How a forecast's error fades, per period, in judging the discounts. */
    private static final double LATELY = 0.96;

    /** The deviance that forgetting must save. A chi-square of one degree passes it by chance once in seventy times. */
    private static final double CLEARLY = 6;

    /** How many recent days are judged. Older errors have faded to under 1%. */
    private static final int JUDGED = 120;

    private Discounting() {}

    /** The present ratio of counts to what was expected of each, under a discount. */
    static double level(double[] counts, double[] expected, double discount) {
        double seen = 0;
        double due = 0;
        for (int j = 0; j < counts.length; j++) {
            seen = discount * seen + counts[j];
            due = discount * due + expected[j];
        }
        return (seen + 0.5) / (due + 0.5);
    }

    /**
     * The discount that best forecasts a series {@code lead} periods ahead. Each count comes with what was expected.
     */
    static double ofLevel(double[] counts, double[] expected, int lead) {
        double[] losses = new double[DISCOUNTS.length];
        double cases = 0;
        for (int k = 0; k < DISCOUNTS.length; k++) {
            double seen = 0;
            double due = 0;
            cases = 0;
            for (int j = lead; j < counts.length; j++) {
                seen = DISCOUNTS[k] * seen + counts[j - lead];
                due = DISCOUNTS[k] * due + expected[j - lead];
                if (due > 0) {
                    losses[k] = LATELY * losses[k] + Sums.deviance(counts[j], expected[j] * seen / due);
                    cases = LATELY * cases + 1;
                }
            }
        }
        return best(losses, cases);
    }

    /**
     * The discount that best forecasts the classes' shares of demand, whatever its level. Periods are grouped by day.
     */
    static double ofMix(List<List<Observation>> days, int classes) {
        double[] losses = new double[DISCOUNTS.length];
        double cases = 0;
        for (int k = 0; k < DISCOUNTS.length; k++) {
            double[] counts = new double[classes];
            double[] exposures = new double[classes];
            double[] means = new double[classes];
            cases = 0;
            for (int j = 0; j < days.size(); j++) {
                double[] count = new double[classes];
                double[] exposure = new double[classes];
                for (Observation period : days.get(j)) {
                    Sums.add(count, 1, period.count);
                    Sums.add(exposure, 1, period.exposure);
                }
                double expected = Sums.dot(exposure, means);
                if (expected > 0 && j >= days.size() - JUDGED) {
                    double level = Sums.of(count) / expected;
                    losses[k] *= LATELY;
                    cases *= LATELY;
                    for (int c = 0; c < classes; c++) {
                        losses[k] += Sums.deviance(count[c], level * means[c] * exposure[c]);
                        cases += Math.min(1, level * means[c] * exposure[c]);
                    }
                }
                for (int c = 0; c < classes; c++) {
                    counts[c] = DISCOUNTS[k] * counts[c] + count[c];
                    exposures[c] = DISCOUNTS[k] * exposures[c] + exposure[c];
                    means[c] = Sums.rate(counts[c], exposures[c]);
                }
            }
        }
        return best(losses, cases);
    }

    private static double best(double[] losses, double cases) {
        int best = 0;
        for (int k = 1; k < losses.length; k++) {
            best = losses[k] < losses[best] ? k : best;
        }
        double dispersion = Math.max(1, losses[best] / Math.max(1, cases));
        return losses[0] - losses[best] > CLEARLY * dispersion ? DISCOUNTS[best] : 1;
    }
}
