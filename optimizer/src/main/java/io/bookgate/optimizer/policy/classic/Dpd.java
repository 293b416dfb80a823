package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.decomposition.Decomposition;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.Proration;
import io.bookgate.optimizer.policy.decomposition.RowUses.Use;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.List;

/**
 * Erdelyi and Topaloglu's decomposition, with the paper's end value for random capacity. A booking pays the other rows'
 * prices out of its fare, and gets them back if it is denied.
 *
 * <p>The authors take those prices, and the mix on the books, from the deterministic LP. That LP cannot see random
 * capacity, so a second set of controls is made by feeding the programmes' own mean prices and mix back in. Neither
 * set is always the better, and the one that simulates best is kept.
 *
 * <p>Capacity is normal, in place of the authors' random sample. Time is cut into steps that expect 0.1 requests each.
 */
final class Dpd {
    private static final int FEEDBACK_ROUNDS = 3;
    /**
     * How far a price moves towards its new value in one round. Without damping, two rows would take turns
     * overcharging.
     */
    private static final double DAMPING = 0.7;

    private final NetworkRows rows;
    private final Decomposition solved;
    /** The price of each row, by stage and row. */
    private final double[][] prices;

    private final double[] denialPrices;

    private Dpd(Forecast forecast) {
        DeterministicLp lp = new DeterministicLp(forecast);
        rows = ClassicRows.of(forecast, lp);
        solved = new Decomposition(rows);
        denialPrices = ClassicRows.lpPrices(rows, lp);
        prices = new double[rows.stages.count()][];
        Arrays.setAll(prices, stage -> denialPrices.clone());
    }

    /** The method as published. */
    static Restrictions inOnePass(Forecast forecast) {
        return new Dpd(forecast).controls();
    }

    static Restrictions solve(Forecast forecast, long seed) {
        Dpd dpd = new Dpd(forecast);
        Restrictions published = dpd.controls();
        for (int round = 0; round < FEEDBACK_ROUNDS; round++) {
            dpd.feedBack();
        }
        return ClassicRows.best(forecast, List.of(published, dpd.controls()), seed);
    }

    private Restrictions controls() {
        for (int row = 0; row < denialPrices.length; row++) {
            solved.solve(row, netOfOtherRows(row));
        }
        return Restrictions.ofBidPrices(solved.bidPrices());
    }

    private void feedBack() {
        for (int row = 0; row < denialPrices.length; row++) {
            solved.solve(row, netOfOtherRows(row));
            denialPrices[row] += DAMPING * (solved.denialPrice(row) - denialPrices[row]);
            for (int stage = 0; stage < prices.length; stage++) {
                prices[stage][row] += DAMPING * (solved.meanPrice(row, stage) - prices[stage][row]);
            }
        }
        solved.updateMix();
    }

    private Proration netOfOtherRows(int row) {
        return new Proration() {
            @Override
            public Fares fares(int stage) {
                List<Use> uses = rows.uses(row);
                double[] paid = uses.stream()
                        .mapToDouble(use ->
                                Math.min(rows.elsewhere(row, use, prices[stage]), rows.forecast.penalty(use.c())))
                        .toArray();
                return (u, quantile, worth) -> (worth - paid[u]) / uses.get(u).size();
            }

            @Override
            public double penalty(Use use) {
                return rows.forecast.penalty(use.c()) - rows.elsewhere(row, use, denialPrices);
            }
        };
    }
}
