package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.Candidates;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.classic.Baselines;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Restrictions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates several candidates on the same periods, and keeps the best. The candidates are bid prices alone, bid prices
 * with MSG's limits, the limits alone, first come first served, and the controls in force.
 */
public final class AdaptivePolicy {

    /** The number of blends that go on to the long simulation, which costs the most. */
    private static final int FINALISTS = 3;

    private AdaptivePolicy() {}

    /**
     * The best controls. Where requests do not tell the time left, prices that follow it are no use, and none is tried.
     */
    public static Restrictions solve(Forecast forecast, long seed, Effort effort, @Nullable Restrictions inForce) {
        boolean thorough = effort.thorough();
        boolean timed = forecast.clock() != Forecast.Clock.UNKNOWN;
        Depth depth = Depth.of(forecast, thorough);
        if (timed && !effort.triesRivals()) {
            List<Restrictions> prices = prices(forecast, depth, seed).stream()
                    .map(Restrictions::ofBidPrices)
                    .toList();
            return Candidates.best(forecast, prices, Math.max(32, depth.paths() / 8), ~seed, Candidates.CLEAR_LEAD);
        }
        SplittableRandom seeds = new SplittableRandom(~seed).split();
        // These are exactly the limits that msg would publish, so a candidate that beats them beats that policy.
        Restrictions limits = BookingLimits.solve(Method.MSG, forecast, seed, effort);

        List<Restrictions> field = new ArrayList<>();
        if (!timed) {
            field.add(limits);
        } else if (thorough) {
            List<Restrictions> blends = Blends.of(prices(forecast, depth, seed), limits, forecast.model());
            field.addAll(finalists(forecast, blends, depth.paths() / 8, seeds.nextLong()));
            field.add(limits);
        } else {
            field.addAll(quickField(prices(forecast, depth, seed), limits, forecast.model()));
        }
        field.add(Restrictions.FCFS);
        if (inForce != null && (timed || inForce.bidPrices() == null)) {
            field.add(inForce);
        }
        return thorough
                ? Candidates.best(forecast, field, depth.paths(), seeds.nextLong(), Candidates.ANY_LEAD)
                : Candidates.challenge(forecast, field, depth.paths(), seeds.nextLong());
    }

    /**
     * The candidates of a quick solve, with the most trusted first, since a few periods cannot separate close
     * candidates. Where capacity is certain, bid prices come first. Otherwise limits do, because it then matters which
     * classes make up the load, and prices cannot see that.
     */
    private static List<Restrictions> quickField(List<BidPrices> prices, Restrictions limits, NetworkModel model) {
        return Effort.capacityIsCertain(model)
                ? List.of(Restrictions.ofBidPrices(prices.get(0)), limits)
                : Stream.concat(Stream.of(limits), Blends.of(prices, limits, model).stream())
                        .toList();
    }

    /** By step, quantile and class, the bid prices that a period is likely to have. They cost a fraction of a solve. */
    public static double[][][] roughPrices(Forecast forecast) {
        NetworkModel model = forecast.model();
        boolean coupled = IntStream.range(0, model.classes()).anyMatch(c -> model.routes(c)[0].length() > 1);
        return new PriceEquilibrium(forecast, Depth.ROUGH).likelyPrices(coupled ? 2 : 1);
    }

    /** Whether bid prices alone won, and limits are unlikely to win soon. Limits gain where capacity is uncertain. */
    public static boolean pricesWillDo(NetworkModel model, Restrictions winner) {
        return winner.bidPrices() != null
                && winner.limits().values().stream().allMatch(Objects::isNull)
                && Effort.capacityIsCertain(model);
    }

    private static List<BidPrices> prices(Forecast forecast, Depth depth, long seed) {
        List<BidPrices> prices = new ArrayList<>();
        PriceEquilibrium rows = new PriceEquilibrium(forecast, depth.resolution());
        prices.add(rows.settle(depth.coupledRounds(), true));
        if (depth.independentRounds() == 0) {
            return prices;
        }
        // Weight and volume always fill together, so for cargo the second set of prices comes from acdpd.
        BidPrices second = forecast.model().dimensions() == 1
                ? rows.settle(depth.independentRounds(), false)
                : Baselines.acdpd(forecast, seed).bidPrices();
        if (second != null) {
            prices.add(0, second);
        }
        return prices;
    }

    /** The first proposal, and those of the others that do best on a few paths. */
    private static List<Restrictions> finalists(Forecast forecast, List<Restrictions> proposals, int paths, long seed) {
        List<SimulatedEarnings> heats = Simulation.run(forecast, proposals, Math.max(16, paths), seed);
        return IntStream.range(0, proposals.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        k -> k == 0 ? Double.NEGATIVE_INFINITY : -heats.get(k).revenue()))
                .limit(1 + FINALISTS)
                .map(proposals::get)
                .toList();
    }
}
