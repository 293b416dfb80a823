package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.optimizer.demand.Forecast;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.policy.limits.Effort;
import io.bookgate.optimizer.simulation.Earnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Restrictions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Proposes several sets of controls, sells the same simulated periods under each, and keeps the best. */
public final class AdaptivePolicy {
    private AdaptivePolicy() {}

    public static Restrictions solve(Forecast forecast, long seed, Effort effort, @Nullable Restrictions inForce) {
        boolean full = effort.equals(Effort.FULL);
        Restrictions limits = BookingLimits.solve(Method.MSG, forecast, seed, effort, null);
        List<Restrictions> candidates = new ArrayList<>();
        if (forecast.clock() != Forecast.Clock.UNKNOWN) {
            BidPrices prices =
                    new Tariff(new Decomposition(forecast, full ? Depth.FULL : Depth.QUICK)).compile(1, 80_000);
            candidates.add(new Restrictions(Map.of(), prices, Map.of(), true));
        }
        candidates.add(limits);
        candidates.add(Restrictions.FCFS);
        if (inForce != null) {
            candidates.add(inForce);
        }
        List<Earnings> earnings = Simulation.run(forecast, candidates, full ? 2000 : 48, seed + 1);
        int best = 0;
        for (int k = 1; k < candidates.size(); k++) {
            Earnings challenger = earnings.get(k);
            if (challenger.revenue() - challenger.standardErrorAgainst(earnings.get(best))
                    > earnings.get(best).revenue()) {
                best = k;
            }
        }
        return candidates.get(best);
    }
}
