package io.bookgate.optimizer.policy;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses among controls by selling the same simulated periods under each.
 *
 * <p>Large periods are less noisy, so fewer of them are sold. The winner's expected revenue is measured on fresh
 * periods.
 */
public final class Candidates {
    /** Any lead wins. */
    public static final double ANY_LEAD = 0;
    /** A lead wins only if it is two standard errors. Taking the highest of a few noisy means does worse. */
    public static final double CLEAR_LEAD = 2;

    private Candidates() {}

    /** The first, unless a later one leads it by more than so many standard errors. */
    public static Restrictions best(
            Forecast forecast, List<Restrictions> candidates, int paths, long seed, double lead) {
        return candidates.get(
                candidates.size() == 1 ? 0 : best(Simulation.run(forecast, candidates, paths, seed), lead));
    }

    /** The number of that one, among candidates that have been simulated. */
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
