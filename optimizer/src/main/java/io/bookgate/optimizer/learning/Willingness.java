package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Choice;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the customers of a network's ladders would pay, learned from sales and offers alone. Each market departs from
 * its stated demand as the others do from theirs, until its own sales say otherwise (empirical Bayes).
 */
final class Willingness {
    private final List<MarketDemand> markets;

    /** By ladder, its market and its place in that. */
    private final int[] marketOf;

    private final int[] places;

    /** Takes screened periods, in time order. */
    Willingness(NetworkModel model, List<Observation> periods) {
        int[][] members = model.ladders().markets();
        marketOf = new int[model.ladders().count()];
        places = new int[marketOf.length];
        for (int market = 0; market < members.length; market++) {
            for (int l = 0; l < members[market].length; l++) {
                marketOf[members[market][l]] = market;
                places[members[market][l]] = l;
            }
        }
        markets = Arrays.stream(members)
                .parallel()
                .map(ladders -> new MarketDemand(model, ladders, periods))
                .toList();
        // Choose the side at random. Alternating would always give a weekday the same side.
        int side = periods.isEmpty()
                        || new SplittableRandom(
                                        periods.get(periods.size() - 1).id.hashCode() + periods.size())
                                .nextBoolean()
                ? 1
                : -1;
        double[] shared = new double[markets.isEmpty() ? 0 : markets.get(0).shared()];
        moveToTheirMean(shared);
        markets.parallelStream().forEach(market -> market.common.refit(shared));
        moveToTheirMean(shared);
        markets.parallelStream().forEach(market -> market.finish(shared, side));
    }

    /**
     * Moves the shared parameters towards the markets' mean, by one Newton step. The stated values count as one more
     * market, which is known exactly.
     */
    private void moveToTheirMean(double[] shared) {
        if (markets.size() < 2) {
            return;
        }
        DMatrixRMaj reliability = CommonOps_DDRM.identity(shared.length);
        DMatrixRMaj pull =
                new DMatrixRMaj(Arrays.stream(shared).map(each -> -each).toArray());
        for (MarketDemand market : markets) {
            CommonOps_DDRM.addEquals(reliability, market.common.reliability());
            CommonOps_DDRM.addEquals(pull, market.common.departure(shared));
        }
        DMatrixRMaj step = new DMatrixRMaj(shared.length, 1);
        if (CommonOps_DDRM.solve(reliability, pull, step)) {
            Arrays.setAll(shared, p -> shared[p] + step.get(p));
        }
    }

    void unconstrain(List<Observation> periods) {
        markets.forEach(market -> periods.forEach(market::unconstrain));
    }

    MarketDemand market(int ladder) {
        return markets.get(marketOf[ladder]);
    }

    /** A ladder's place in its market. */
    int place(int ladder) {
        return places[ladder];
    }

    /** By ladder. */
    List<Choice> choices() {
        return IntStream.range(0, places.length)
                .mapToObj(ladder -> market(ladder).choice(place(ladder)))
                .toList();
    }
}
