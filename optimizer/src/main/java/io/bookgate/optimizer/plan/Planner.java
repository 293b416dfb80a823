package io.bookgate.optimizer.plan;

import io.bookgate.optimizer.demand.Forecast;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.policy.Policies;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Scope;
import java.util.List;

/** One refit, as a pure function. The updater and replay both call it. */
public final class Planner {
    private Planner() {}

    /**
     * Every set of controls that should now be in force. Those that are new carry the next version; those that still
     * hold are returned as they came; those left out are no longer needed. The network's own come last and are always
     * new, so whoever has seen them has seen the whole refit.
     */
    public static List<Controls> plan(Situation now) {
        Network network = now.network();
        Forecast forecast = Forecast.stated(new Model(network));
        long version = now.inForce().stream().mapToLong(Controls::version).max().orElse(0) + 1;
        Restrictions restrictions =
                forecast.total() == 0 ? Restrictions.FCFS : Policies.solve(network.policy(), forecast, now.seed());
        int periods = now.history().size();
        String last = periods == 0 ? null : now.history().get(periods - 1).period();
        return List.of(new Controls(
                network.id(), Scope.NETWORK, version, periods, network.policy(), restrictions, last, null, null, null));
    }
}
