package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.List;

/**
 * Erdelyi and Topaloglu's decomposition, with the paper's end value for random capacity. Each leg is a dynamic
 * programme in which a booking pays the other legs' prices out of its fare, and gets them back if it is denied.
 *
 * <p>The authors take those prices, and the mix on the books, from the deterministic LP. That LP cannot see random
 * capacity, so a second set of controls is made by feeding the programmes' own mean prices and mixes back in. Neither
 * set is always the better, and the one that simulates best is kept.
 */
final class Dpd {
    private static final int FEEDBACK_ROUNDS = 3;

    /** How far a price moves to its new value in one round. All the way, two legs would take turns overcharging. */
    private static final double DAMPING = 0.7;

    private final Forecast forecast;
    private final List<Leg> legs;
    private final Mix[] mixes;
    /** By step and row. */
    private final double[][] prices;

    private final double[] denialPrices;

    private Dpd(Forecast forecast) {
        this.forecast = forecast;
        DeterministicLp lp = new DeterministicLp(forecast);
        legs = Leg.all(forecast, lp::routeShare);
        mixes = legs.stream().map(leg -> Mix.of(leg, lp)).toArray(Mix[]::new);
        denialPrices = Dlp.prices(legs, lp);
        prices = new double[forecast.steps()][];
        Arrays.setAll(prices, step -> denialPrices.clone());
    }

    /** The method exactly as published. */
    static Restrictions inOnePass(Forecast forecast) {
        return new Dpd(forecast).controls();
    }

    static Restrictions solve(Forecast forecast, long seed) {
        Dpd dpd = new Dpd(forecast);
        Restrictions published = dpd.controls();
        for (int round = 0; round < FEEDBACK_ROUNDS; round++) {
            for (Leg leg : dpd.legs) {
                dpd.feedBack(leg);
            }
        }
        return Trial.best(forecast, List.of(published, dpd.controls()), seed);
    }

    private Restrictions controls() {
        List<double[][]> tables =
                legs.stream().map(leg -> program(leg).prices()).toList();
        return Restrictions.ofBidPrices(
                Tables.byLoad(forecast, legs, (row, step, point) -> tables.get(row)[step][point]));
    }

    private LegProgram program(Leg leg) {
        Mix mix = mixes[leg.row()];
        double[] denialCost =
                DenialCost.byLoad(leg, mix, use -> forecast.penalty(use.c()) - leg.elsewhere(use, denialPrices));
        LegProgram.Revenue revenue = (use, step) -> leg.fare(use, step)
                - leg.demand(use).arrival(step) * Math.min(leg.elsewhere(use, prices[step]), forecast.penalty(use.c()));
        return new LegProgram(leg, mix, revenue, denialCost);
    }

    private void feedBack(Leg leg) {
        int row = leg.row();
        LegProgram.Outcome outcome = program(leg).sell();
        mixes[row] = outcome.mix();
        denialPrices[row] += DAMPING * (outcome.denialPrice() - denialPrices[row]);
        for (int step = 0; step < prices.length; step++) {
            prices[step][row] += DAMPING * (outcome.prices().get(step) - prices[step][row]);
        }
    }
}
