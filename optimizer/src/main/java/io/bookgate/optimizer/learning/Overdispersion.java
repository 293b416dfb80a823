package io.bookgate.optimizer.learning;

import java.util.Arrays;
import java.util.List;

/**
 * How much periods vary around their forecast beyond Poisson noise, for all classes together and for each alone. Each
 * recent period is compared with the mean of its neighbours in time, so slow patterns and drift hardly affect the
 * result.
 */
final class Overdispersion {

    /** How many recent periods are used. Two years of weeks are enough for a variance, and bound the work. */
    static final int JUDGED = 104;

    /**
     * How many periods on each side a period is compared with. With more, a season would be mistaken for random
     * variation.
     */
    static final int NEIGHBOURS = 2;
    /** The periods' worth of evidence that it takes for a class to depart half way from the others. */
    private static final double PRIOR = 10;

    private final double common;
    private final double overall;
    private final double[] dispersion;

    /** By class, the units of one or more periods, and how many usual periods they cover. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Counts(double[] count, double[] exposure) {
        static Counts of(List<Observation> together, int classes) {
            Counts sums = new Counts(new double[classes], new double[classes]);
            for (Observation period : together) {
                Sums.add(sums.count, 1, period.count);
                Sums.add(sums.exposure, 1, period.exposure);
            }
            return sums;
        }
    }

    /** Takes periods in time order, in the groups that one solve is for. */
    Overdispersion(List<List<Observation>> history, int classes) {
        List<Counts> periods = history.subList(Math.max(0, history.size() - JUDGED), history.size()).stream()
                .map(together -> Counts.of(together, classes))
                .toList();
        double[] squares = new double[classes];
        double[] expected = new double[classes];
        double[] cases = new double[classes];
        double levelSquares = 0;
        double levelNoise = 0;
        double levels = 0;
        for (int j = 0; periods.size() > 2 && j < periods.size(); j++) {
            Counts period = periods.get(j);
            double[] means = new double[classes];
            double[] weights = neighbours(periods, j, means);
            double due = Sums.dot(period.exposure, means);
            if (due <= 0) {
                continue;
            }
            double total = 0;
            for (int c = 0; c < classes; c++) {
                total += weights[c] > 0 ? period.count[c] : 0;
            }
            double level = total / due;
            double inflation =
                    1 + 1.0 / (Math.min(periods.size(), j + NEIGHBOURS + 1) - Math.max(0, j - NEIGHBOURS) - 1);
            levelSquares += Math.min(1, (level - 1) * (level - 1)) / inflation;
            levelNoise += 1 / due;
            levels++;
            for (int c = 0; c < classes; c++) {
                double mean = level * means[c] * period.exposure[c];
                if (weights[c] > 0 && period.exposure[c] > 0 && total > 0) {
                    // The level was fitted to these counts, which uses up the class's share of their degrees of
                    // freedom.
                    double freedom = Math.max(0, 1 - mean / total);
                    squares[c] += Math.pow(period.count[c] - mean, 2) / (1 + level * period.exposure[c] / weights[c]);
                    expected[c] += freedom * mean;
                    cases[c] += freedom * Math.min(1, mean);
                }
            }
        }
        double pooled = Sums.of(expected) > 1e-6 ? Sums.of(squares) / Sums.of(expected) : 1;
        overall = Math.max(1, 1 + (pooled - 1) * Sums.of(cases) / (Sums.of(cases) + PRIOR));
        dispersion = new double[classes];
        Arrays.setAll(
                dispersion,
                c -> expected[c] > 1e-6
                        ? (cases[c] * squares[c] / expected[c] + PRIOR * overall) / (cases[c] + PRIOR)
                        : overall);
        common = Math.max(0, levelSquares - overall * levelNoise) / (levels + 2);
    }

    /** Fills in the neighbours' mean by class, and gives the exposure behind each. */
    private static double[] neighbours(List<Counts> periods, int j, double[] means) {
        double[] weights = new double[means.length];
        for (int k = Math.max(0, j - NEIGHBOURS); k < Math.min(periods.size(), j + NEIGHBOURS + 1); k++) {
            for (int c = 0; k != j && c < means.length; c++) {
                means[c] += periods.get(k).count[c];
                weights[c] += periods.get(k).exposure[c];
            }
        }
        Arrays.setAll(means, c -> weights[c] > 0 ? means[c] / weights[c] : 0);
        return weights;
    }

    /** The variance of the factor that scales all classes of a period. */
    double common() {
        return common;
    }

    /** The variance of a class's count over its mean, given that factor; at least 1. */
    double dispersion(int c) {
        return Math.max(1, dispersion[c]);
    }

    /** The variance of a count over its mean, pooled over the classes. */
    double dispersion() {
        return overall;
    }
}
