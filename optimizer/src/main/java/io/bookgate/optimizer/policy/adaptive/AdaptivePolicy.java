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
 * Proposes bid prices, alone and together with MSG's limits, and sells the same simulated periods under each proposal,
 * under the limits alone, first come first served, and under the controls in force. The best is kept.
 */
public final class AdaptivePolicy {

    /** The blends that go on to the long simulation, which costs the most. */
    private static final int FINALISTS = 3;

    private AdaptivePolicy() {}

    /** The best controls. Where requests do not tell the time left, prices that follow it are no use, and none is tried. */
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
        // The very limits that msg would publish, so that to beat them is to beat it.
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
     * Few periods cannot tell close rivals apart, so the one to trust comes first. Where capacity is certain, that is the
     * prices. Where it is not, it matters who makes up the load, which prices cannot see, and they must prove themselves.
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

    /** Whether prices alone won, and limits are unlikely to win soon. They gain where capacity is uncertain. */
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
