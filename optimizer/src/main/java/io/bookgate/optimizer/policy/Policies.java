package io.bookgate.optimizer.policy;

import io.bookgate.optimizer.demand.Forecast;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;

/** Runs a policy by its name. The same forecast and seed give the same controls. */
public final class Policies {
    private Policies() {}

    public static Restrictions solve(Policy policy, Forecast forecast, long seed) {
        return switch (policy) {
            case MSG -> BookingLimits.solve(Method.MSG, forecast, seed);
            case RSG -> BookingLimits.solve(Method.RSG, forecast, seed);
            case SAA_SG -> BookingLimits.solve(Method.SAA_SG, forecast, seed);
            case FCFS -> Restrictions.FCFS;
            default -> throw new InputException("Policy " + policy.word() + " is not available. Use fcfs.");
        };
    }
}
