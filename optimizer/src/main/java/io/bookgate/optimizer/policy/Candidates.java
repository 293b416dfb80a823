package io.bookgate.optimizer.policy;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Restrictions;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses among controls by selling the same simulated periods under each.
 *
 * <p>Large periods are less noisy, so fewer of them are sold. The winner's expected revenue is measured on fresh
 * periods.
 */
public final class Candidates {
    /** A threshold under which any lead in revenue wins. */
    public static final double ANY_LEAD = 0;
    /**
     * A threshold under which a lead must be two standard errors. Taking the highest of a few noisy means does worse.
     */
    public static final double CLEAR_LEAD = 2;

    /** Penalties are rare and large, so a few periods understate the error. Only this lead ends a challenge early. */
    private static final double SURE_LEAD = 4;
    /** A lead of less than this share of the revenue is not worth more periods. */
    private static final double NEGLIGIBLE = 0.002;
    /** Each round of a challenge sells this many times the periods of the last, and so halves the error. */
    private static final int GROWTH = 4;

    private static final int LEAST_PATHS = 32;

    private Candidates() {}

    /**
     * Returns the first candidate, unless others clearly earn more, and then the best of those. There are up to three
     * rounds, each on fresh periods and the last on {@code mostPaths}. Only candidates that may yet win go on to the
     * next round, so a clear case costs little.
     */
    public static Restrictions challenge(Forecast forecast, List<Restrictions> candidates, int mostPaths, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Restrictions> field = candidates;
        int paths = Math.max(LEAST_PATHS, mostPaths / GROWTH / GROWTH);
        while (field.size() > 1) {
            List<SimulatedEarnings> earnings = Simulation.run(forecast, field, paths, seeds.nextLong());
            SimulatedEarnings first = earnings.get(0);
            int best = IntStream.range(1, field.size())
                    .filter(k -> leads(earnings.get(k), first, CLEAR_LEAD))
                    .boxed()
                    .max(Comparator.comparingDouble(k -> earnings.get(k).revenue()))
                    .orElse(0);
            if (paths >= mostPaths || leads(earnings.get(best), first, SURE_LEAD)) {
                return field.get(best);
            }
            field = IntStream.range(0, field.size())
                    .filter(k -> k == 0 || k == best || mayLead(earnings.get(k), first))
                    .mapToObj(field::get)
                    .toList();
            paths = 2 * GROWTH * paths > mostPaths ? mostPaths : GROWTH * paths;
        }
        return field.get(0);
    }

    private static boolean mayLead(SimulatedEarnings one, SimulatedEarnings other) {
        double most = one.revenue() - other.revenue() + CLEAR_LEAD * one.standardErrorAgainst(other);
        return most > NEGLIGIBLE * Math.abs(other.revenue());
    }

    /** Returns the first candidate, unless a later one earns more by over {@code lead} standard errors. */
    public static Restrictions best(
            Forecast forecast, List<Restrictions> candidates, int paths, long seed, double lead) {
        return candidates.get(
                candidates.size() == 1 ? 0 : best(Simulation.run(forecast, candidates, paths, seed), lead));
    }

    /**
     * The index of the best simulated candidate. A later one wins only if it earns more by over {@code lead} standard
     * errors.
     */
    public static int best(List<SimulatedEarnings> earnings, double lead) {
        return IntStream.range(0, earnings.size())
                .reduce((held, next) -> leads(earnings.get(next), earnings.get(held), lead) ? next : held)
                .orElseThrow();
    }

    public static boolean leads(SimulatedEarnings one, SimulatedEarnings other, double lead) {
        double doubt = lead * one.standardErrorAgainst(other) + 1e-9 * Math.abs(other.revenue());
        return one.revenue() > other.revenue() + doubt;
    }
}
