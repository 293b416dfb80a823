package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Previgliano and Vulcano's control: a virtual capacity and a bid price per leg, found by stochastic gradient ascent on
 * smoothed sample paths. The problem is not concave, so as in the paper five runs of 2,500 iterations are made, and the
 * one that simulates best is kept.
 *
 * <p>Runs are shorter for large periods and in quick solves. They start from the deterministic LP's prices and from
 * shares of the mean fare. The smoothing narrows and the steps shrink as a run goes on.
 */
final class Vcbp {
    /** Each run starts its prices at this share of the leg's mean fare; the first starts at the LP's prices. */
    private static final double[] STARTS = {Double.NaN, 0, 0.15, 0.3, 0.5};

    private static final int ITERATIONS = 2_500;
    private static final int FEWEST_ITERATIONS = 100;
    /** The requests that one run may sell. Only periods with thousands of requests get fewer iterations. */
    private static final double MOST_REQUESTS = 5e6;

    private static final double FIRST_STEP = 0.02;
    private static final double FIRST_SOFTNESS = 0.15;
    private static final double LAST_SOFTNESS = 0.02;

    private final Forecast forecast;
    private final NetworkModel model;
    private final PathSampler sampler;
    private final int iterations;
    private final double[] factors;
    private final double[] lpPrices;
    private final double[] meanFares;
    private final double[] firstCapacities;
    private final double[] ceilings;

    private Vcbp(Forecast forecast, Effort effort) {
        this.forecast = forecast;
        model = forecast.model();
        sampler = new PathSampler(forecast);
        double share = (double) effort.iterations() / Effort.FULL.iterations();
        iterations = (int) Math.max(FEWEST_ITERATIONS, share * Math.min(ITERATIONS, MOST_REQUESTS / forecast.total()));
        factors = new double[model.classes()];
        Arrays.setAll(factors, c -> ClassicRows.meanFactor(forecast.of(c)));
        DeterministicLp lp = new DeterministicLp(forecast);
        NetworkRows rows = ClassicRows.of(forecast, RowUses.Split.even(model), lp::acceptance);
        lpPrices = ClassicRows.lpPrices(rows, lp);
        meanFares = IntStream.range(0, model.rows())
                .mapToDouble(row -> meanFare(rows.uses(row)))
                .toArray();
        ceilings = IntStream.range(0, model.rows()).mapToDouble(model::ceiling).toArray();
        firstCapacities = IntStream.range(0, model.rows())
                .mapToDouble(row -> Math.min(ceilings[row], model.capacity(row) / rows.mix().showUp[row]))
                .toArray();
    }

    static Restrictions solve(Forecast forecast, long seed, Effort effort) {
        Vcbp vcbp = new Vcbp(forecast, effort);
        List<Restrictions> runs = IntStream.range(0, STARTS.length)
                .parallel()
                .mapToObj(run -> vcbp.run(run, seed))
                .toList();
        return ClassicRows.best(forecast, runs, seed + 1);
    }

    /** What demand pays for a unit of the leg, with each fare spread evenly over the rows of its route. */
    private double meanFare(List<RowUses.Use> uses) {
        double revenue = 0;
        double space = 0;
        for (RowUses.Use use : uses) {
            double units = use.share() * forecast.of(use.c()).mean();
            int rows = model.routes(use.c())[use.route()].rows().length;
            revenue += units * forecast.of(use.c()).traits().fare() / rows;
            space += units * use.size();
        }
        return space > 0 ? revenue / space : 0;
    }

    private Restrictions run(int run, long seed) {
        double[] start = run == 0
                ? lpPrices
                : Arrays.stream(meanFares).map(fare -> STARTS[run] * fare).toArray();
        double[] unbounded = new double[start.length];
        Arrays.fill(unbounded, Double.MAX_VALUE);
        Ascent prices = new Ascent(start, meanFares, unbounded);
        Ascent capacities = new Ascent(firstCapacities, firstCapacities, ceilings);
        SamplePath path = new SamplePath(model);
        try (SmoothedBidPriceSale sale = new SmoothedBidPriceSale(forecast, factors)) {
            for (int iteration = 0; iteration < iterations; iteration++) {
                double done = (double) iteration / iterations;
                sampler.sample(seed, (long) run * iterations + iteration, path);
                double softness = FIRST_SOFTNESS * Math.pow(LAST_SOFTNESS / FIRST_SOFTNESS, done);
                sale.sell(path, prices.point, capacities.point, softness);
                double step = FIRST_STEP * (1 - done) * (1 - done);
                prices.step(sale.byPrice, step);
                capacities.step(sale.byCapacity, step);
            }
        }
        return controls(prices.point, capacities.point);
    }

    private Restrictions controls(double[] prices, double[] capacities) {
        Map<String, Space> virtual = new LinkedHashMap<>();
        for (int resource = 0; resource < model.resources(); resource++) {
            double first = capacities[model.row(resource, 0)];
            virtual.put(
                    model.resourceId(resource),
                    model.dimensions() == 1
                            ? new Space.Units(Math.rint(first))
                            : new Space.Cargo(first, capacities[model.row(resource, 1)]));
        }
        return new Restrictions(Map.of(), PriceTables.constant(forecast, prices, factors), virtual, true);
    }
}
