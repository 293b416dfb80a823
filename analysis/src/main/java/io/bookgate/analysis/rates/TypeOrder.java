package io.bookgate.analysis.rates;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Keeps a better room type from selling for less than a lesser one. The upgrade paths say which type is better. Where
 * there are none, the network's rates do.
 */
final class TypeOrder {
    private final int[] rising;
    private final double[] ranks;

    TypeOrder(NetworkModel model) {
        int types = model.classes();
        IntFunction<IntStream> below = type ->
                IntStream.range(0, types).filter(other -> model.upgrades().reaches(other, type));
        ranks = new double[types];
        Arrays.setAll(
                ranks, type -> below.apply(type).mapToDouble(model::fare).max().orElseThrow());
        rising = IntStream.range(0, types)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(type -> ranks[type])
                        .thenComparingLong(type -> below.apply(type).count()))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Raises the better types above the lesser ones. Where the hotel's bounds forbid that, it lowers the lesser. */
    double[] ordered(double[] wanted, RateBounds[] bounds) {
        double[] rates = wanted.clone();
        for (int place = 1; place < rising.length; place++) {
            int type = rising[place];
            int lesser = rising[place - 1];
            double above = rates[lesser] + (ranks[type] > ranks[lesser] ? RateBounds.unit(rates[lesser]) : 0);
            rates[type] = rates[type] < above ? Math.min(bounds[type].most(), RateRows.cents(above)) : rates[type];
        }
        double cheapestAbove = Double.POSITIVE_INFINITY;
        for (int place = rising.length - 1; place >= 0; place--) {
            int type = rising[place];
            rates[type] = Math.max(bounds[type].least(), Math.min(rates[type], cheapestAbove));
            cheapestAbove = Math.min(cheapestAbove, rates[type]);
        }
        return rates;
    }
}
