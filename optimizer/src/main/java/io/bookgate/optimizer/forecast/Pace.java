package io.bookgate.optimizer.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * What a period's bookings so far say about those to come. Prices, forecasts and alerts all use this one model. A gamma
 * factor of mean 1 makes a period busy or quiet, its bookings are evidence of that factor, and some share of its lead
 * over the forecast carries over into later demand.
 *
 * @param persistence that share, from -1 to 1. At 0 pace tells nothing, and below 0 early bookings displace late ones
 */
public record Pace(double persistence) {
    /** A busy period stays as busy. This holds unless a history shows otherwise. */
    public static final Pace LASTING = new Pace(1);

    public static final Pace PASSING = new Pace(0);

    /**
     * A floor on the demand to come, relative to the usual. Even if early bookings displace late ones, some still come.
     */
    private static final double LEAST_LEVEL = 0.1;

    /** Returns {@code count} equally likely values of the factor, in rising order, with a mean of exactly 1. */
    public static double[] levels(double variance, int count) {
        GammaDistribution factor = GammaDistribution.of(1 / variance, variance);
        double[] quantiles = IntStream.range(0, count)
                .mapToDouble(k -> factor.inverseCumulativeProbability((k + 0.5) / count))
                .toArray();
        double mean = Arrays.stream(quantiles).sum() / count;
        return Arrays.stream(quantiles).map(level -> level / mean).toArray();
    }

    /** The ratio of the demand to come to its usual value, given that ratio for the demand so far. */
    public double levelToCome(double soFar) {
        return Math.max(Math.min(LEAST_LEVEL, soFar), 1 + persistence * (soFar - 1));
    }

    /**
     * The variance of {@link #levelToCome}, given the variance of the level so far and the variance for a period of
     * which nothing is known.
     */
    public double varianceToCome(double soFar, double unknown) {
        return persistence * persistence * soFar + (1 - persistence * persistence) * unknown;
    }

    /** The chance that the demand to come is at one of the {@link #levels}, given the chance of each so far. */
    public double chanceToCome(int level, double[] soFar) {
        double strength = Math.abs(persistence);
        return strength * soFar[persistence > 0 ? level : soFar.length - 1 - level] + (1 - strength) / soFar.length;
    }
}
