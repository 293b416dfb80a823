package io.bookgate.optimizer.projection;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** A count of which the mean and the variance are known. A Poisson count whose rate is gamma has this law. */
public record NegativeBinomial(double mean, double variance) {
    /** Less than this is nothing. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The law needs more variance than Poisson's, if only just. */
    private static final double LEAST_DISPERSION = 1.001;

    /** From this mean on, the gamma law of the rate is as good and is quicker. */
    private static final double LARGE = 10_000;

    /** The chance of at most so many. */
    double atMost(double count) {
        if (count < 0 || mean < NEGLIGIBLE) {
            return count < 0 ? 0 : 1;
        }
        double dispersion = Math.max(LEAST_DISPERSION, variance / mean);
        return mean > LARGE
                ? GammaDistribution.of(mean / dispersion, dispersion).cumulativeProbability(count + 0.5)
                : BetaDistribution.of(mean / (dispersion - 1), count + 1).cumulativeProbability(1 / dispersion);
    }

    /** The mean of the count, if it is cut off at a whole number. */
    public double meanUpTo(double most) {
        if (most <= 0 || mean < NEGLIGIBLE) {
            return 0;
        }
        // Weighted by its own size and lessened by one, the count has the same law with one more success to wait for.
        double dispersion = Math.max(LEAST_DISPERSION, variance / mean);
        double biased = mean + dispersion - 1;
        return mean * new NegativeBinomial(biased, biased * dispersion).atMost(most - 2)
                + most * (1 - atMost(most - 1));
    }

    /** Of whole counts, those whose tails come nearest to a tenth each. */
    Interval interval() {
        return mean < NEGLIGIBLE
                ? Interval.exactly(0)
                : new Interval(
                        mean, Math.min(mean, nearest(Interval.TAIL) + 1), Math.max(mean, nearest(1 - Interval.TAIL)));
    }

    private double nearest(double chance) {
        // By Cantelli's inequality, no tenth lies over three deviations out.
        double reach = 3 * Math.sqrt(Math.max(mean, variance)) + 1;
        double below = Math.max(-1, Math.floor(mean - reach));
        double above = Math.ceil(mean + reach);
        while (above - below > Math.max(1, 1e-9 * above)) {
            double middle = Math.floor((below + above) / 2);
            if (atMost(middle) < chance) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return chance - atMost(below) < atMost(above) - chance ? below : above;
    }
}
