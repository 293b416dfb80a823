package io.bookgate.optimizer.simulation;

import io.bookgate.optimizer.forecast.Choice;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A market's alternatives at one time, and the customers who choose among them. An alternative is one ladder in one
 * period. Offers are given by alternative, as the rank of the cheapest open fare or -1 for none.
 *
 * <p>Each customer has a threshold for each alternative, and takes the offer whose attraction is the greatest multiple
 * of it, if that is over 1. The thresholds are independent exponential variables with a rate of the customer's own. If
 * such rates have the density {@code rate^(closeness - 2)}, the customers together buy exactly what {@link Choice}
 * says, under any offers.
 */
public final class ChoiceSet {
    private final Choice choice;

    /** The attraction of each offer, by alternative and rank. */
    private final double[][] attractions;

    private final double appeals;

    /** Takes each alternative's appeal and, by rank, what it would sell if all moved their fares together. */
    public ChoiceSet(Choice choice, double[] appeals, double[][] willing) {
        this.choice = choice;
        this.appeals = Arrays.stream(appeals).sum();
        attractions = new double[willing.length][];
        Arrays.setAll(
                attractions,
                j -> Arrays.stream(willing[j])
                        .map(each -> choice.attraction(appeals[j], each))
                        .toArray());
    }

    /** The offers with every alternative at its lowest fare. Every customer who would ever buy does so under them. */
    public int[] lowest() {
        return new int[attractions.length];
    }

    /** What one alternative sells under some offers. */
    public double sales(int[] offers, int alternative) {
        return attraction(offers, alternative) * choice.sales(total(offers), appeals);
    }

    private double attraction(int[] offers, int alternative) {
        return offers[alternative] < 0 ? 0 : attractions[alternative][offers[alternative]];
    }

    private double total(int[] offers) {
        double total = 0;
        for (int j = 0; j < offers.length; j++) {
            total += attraction(offers, j);
        }
        return total;
    }

    /**
     * Draws one of those who buy an alternative under some offers.
     *
     * @param quantile the share of them who would pay more for it than this one, if nothing else were on offer
     */
    public Shopper buyer(int[] offers, int bought, double quantile, SplittableRandom random) {
        double closeness = choice.closeness();
        // The multiple of every attraction at which they would just buy. Given that, their rate is a gamma variable.
        double least = Math.pow(quantile, 1 / (1 - closeness));
        double rate = closeness > 0 ? closeness * Draws.gamma(random, 1 / closeness) / (least * total(offers)) : 0;
        double[] thresholds = new double[offers.length];
        for (int j = 0; j < thresholds.length; j++) {
            thresholds[j] = least * attraction(offers, j) + (j == bought ? 0 : random.nextExponential() / rate);
        }
        return new Shopper(attractions, thresholds);
    }
}
