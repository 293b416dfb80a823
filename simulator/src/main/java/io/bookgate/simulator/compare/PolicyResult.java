package io.bookgate.simulator.compare;

import io.bookgate.optimizer.simulation.SimulatedEarnings;
import org.apache.commons.statistics.distribution.TDistribution;

/** What one policy earned, and the seconds that it took to solve: NaN for hindsight, which has no controls. */
public record PolicyResult(String policy, SimulatedEarnings earnings, double solveSeconds) {
    /** A mean and its 95% interval, whose ends are NaN after a single run. */
    public record Estimate(double mean, double low, double high) {}

    /** The mean revenue per period. */
    public double revenue() {
        return earnings.revenue();
    }

    /** How much more this earns per period than another. Both saw the same periods, so the interval is paired. */
    public Estimate over(PolicyResult other) {
        double mean = revenue() - other.revenue();
        double margin = earnings.paths() < 2
                ? Double.NaN
                : TDistribution.of(earnings.paths() - 1).inverseCumulativeProbability(0.975)
                        * earnings.standardErrorAgainst(other.earnings);
        return new Estimate(mean, mean - margin, mean + margin);
    }
}
