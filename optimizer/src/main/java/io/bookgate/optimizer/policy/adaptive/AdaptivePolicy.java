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
import org.jspecify.annotations.Nullable;

/**
 * Proposes bid prices, alone and together with MSG's limits, and sells the same simulated periods under each proposal,
 * under the limits alone, first come first served, and under the controls in force. The best is kept.
 */
public final class AdaptivePolicy {

    /** The blends that go on to the long simulation, which costs the most. */
    private static final int FINALISTS = 3;
    /** In a quick solve the limits are only a rival to the prices, and need not be polished. */
    private static final Effort ROUGH = new Effort(32, 0, 100, 16, false, true);

    private AdaptivePolicy() {}

    /** The best controls. Where requests do not tell the time left, prices that follow it are no use, and none is tried. */
    public static Restrictions solve(Forecast forecast, long seed, Effort effort, @Nullable Restrictions inForce) {
        boolean thorough = effort.triesBlends();
        boolean timed = forecast.clock() != Forecast.Clock.UNKNOWN;
        Depth depth = Depth.of(forecast, thorough);
        if (timed && !effort.triesRivals()) {
            List<Restrictions> prices = prices(forecast, depth, seed).stream()
                    .map(Restrictions::ofBidPrices)
                    .toList();
            return Candidates.best(forecast, prices, Math.max(32, depth.paths() / 8), ~seed, Candidates.CLEAR_LEAD);
        }
        SplittableRandom seeds = new SplittableRandom(~seed).split();
        Restrictions limits = BookingLimits.solve(Method.MSG, forecast, seed, thorough || !timed ? effort : ROUGH);

        List<Restrictions> field = new ArrayList<>();
        if (timed) {
            List<BidPrices> prices = prices(forecast, depth, seed);
            field.addAll(
                    thorough
                            ? finalists(
                                    forecast,
                                    Blends.of(prices, limits, forecast.model()),
                                    depth.paths() / 8,
                                    seeds.nextLong())
                            : List.of(Restrictions.ofBidPrices(prices.get(0))));
        }
        field.add(limits);
        field.add(Restrictions.FCFS);
        if (inForce != null && (timed || inForce.bidPrices() == null)) {
            field.add(inForce);
        }
        // Few paths cannot tell close rivals apart, so then the prices hold unless they are clearly beaten.
        return Candidates.best(
                forecast,
                field,
                depth.paths(),
                seeds.nextLong(),
                thorough ? Candidates.ANY_LEAD : Candidates.CLEAR_LEAD);
    }

    /** Whether prices alone won, and limits are unlikely to win soon. They gain where capacity is uncertain. */
    public static boolean pricesWillDo(NetworkModel model, Restrictions winner) {
        return winner.bidPrices() != null
                && winner.limits().values().stream().allMatch(Objects::isNull)
                && IntStream.range(0, model.resources()).allMatch(resource -> model.capacityCv(resource) == 0);
    }

    private static List<BidPrices> prices(Forecast forecast, Depth depth, long seed) {
        List<BidPrices> prices = new ArrayList<>();
        PriceEquilibrium rows = new PriceEquilibrium(forecast, depth.resolution());
        prices.add(rows.settle(depth.coupledRounds(), true));
        if (depth.independentRounds() == 0) {
            return prices;
        }
        // Weight and volume always fill together. For cargo the second opinion is the published decomposition.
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
