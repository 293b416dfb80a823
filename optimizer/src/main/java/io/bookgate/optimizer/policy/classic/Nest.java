package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The demand still to come on a leg, nested by fare. EMSR-b pools the j highest fares into one normal demand S at their
 * mean fare f, and closes the next fare while it is below f × P(S > space left).
 */
final class Nest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** Fares are merged into about this many buckets at most, as in an airline's virtual nesting. */
    private static final int BUCKETS = 32;
    /** Keeps the price just below a pool's own lowest fare, which the pool never closes. */
    private static final double JUST_BELOW = 1 - 1e-9;

    private final double[] lowestFare = new double[2 * BUCKETS + 1];
    private final double[] meanFare = new double[lowestFare.length];
    private final double[] mean = new double[lowestFare.length];
    private final double[] deviation = new double[lowestFare.length];
    private int pools;

    private record Demand(double mean, double variance) {
        Demand plus(Demand other) {
            return new Demand(mean + other.mean, variance + other.variance);
        }
    }

    Nest(NetworkRows rows, int row, int stage, ToDoubleFunction<RowUses.Use> fares) {
        NavigableMap<Double, Demand> byFare = new TreeMap<>(Comparator.reverseOrder());
        for (RowUses.Use use : rows.uses(row)) {
            double fare = fares.applyAsDouble(use);
            Demand left = fare > 0 ? left(rows, use, stage) : new Demand(0, 0);
            if (left.mean() > 0) {
                byFare.merge(fare, left, Demand::plus);
            }
        }
        int perBucket = Math.max(1, byFare.size() / BUCKETS);
        int seen = 0;
        Demand pool = new Demand(0, 0);
        double revenue = 0;
        for (Map.Entry<Double, Demand> entry : byFare.entrySet()) {
            pool = pool.plus(entry.getValue());
            revenue += entry.getKey() * entry.getValue().mean();
            if (++seen % perBucket == 0 || seen == byFare.size()) {
                lowestFare[pools] = entry.getKey();
                meanFare[pools] = revenue / pool.mean();
                mean[pools] = pool.mean();
                deviation[pools++] =
                        Math.sqrt(pool.variance() + rows.forecast.commonLumpiness() * pool.mean() * pool.mean());
            }
        }
    }

    /** The space that a use will ask for from a stage on and still hold at close, without the common lumpiness. */
    private static Demand left(NetworkRows rows, RowUses.Use use, int from) {
        ClassForecast demand = rows.forecast.of(use.c());
        double units = 0;
        for (int stage = from; stage < rows.stages.count(); stage++) {
            units += use.share()
                    * rows.wanted(use.c(), stage)
                    * rows.stages.arrival[stage][use.c()]
                    / demand.traits().showUp();
        }
        double variance = units * (2 * demand.traits().party() - 1)
                + units * units * demand.traits().lumpiness() * (1 + rows.forecast.commonLumpiness());
        return new Demand(units * use.size(), variance * use.size() * use.size());
    }

    /** The least fare that the last unit of the space left is sold at. */
    double value(double spaceLeft) {
        double value = 0;
        for (int pool = 0; pool < pools && lowestFare[pool] > value; pool++) {
            double score = (spaceLeft - mean[pool]) / deviation[pool];
            double expected = score > 6 ? 0 : meanFare[pool] * NORMAL.survivalProbability(score);
            value = Math.max(value, Math.min(JUST_BELOW * lowestFare[pool], expected));
        }
        return value;
    }
}
