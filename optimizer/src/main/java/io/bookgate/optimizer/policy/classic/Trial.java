package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Restrictions;
import java.util.List;

/** Chooses among a policy's own variants by selling the same simulated periods under each. */
final class Trial {
    private static final int MOST_PATHS = 1_000;
    private static final int FEWEST_PATHS = 20;
    private static final double MOST_REQUESTS = 500_000;

    private Trial() {}

    /** The candidate that earns most; of equals, the first. */
    static Restrictions best(Forecast forecast, List<Restrictions> candidates, long seed) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        int paths = (int) Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, MOST_REQUESTS / forecast.total()));
        List<SimulatedEarnings> earnings = Simulation.run(forecast, candidates, paths, seed);
        int best = 0;
        for (int i = 1; i < candidates.size(); i++) {
            best = earnings.get(i).revenue() > earnings.get(best).revenue() ? i : best;
        }
        return candidates.get(best);
    }
}
