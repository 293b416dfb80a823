package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hierarchical shrinkage, by which sparse classes borrow from similar ones. Classes are grouped in three ways, each
 * called a likeness: by the rank of their fare on their route, by their first resource, and by the number of resources
 * and periods that they take.
 *
 * <p>A prior rate is scaled by one factor per likeness. A class then departs from that as far as its own events
 * support, by a gamma-Poisson posterior whose spread is estimated from all classes (empirical Bayes).
 */
final class Pooling {

    /** Ranks of fare are told apart in quarters, so that routes with different numbers of fares can be compared. */
    private static final int TIERS = 4;

    /** The factors are fitted in turn, and hardly move after this many turns. */
    private static final int PASSES = 3;
    /** The number of events that it takes to move the overall factor half way from its prior. */
    private static final double OVERALL_PRIOR = 0.5;

    /**
     * The number of events that it takes to move one group's factor half way. It is larger, since a group may be a
     * single class with little demand.
     */
    private static final double LIKENESS_PRIOR = 4;

    /** What {@link #spread} starts from: a class is usually within half of its groups' rate. */
    private static final double USUAL_SPREAD = 0.25;

    private static final double LEAST_SPREAD = 0.01;

    /** By likeness and class, the class's group. In the first likeness all are alike. */
    private final int[][] groups;

    Pooling(NetworkModel model) {
        Map<List<String>, TreeSet<Double>> fares = new HashMap<>();
        for (int c = 0; c < model.classes(); c++) {
            fares.computeIfAbsent(route(model, c), route -> new TreeSet<>())
                    .add(model.bookingClass(c).fare());
        }
        IntUnaryOperator tier = c -> {
            TreeSet<Double> rivals = fares.getOrDefault(route(model, c), new TreeSet<>());
            int rank = rivals.headSet(model.bookingClass(c).fare()).size();
            return TIERS * rank / rivals.size();
        };
        groups = List.<IntUnaryOperator>of(
                        c -> 0,
                        tier,
                        c -> model.routes(c)[0].resources()[0],
                        c -> model.routes(c)[0].length() * (int) model.periods(c))
                .stream()
                .map(group -> IntStream.range(0, model.classes()).map(group).toArray())
                .toArray(int[][]::new);
    }

    static List<String> route(NetworkModel model, int c) {
        return model.bookingClass(c).routes().get(0);
    }

    /**
     * The rate of events per unit of exposure, by class.
     *
     * @param dispersion the variance of a count over its mean; lumpy events are weaker evidence
     */
    double[] rates(double[] prior, double[] events, double[] exposure, double dispersion) {
        double[] rates = prior.clone();
        double[][] factors = new double[groups.length][];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int likeness = 0; likeness < groups.length; likeness++) {
                double strength = dispersion * (likeness == 0 ? OVERALL_PRIOR : LIKENESS_PRIOR);
                factors[likeness] = refit(groups[likeness], factors[likeness], rates, events, exposure, strength);
            }
        }
        double strength = dispersion / spread(rates, events, exposure, dispersion, LEAST_SPREAD);
        for (int c = 0; c < rates.length; c++) {
            rates[c] *= (events[c] + strength) / (rates[c] * exposure[c] + strength);
        }
        return rates;
    }

    /** {@link #rates} for each span of arrays that are by class and span. */
    double[][] rates(double[][] prior, double[][] events, double[][] exposure, double dispersion) {
        double[][] rates = new double[prior.length][prior[0].length];
        for (int span = 0; span < prior[0].length; span++) {
            double[] column = rates(column(prior, span), column(events, span), column(exposure, span), dispersion);
            for (int c = 0; c < column.length; c++) {
                rates[c][span] = column[c];
            }
        }
        return rates;
    }

    private static double[] column(double[][] table, int span) {
        double[] column = new double[table.length];
        Arrays.setAll(column, c -> table[c][span]);
        return column;
    }

    /** Fits one likeness's factors with the others held, and puts them into {@code rates} in place of the old. */
    private static double[] refit(
            int[] group, double @Nullable [] old, double[] rates, double[] events, double[] exposure, double strength) {
        int size = old == null ? Arrays.stream(group).max().orElse(0) + 1 : old.length;
        double[] factors = new double[size];
        double[] expected = new double[size];
        for (int c = 0; c < rates.length; c++) {
            rates[c] /= old == null ? 1 : old[group[c]];
            factors[group[c]] += events[c];
            expected[group[c]] += rates[c] * exposure[c];
        }
        for (int g = 0; g < size; g++) {
            factors[g] = (factors[g] + strength) / (expected[g] + strength);
        }
        for (int c = 0; c < rates.length; c++) {
            rates[c] *= factors[group[c]];
        }
        return factors;
    }

    /** The variance of classes' rates about their pooled ones, relative to them, by weighted moments. */
    static double spread(double[] rates, double[] events, double[] exposure, double dispersion, double least) {
        double spread = USUAL_SPREAD;
        for (int pass = 0; pass < 2; pass++) {
            double priorWeight = 2 / (USUAL_SPREAD * USUAL_SPREAD);
            double excess = priorWeight * USUAL_SPREAD;
            double weights = priorWeight;
            for (int c = 0; c < rates.length; c++) {
                double mean = rates[c] * exposure[c];
                double scale = dispersion + mean * spread;
                excess += ((events[c] - mean) * (events[c] - mean) - dispersion * mean) / (scale * scale);
                weights += mean * mean / (scale * scale);
            }
            spread = Math.max(least, Math.min(4, excess / weights));
        }
        return spread;
    }
}
