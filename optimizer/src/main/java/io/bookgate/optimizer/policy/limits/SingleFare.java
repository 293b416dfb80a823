package io.bookgate.optimizer.policy.limits;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.optimizer.policy.Candidates;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Restrictions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The baseline for ladders: each is sold at one fare throughout, first come, first served, up to capacity. The fares
 * start at the best under the deterministic LP's prices, and each then moves while that earns more in simulation.
 * Higher fares stay open, though nobody buys them.
 */
public final class SingleFare {
    /** The requests that the search may sell, which bounds its time on a large network. */
    private static final double MOST_REQUESTS = 3e7;

    private static final int PASSES = 3;

    private final Forecast forecast;
    private final Ladders ladders;
    private final int[] ranks;

    private SingleFare(Forecast forecast) {
        this.forecast = forecast;
        ladders = forecast.model().ladders();
        DeterministicLp lp = new DeterministicLp(forecast);
        ranks = IntStream.range(0, ladders.count())
                .map(ladder -> bestRank(lp, ladders.classes(ladder)))
                .toArray();
    }

    public static Restrictions solve(Forecast forecast, long seed, Effort effort) {
        return forecast.model().ladders().count() == 0
                ? Restrictions.FCFS
                : new SingleFare(forecast).search(effort.fittedTo(forecast).paths(), ~seed);
    }

    private int bestRank(DeterministicLp lp, int[] classes) {
        double[] margins = new double[classes.length];
        double willing = 0;
        int best = classes.length - 1;
        for (int rank = best; rank >= 0; rank--) {
            int c = classes[rank];
            willing += forecast.of(c).netMean();
            margins[rank] = willing * (forecast.of(c).netFare() - lp.opportunityCost(c, lp.bestRoute(c)));
            best = margins[rank] >= margins[best] ? rank : best;
        }
        return best;
    }

    private Restrictions search(int paths, long seed) {
        double trials = MOST_REQUESTS / (3.0 * paths * (1 + forecast.total()));
        boolean moved = true;
        for (int pass = 0; pass < PASSES && moved; pass++) {
            moved = false;
            for (int ladder = 0; ladder < ranks.length && trials-- > 0; ladder++) {
                moved |= move(ladder, paths, seed);
            }
        }
        return controls();
    }

    private boolean move(int ladder, int paths, long seed) {
        int held = ranks[ladder];
        int[] tried = IntStream.of(held, held - 1, held + 1)
                .filter(rank -> rank >= 0 && rank < ladders.classes(ladder).length)
                .toArray();
        List<Restrictions> candidates = new ArrayList<>();
        for (int rank : tried) {
            ranks[ladder] = rank;
            candidates.add(controls());
        }
        ranks[ladder] = tried[Candidates.best(Simulation.run(forecast, candidates, paths, seed), Candidates.ANY_LEAD)];
        return ranks[ladder] != held;
    }

    private Restrictions controls() {
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>();
        for (int ladder = 0; ladder < ranks.length; ladder++) {
            Arrays.stream(ladders.classes(ladder), 0, ranks[ladder])
                    .forEach(c -> limits.put(forecast.model().bookingClass(c).id(), 0));
        }
        return new Restrictions(limits, null, Map.of(), false);
    }
}
