package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.decomposition.DenialCost;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;

/**
 * EMSR-b on each leg, worked out anew for the demand that is still to come at each step. A connecting class enters at
 * its fare less the deterministic LP's prices of its other legs, and a class of a ladder at its mean adjusted fare over
 * the time left.
 *
 * <p>A leg is overbooked up to the load at which one more booking adds more to the expected penalty than the LP's mix
 * pays on average. Short of that load, a booking must still pay what it adds.
 *
 * <p>Levels are worked out to the nearest seat, with 64 or more fares merged into buckets.
 */
final class EmsrB {
    private final NetworkRows rows;
    private final int row;
    private final double[] lpPrices;

    private EmsrB(NetworkRows rows, int row, double[] lpPrices) {
        this.rows = rows;
        this.row = row;
        this.lpPrices = lpPrices;
    }

    static Restrictions solve(Forecast forecast) {
        DeterministicLp lp = new DeterministicLp(forecast);
        NetworkRows rows = ClassicRows.of(forecast, lp);
        double[] lpPrices = ClassicRows.lpPrices(rows, lp);
        double[][][] prices = new double[lpPrices.length][][];
        Arrays.setAll(prices, row -> new EmsrB(rows, row, lpPrices).prices());
        return Restrictions.ofBidPrices(rows.tables(prices));
    }

    /** The row's bid prices, by stage and rung. */
    private double[][] prices() {
        double showUp = rows.mix().showUp[row];
        double width = rows.width(row);
        DenialCost denials =
                rows.denialCost(row, use -> rows.forecast.penalty(use.c()) - rows.elsewhere(row, use, lpPrices));
        double shown = width * showUp;
        double[] addedPenalty = new double[Math.max(1, rows.top(row))];
        Arrays.setAll(addedPenalty, rung -> (denials.cost((rung + 1) * shown) - denials.cost(rung * shown)) / shown);
        double meanFare = meanFare();
        int authorised = 0;
        while (authorised < rows.top(row) && addedPenalty[authorised] <= meanFare) {
            authorised++;
        }
        double[][] prices = new double[rows.stages.count()][addedPenalty.length];
        for (int stage = 0; stage < prices.length; stage++) {
            int from = stage;
            Nest nest = new Nest(rows, row, stage, use -> legFare(use, from));
            for (int rung = 0; rung < addedPenalty.length; rung++) {
                // Half a rung up, so that a protection level counts as rounded to the nearest seat.
                double atClose = (rung + 0.5) * rows.mix().arrival[row][stage] / showUp;
                prices[stage][rung] = Math.max(addedPenalty[(int) atClose], nest.value((authorised - atClose) * width));
            }
        }
        return prices;
    }

    /** The mean fare per unit of this leg, weighted by the load that shows up. */
    private double meanFare() {
        double load = 0;
        double fares = 0;
        for (RowUses.Use use : rows.uses(row)) {
            double own = rows.mix().closing[use.c()]
                    * use.expectedSize()
                    * rows.forecast.of(use.c()).traits().showUp();
            load += own;
            fares += own * Math.max(0, legFare(use, 0));
        }
        return load > 0 ? fares / load : 0;
    }

    /** What a use pays for a unit of this leg that it takes on the day, from a stage on. */
    private double legFare(RowUses.Use use, int from) {
        ClassForecast demand = rows.forecast.of(use.c());
        double showUp = demand.traits().showUp();
        return showUp == 0
                ? 0
                : (demand.netFare() * adjustedShare(use.c(), from) / showUp - rows.elsewhere(row, use, lpPrices))
                        / use.size();
    }

    private double adjustedShare(int c, int from) {
        double units = 0;
        double lost = 0;
        for (int stage = from; rows.model.ladders().includes(c) && stage < rows.stages.count(); stage++) {
            units += rows.wanted(c, stage);
            lost += rows.wanted(c, stage) * rows.modifier(c, stage);
        }
        return lost > 0 ? 1 - lost / units / rows.model.fare(c) : 1;
    }
}
