package io.bookgate.optimizer.projection;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** A count of which the mean and the variance are known. A Poisson count whose rate is gamma has this distribution. */
public record NegativeBinomial(double mean, double variance) {
    /** A mean below this is treated as 0. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The distribution needs a variance that is at least slightly above the mean. */
    private static final double LEAST_DISPERSION = 1.001;

    /** Above this mean, a gamma distribution is as accurate and is quicker. */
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
        // The size-biased count, less one, is negative binomial too, with one more success to wait for.
        double dispersion = Math.max(LEAST_DISPERSION, variance / mean);
        double biased = mean + dispersion - 1;
        return mean * new NegativeBinomial(biased, biased * dispersion).atMost(most - 2)
                + most * (1 - atMost(most - 1));
    }

    /** The interval between the whole counts whose tails come nearest to a tenth each. */
    Interval interval() {
        return mean < NEGLIGIBLE
                ? Interval.exactly(0)
                : new Interval(
                        mean, Math.min(mean, nearest(Interval.TAIL) + 1), Math.max(mean, nearest(1 - Interval.TAIL)));
    }

    private double nearest(double chance) {
        // By Cantelli's inequality, the 10% and 90% quantiles lie within three standard deviations of the mean.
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
