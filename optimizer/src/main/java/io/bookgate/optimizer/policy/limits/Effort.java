package io.bookgate.optimizer.policy.limits;

import io.bookgate.optimizer.demand.Forecast;

/**
 * How much work a refit does.
 *
 * @param scenarios the periods that gradients are taken on
 * @param trialIterations the length of each run of the step search; 0 for no search
 * @param iterations the length of the main run
 * @param paths the fresh periods on which the last candidates are judged; earlier checks use half as many
 */
public record Effort(int scenarios, int trialIterations, int iterations, int paths) {
    /** For controls that will be published. */
    public static final Effort FULL = new Effort(800, 300, 3_000, 384);
    /** About a seventh of the work, for callers that solve hundreds of times. */
    public static final Effort QUICK = new Effort(96, 0, 600, 64);

    /** Periods of up to this many requests get all the effort. Larger ones are less noisy, and need fewer draws. */
    private static final double REQUESTS = 4_000;

    Effort fittedTo(Forecast forecast) {
        double size = Math.min(forecast.total(), 100_000) + forecast.model().classes();
        double share = Math.min(1, REQUESTS / size);
        return new Effort(
                Math.max(32, (int) (scenarios * share)),
                (int) (trialIterations * Math.cbrt(share)),
                (int) Math.ceil(iterations * Math.cbrt(share)),
                Math.max(32, (int) (paths * share)));
    }
}
