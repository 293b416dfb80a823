package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The expected penalty on one leg, by its load at close: the paper's E Γ_j(Z(αw), c), over show-ups and capacity. Those
 * whose denial costs least per unit of space are denied first.
 */
final class DenialCost {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final int CAPACITIES = 200;
    private static final double[] SHOW_UP_SCORES = scores(0, 64);

    private final Leg leg;
    private final Mix mix;
    private final double[] rates;
    private final double[] shareBelow;
    private final double[] costBelow;

    private DenialCost(Leg leg, Mix mix, ToDoubleFunction<Leg.Use> penalty) {
        this.leg = leg;
        this.mix = mix;
        double[] perSpace = leg.uses().stream()
                .mapToDouble(use -> Math.max(0, penalty.applyAsDouble(use)) / use.size())
                .toArray();
        int[] order = IntStream.range(0, perSpace.length)
                .boxed()
                .sorted(Comparator.comparingDouble(u -> perSpace[u]))
                .mapToInt(Integer::intValue)
                .toArray();
        rates = new double[order.length + 1];
        shareBelow = new double[order.length + 1];
        costBelow = new double[order.length + 1];
        for (int i = 0; i < order.length; i++) {
            rates[i] = perSpace[order[i]];
            shareBelow[i + 1] = shareBelow[i] + mix.share(order[i]);
            costBelow[i + 1] = costBelow[i] + mix.share(order[i]) * rates[i];
        }
    }

    /** The cost at each point of the leg's grid, given what denying one unit of each use costs. */
    static double[] byLoad(Leg leg, Mix mix, ToDoubleFunction<Leg.Use> penalty) {
        DenialCost cost = new DenialCost(leg, mix, penalty);
        Network network = leg.forecast().model().network();
        boolean binomial = network.showUps() == Network.ShowUps.BINOMIAL;
        if (binomial && (mix.showUp() == 1 || (leg.unit() == 1 && !network.cargo()))) {
            return cost.overBinomialShowUps();
        }
        return cost.overNormalShowUps(binomial ? 1 - mix.showUp() : 1);
    }

    private double[] overBinomialShowUps() {
        // After w rounds of mixing neighbours, entry z is the expected cost of z who came and w who may.
        double[] mixed = byShown(leg.top());
        double[] expected = new double[leg.top() + 1];
        for (int load = 0; load <= leg.top(); load++) {
            expected[load] = mixed[0];
            for (int z = 0; z < leg.top() - load; z++) {
                mixed[z] += mix.showUp() * (mixed[z + 1] - mixed[z]);
            }
        }
        return expected;
    }

    private double[] overNormalShowUps(double dispersion) {
        double lump = 0;
        for (int u = 0; u < leg.uses().size(); u++) {
            lump += mix.share(u) * leg.uses().get(u).size() / leg.unit();
        }
        double[] costs = byShown(2 * leg.top() + 16);
        double[] expected = new double[leg.top() + 1];
        for (int load = 0; load <= leg.top(); load++) {
            double mean = load * mix.showUp();
            double deviation = Math.sqrt(mean * dispersion * lump);
            for (double score : SHOW_UP_SCORES) {
                double shown = Math.max(0, mean + score * deviation);
                int below = (int) Math.min(shown, costs.length - 2);
                double cost = costs[below] + (shown - below) * (costs[below + 1] - costs[below]);
                expected[load] += cost / SHOW_UP_SCORES.length;
            }
        }
        return expected;
    }

    /** The cost, averaged over capacity, by the grid points of load that show up. */
    private double[] byShown(int last) {
        double[] capacities = capacities();
        double[] costs = new double[last + 1];
        for (int point = 1; point <= last; point++) {
            double shown = point * leg.unit();
            int cheapest = rates.length - 1;
            for (int i = 0; i < capacities.length && capacities[i] < shown; i++) {
                double denied = 1 - capacities[i] / shown;
                while (shareBelow[cheapest] > denied) {
                    cheapest--;
                }
                double perSpace = costBelow[cheapest] + (denied - shareBelow[cheapest]) * rates[cheapest];
                costs[point] += shown * perSpace / capacities.length;
            }
        }
        return costs;
    }

    /** Equally likely capacities, rising. */
    private double[] capacities() {
        NetworkModel model = leg.forecast().model();
        double mean = model.capacity(leg.row());
        double cv = model.capacityCv(leg.row() / model.dimensions());
        if (cv == 0) {
            return new double[] {mean};
        }
        return Arrays.stream(scores(NORMAL.cumulativeProbability(-1 / cv), CAPACITIES))
                .map(score -> mean * (1 + cv * score))
                .toArray();
    }

    /** Evenly spaced quantiles of a standard normal variable without the lowest share {@code cut} of its values. */
    private static double[] scores(double cut, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> NORMAL.inverseCumulativeProbability(cut + (1 - cut) * (i + 0.5) / count))
                .toArray();
    }
}
