package io.bookgate.optimizer.policy;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import java.util.stream.IntStream;

/**
 * How much work a refit does.
 *
 * @param scenarios the periods that gradients are taken on
 * @param trialIterations the length of each run of the step search; 0 for no search
 * @param iterations the length of the main run
 * @param paths the fresh periods on which the last candidates are judged; earlier checks use half as many
 * @param thorough whether {@code adaptive} prices finely, and sells all its candidates on thousands of periods
 * @param triesRivals whether {@code adaptive} compares its bid prices with other kinds of controls
 */
public record Effort(
        int scenarios, int trialIterations, int iterations, int paths, boolean thorough, boolean triesRivals) {
    /** For controls that will be published. */
    public static final Effort FULL = new Effort(1_000, 250, 6_000, 384, true, true);
    /** About a tenth of the work, for callers that solve hundreds of times. */
    public static final Effort QUICK = new Effort(96, 0, 600, 64, false, true);

    /**
     * Where capacity is uncertain, the rare bad days decide, and a quick solve needs this many times the draws to see
     * them.
     */
    private static final int FOR_UNCERTAIN_CAPACITY = 4;

    /** Periods of up to this many requests get all the effort. Larger ones are less noisy, and need fewer draws. */
    private static final double REQUESTS = 4_000;

    /**
     * Networks whose recourse LP takes up to this many seconds get all the effort. The time is estimated, not measured,
     * so that a refit is reproducible.
     */
    private static final double SOLVE_SECONDS = 0.005;

    private static final int LEAST_ITERATIONS = 150;

    /** This effort, increased if it is a quick one and the network's capacity is uncertain. */
    public Effort enoughFor(NetworkModel model) {
        int times = thorough || capacityIsCertain(model) ? 1 : FOR_UNCERTAIN_CAPACITY;
        return new Effort(times * scenarios, trialIterations, times * iterations, times * paths, thorough, triesRivals);
    }

    public static boolean capacityIsCertain(NetworkModel model) {
        return IntStream.range(0, model.resources()).allMatch(resource -> model.capacityCv(resource) == 0);
    }

    public Effort fittedTo(Forecast forecast) {
        double size = Math.min(forecast.total(), 100_000) + forecast.model().classes();
        double draws = Math.min(1, REQUESTS / size);
        double solves = Math.min(1, SOLVE_SECONDS / Recourse.secondsPerSolve(forecast.model()));
        double steps = Math.min(Math.cbrt(draws), solves);
        return new Effort(
                Math.max(32, (int) (scenarios * draws)),
                steps < 0.25 ? 0 : (int) (trialIterations * steps),
                Math.max(Math.min(iterations, LEAST_ITERATIONS), (int) (iterations * steps)),
                Math.max(16, (int) (paths * Math.min(draws, solves))),
                thorough,
                triesRivals);
    }

    public Effort withoutRivals() {
        return new Effort(scenarios, trialIterations, iterations, paths, thorough, false);
    }
}
