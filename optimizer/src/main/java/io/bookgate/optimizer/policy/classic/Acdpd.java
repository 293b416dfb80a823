package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.optimizer.policy.decomposition.Decomposition;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.Proration;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Restrictions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Barz and Gartner's decomposition for air cargo, as the paper's appendix states it. The weight and the volume of each
 * leg are separate dynamic programmes, with every booking at its mean size and each class split evenly over its routes.
 * Fares and penalties are prorated by shadow prices, and a row's overflow costs the least penalty prorated to it.
 *
 * <p>That cost is made low enough to prove a bound, and as a control it hardly ever refuses a high-fare booking. So a
 * few multiples of it are tried as well, and the one that simulates best is kept.
 *
 * <p>The shadow prices are the LP's duals, averaged over sampled periods, so that a leg which is only just large enough
 * has one. The even split is for planning only.
 */
final class Acdpd {
    private static final double[] PENALTY_MULTIPLES = {1, 1.5, 2.25, 3.5, 5, 8};
    private static final int SAMPLES = 200;
    /**
     * A tiny price that is added to every row, so that a fare is shared evenly when none of its rows has a shadow
     * price.
     */
    private static final double TRACE = 1e-9;

    private final Forecast forecast;
    private final double[] shadowPrices;
    private final NetworkRows rows;

    private Acdpd(Forecast forecast, double[] shadowPrices) {
        this.forecast = forecast;
        this.shadowPrices = shadowPrices;
        rows = ClassicRows.of(forecast, RowUses.Split.even(forecast.model()), c -> 1);
    }

    static Restrictions solve(Forecast forecast, long seed) {

        Acdpd acdpd = new Acdpd(forecast, shadowPrices(forecast, seed));
        List<Restrictions> candidates = Arrays.stream(PENALTY_MULTIPLES)
                .parallel()
                .mapToObj(multiple -> acdpd.controls(multiple))
                .toList();
        return ClassicRows.best(forecast, candidates, seed + 1);
    }

    private Restrictions controls(double multiple) {
        Decomposition solved = new Decomposition(rows);
        for (int row = 0; row < shadowPrices.length; row++) {
            solved.solve(row, byShadowPrices(row, multiple));
        }
        return Restrictions.ofBidPrices(solved.bidPrices());
    }

    private Proration byShadowPrices(int row, double multiple) {
        List<RowUses.Use> uses = rows.uses(row);
        double[] shares = uses.stream()
                .mapToDouble(use -> shadowPrices[row] / rows.model.routes(use.c())[use.route()].cost(shadowPrices))
                .toArray();
        double overflow = IntStream.range(0, shares.length)
                .mapToDouble(u -> forecast.penalty(uses.get(u).c()) * shares[u])
                .min()
                .orElse(0);
        return new Proration() {
            @Override
            public Fares fares(int stage) {
                return (u, quantile, worth) -> worth * shares[u];
            }

            @Override
            public double penalty(RowUses.Use use) {
                return multiple * overflow * use.size();
            }
        };
    }

    /**
     * The network LP's duals, averaged over sampled demand and capacity. At the means alone, a row that is only just
     * large enough would have no price, get no share of any penalty, and never be protected.
     */
    private static double[] shadowPrices(Forecast forecast, long seed) {
        NetworkModel model = forecast.model();
        ServiceDay day = new ServiceDay(model);
        Arrays.setAll(
                day.penalty,
                c -> Math.min(
                        forecast.penalty(c),
                        forecast.of(c).netFare()
                                / Math.max(TRACE, forecast.of(c).traits().showUp())));
        double[] prices = new double[model.rows()];
        PathSampler sampler = new PathSampler(forecast);
        SamplePath path = new SamplePath(model);
        try (Recourse recourse = Recourse.of(model)) {
            for (int sample = 0; sample < SAMPLES; sample++) {
                sampler.sample(seed, sample, path);
                Arrays.fill(day.shown, 0);
                for (int request = 0; request < path.requests(); request++) {
                    day.shown[path.classOf(request)] += path.shown(request);
                }
                Arrays.setAll(day.capacity, row -> Math.min(path.capacity(row), model.ceiling(row)));
                recourse.solve(day);
                Arrays.setAll(prices, row -> prices[row] + recourse.price(row) / SAMPLES);
            }
        }
        double trace = TRACE * Math.max(TRACE, Arrays.stream(prices).max().orElse(0));
        return Arrays.stream(prices).map(price -> price + trace).toArray();
    }
}
