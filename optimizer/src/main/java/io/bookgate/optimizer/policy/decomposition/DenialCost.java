package io.bookgate.optimizer.policy.decomposition;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What overbooking one row is expected to cost, as its load at the close varies with the mix of classes held fixed. The
 * cheapest are denied first, so the cost is a sum over layers of penalty: each layer is paid on whatever the classes at
 * or above it bring beyond the capacity. Show-ups and capacity are taken as normal, the latter cut off at 0.
 */
public final class DenialCost {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** With one layer, every denial would cost the mean penalty, where in truth the cheapest go first. */
    private static final int LAYERS = 10;

    private final double capacity;
    private final double capacityDeviation;
    private final double negative;
    private final double noise;
    /** The mean penalty of each layer, in rising order. */
    private final double[] penalties = new double[LAYERS];

    /** What one class brings to the row: its expected show-ups, and the cost of denying one unit of the row to them. */
    record Share(double load, double penalty) {}

    /**
     * Takes the classes on the books.
     *
     * @param noise the variance of what turns up, per unit that is expected to
     */
    DenialCost(List<Share> shares, double capacity, double capacityCv, double noise) {
        this.capacity = capacity;
        this.noise = noise;
        capacityDeviation = capacity * capacityCv;
        negative = capacityDeviation > 0 ? NORMAL.cumulativeProbability(-1 / capacityCv) : 0;
        double layer = shares.stream().mapToDouble(Share::load).sum() / LAYERS;
        double below = 0;
        for (Share share : shares.stream()
                .sorted(Comparator.comparingDouble(Share::penalty))
                .toList()) {
            for (int k = 0; k < LAYERS && layer > 0; k++) {
                double overlap = Math.min(below + share.load(), (k + 1) * layer) - Math.max(below, k * layer);
                penalties[k] += Math.max(0, overlap) / layer * share.penalty();
            }
            below += share.load();
        }
    }

    /** The expected cost when this much is expected to turn up. */
    public double cost(double load) {
        double cost = 0;
        for (int k = 0; k < LAYERS; k++) {
            double excess = excess(load * (LAYERS - k) / LAYERS);
            if (excess == 0) {
                break;
            }
            cost += (penalties[k] - (k == 0 ? 0 : penalties[k - 1])) * excess;
        }
        return cost;
    }

    /** The chance that the row's price on the day is above {@code penalty}, so that a unit of that cost is denied. */
    public double chanceAbove(double load, double penalty) {
        int k = 0;
        while (k < LAYERS && penalties[k] <= penalty) {
            k++;
        }
        double dearer = load * (LAYERS - k) / LAYERS;
        double nudge = 1e-3 * Math.max(capacity, 1e-9);
        return k == LAYERS ? 0 : Math.min(1, Math.max(0, (excess(dearer + nudge) - excess(dearer)) / nudge));
    }

    private double excess(double load) {
        double deviation = Math.sqrt(capacityDeviation * capacityDeviation + noise * load);
        double excess = above(load - capacity, deviation);
        if (negative > 1e-6) {
            excess = (excess - above(-capacity, capacityDeviation) - load * negative) / (1 - negative);
        }
        return Math.max(0, excess);
    }

    /** The mean of the positive part of a normal variable. */
    private static double above(double mean, double deviation) {
        if (Math.abs(mean) >= 5 * deviation) {
            return Math.max(0, mean);
        }
        double z = mean / deviation;
        return mean * NORMAL.cumulativeProbability(z) + deviation * NORMAL.density(z);
    }
}
