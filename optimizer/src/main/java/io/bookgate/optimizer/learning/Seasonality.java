package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pattern over the day, the week or the year. It is used only if it forecasts periods that were left out of it better
 * than no pattern does, by a paired test.
 *
 * @param bins such as 52 weeks, in a circle
 * @param width how far a bin's neighbours count, as a standard deviation in bins; 0 for not at all
 */
record Seasonality(int bins, double width) {
    /**
     * The widths that are tried, in weeks. They run from a single week that differs from its neighbours to a whole
     * season.
     */
    private static final double[] WEEK_WIDTHS = {0.7, 1, 1.5, 2.5, 4};

    /** A width at which all bins count alike. */
    private static final double FLAT = 1e9;

    /** A pattern multiplies the controls to solve, so it must also explain this share of the error. */
    private static final double LEAST_GAIN = 0.01;

    /**
     * The threshold of significance, in standard errors. It is above the usual 2 because up to ten patterns are tried.
     */
    private static final double SIGNIFICANT = 2.5;

    /** With fewer periods, the paired test cannot estimate its variance. */
    private static final int LEAST_PERIODS = 12;
    /**
     * The weights that are tried for the overall mix of classes within a bin, in periods. The second is so large that
     * bins differ only in their level.
     */
    private static final double[] BORROWED = {0.5, 50};

    /** The time-of-year pattern, if there is one. A period is left out together with the days around it. */
    static @Nullable Seasonality ofYear(List<Observation> periods) {
        return find(periods, period -> period.slot.week(), CalendarSlot.WEEKS, WEEK_WIDTHS, 6);
    }

    /** Whether periods in different bins, which have no order, differ. */
    static boolean differ(List<Observation> periods, ToIntFunction<Observation> bin, int bins) {
        return find(periods, bin, bins, new double[] {0}, 0) != null;
    }

    /** How much a period in one bin says about another, from 0 to 1. */
    double weight(int bin, int other) {
        int apart = Math.min(Math.abs(bin - other), bins - Math.abs(bin - other));
        if (apart > 3 * width) {
            return 0;
        }
        return apart == 0 ? 1 : Math.exp(-apart * apart / (2 * width * width));
    }

    private static @Nullable Seasonality find(
            List<Observation> periods, ToIntFunction<Observation> bin, int bins, double[] widths, int blockDays) {
        if (periods.size() < LEAST_PERIODS
                || periods.stream().mapToInt(bin).distinct().count() < 2) {
            return null;
        }
        Trial trial = new Trial(periods, bin, bins, blockDays);
        double[] flat = trial.losses(new Seasonality(bins, FLAT), BORROWED[0]);
        Seasonality best = null;
        double bestGain = 0;
        for (double width : widths) {
            for (double borrowed : BORROWED) {
                double[] gains = trial.losses(new Seasonality(bins, width), borrowed);
                Arrays.setAll(gains, j -> flat[j] - gains[j]);
                double gain = Sums.of(gains);
                double variance = Arrays.stream(gains)
                        .map(g -> Math.pow(g - gain / gains.length, 2))
                        .sum();
                if (gain > bestGain && gain > SIGNIFICANT * Math.sqrt(variance) && gain > LEAST_GAIN * Sums.of(flat)) {
                    best = new Seasonality(bins, width);
                    bestGain = gain;
                }
            }
        }
        return best;
    }

    /** Counts and exposures by bin and class, from which blocks of periods are left out in turn. */
    private static final class Trial {
        private final List<Observation> periods;
        private final int[] binOf;
        private final int[] blockStarts;
        private final double[][] counts;
        private final double[][] exposures;
        private final int classes;

        Trial(List<Observation> periods, ToIntFunction<Observation> bin, int bins, int blockDays) {
            this.periods = periods;
            classes = periods.get(0).count.length;
            binOf = periods.stream().mapToInt(bin).toArray();
            counts = new double[bins][classes];
            exposures = new double[bins][classes];
            int[] starts = new int[periods.size() + 1];
            int blocks = 0;
            for (int j = 0; j < periods.size(); j++) {
                add(periods.get(j), 1, counts[binOf[j]], exposures[binOf[j]]);
                if (j == 0
                        || binOf[j] != binOf[j - 1]
                        || periods.get(j).day() - periods.get(j - 1).day() > blockDays) {
                    starts[blocks++] = j;
                }
            }
            starts[blocks] = periods.size();
            blockStarts = Arrays.copyOf(starts, blocks + 1);
        }

        double[] losses(Seasonality pattern, double borrowed) {
            double[][][] near = new double[counts.length][][];
            double[][] all = smoothed(new Seasonality(counts.length, FLAT), 0);
            double[] losses = new double[blockStarts.length - 1];
            for (int block = 0; block < losses.length; block++) {
                List<Observation> out = periods.subList(blockStarts[block], blockStarts[block + 1]);
                int bin = binOf[blockStarts[block]];
                if (near[bin] == null) {
                    near[bin] = smoothed(pattern, bin);
                }
                double[] means = forecast(without(all, out), without(near[bin], out), borrowed);
                for (Observation period : out) {
                    for (int c = 0; c < classes; c++) {
                        losses[block] += Sums.deviance(period.count[c], means[c] * period.exposure[c]);
                    }
                }
            }
            return losses;
        }

        private double[] forecast(double[][] all, double[][] near, double borrowed) {
            double[] means = new double[classes];
            double expected = 0;
            for (int c = 0; c < classes; c++) {
                means[c] = Sums.rate(all[0][c], all[1][c]);
                expected += means[c] * near[1][c];
            }
            double level = (Sums.of(near[0]) + 1) / (expected + 1);
            for (int c = 0; c < classes; c++) {
                means[c] = (near[0][c] + borrowed * level * means[c]) / (near[1][c] + borrowed);
            }
            return means;
        }

        /** The weighted sums around a bin, by class: counts at index 0, and exposures at index 1. */
        private double[][] smoothed(Seasonality pattern, int bin) {
            double[][] sums = new double[2][classes];
            for (int other = 0; other < counts.length; other++) {
                double weight = pattern.weight(bin, other);
                for (int c = 0; weight > 0 && c < classes; c++) {
                    sums[0][c] += weight * counts[other][c];
                    sums[1][c] += weight * exposures[other][c];
                }
            }
            return sums;
        }

        private static double[][] without(double[][] sums, List<Observation> out) {
            double[][] rest = {sums[0].clone(), sums[1].clone()};
            out.forEach(period -> add(period, -1, rest[0], rest[1]));
            return rest;
        }

        private static void add(Observation period, int sign, double[] counts, double[] exposures) {
            for (int c = 0; c < counts.length; c++) {
                counts[c] = Math.max(0, counts[c] + sign * period.count[c]);
                exposures[c] = Math.max(0, exposures[c] + sign * period.exposure[c]);
            }
        }
    }
}
