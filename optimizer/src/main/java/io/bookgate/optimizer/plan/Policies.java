package io.bookgate.optimizer.plan;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.adaptive.AdaptivePolicy;
import io.bookgate.optimizer.policy.classic.Baselines;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.policy.limits.SingleFare;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import org.jspecify.annotations.Nullable;

/** Runs a policy by its name. The same forecast and seed give the same controls. */
public final class Policies {
    private Policies() {}

    public static Restrictions solve(Policy policy, Forecast forecast, long seed) {
        return solve(policy, forecast, seed, Effort.FULL, null);
    }

    /** Runs a policy with the given effort. Only {@code adaptive} looks at the controls in force, as a candidate. */
    public static Restrictions solve(
            Policy policy, Forecast forecast, long seed, Effort asked, @Nullable Restrictions inForce) {
        Effort effort = asked.enoughFor(forecast.model());
        return switch (policy) {
            case ADAPTIVE -> AdaptivePolicy.solve(forecast, seed, effort, inForce);
            case MSG -> BookingLimits.solve(Method.MSG, forecast, seed, effort);
            case RSG -> BookingLimits.solve(Method.RSG, forecast, seed, effort);
            case SAA_SG -> BookingLimits.solve(Method.SAA_SG, forecast, seed, effort);
            case FCFS -> Restrictions.FCFS;
            case DLP -> Baselines.dlp(forecast, seed);
            case DPD -> Baselines.dpd(forecast, seed);
            case ACDPD -> Baselines.acdpd(forecast, seed);
            case VCBP -> Baselines.vcbp(forecast, seed, effort);
            case EMSR_B -> Baselines.emsrB(forecast);
            case SINGLE_FARE -> SingleFare.solve(forecast, seed, effort);
        };
    }
}
