package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.policy.decomposition.Resolution;

/**
 * How much work the adaptive policy does.
 *
 * @param coupledRounds the turns of each row that allow for rows filling together
 * @param independentRounds the further turns that do not, and give a second set of prices; may be 0
 * @param paths the periods on which the last candidates are judged; a quick solve stops sooner if it can
 */
record Depth(Resolution resolution, int coupledRounds, int independentRounds, int paths) {
    /** The rounds in which coupled rows converge. Each reacts only by its share of a fare's surplus. */
    private static final int COUPLED = 3;

    /** The rounds in which independent rows converge, which takes longer. */
    private static final int SETTLED = 12;

    /** For large periods: about a price a fortnight over a year, with one event to a time step. */
    private static final Resolution COARSE = new Resolution(24, 256, 1, 1);

    /** For a single solve. */
    private static final Resolution FINE = new Resolution(60, 400, 0.3, 3);

    /** For a guess at a neighbour's prices: one stage for each step of the forecast. */
    static final Resolution ROUGH = new Resolution(1, 64, 1, 4);

    /** For hundreds of solves. */
    private static final Resolution QUICK = new Resolution(12, 128, 1, 4);
    /**
     * Enough rounds for a quick solve where capacity is certain. Uncertain capacity needs more: the first round assumes
     * that every request is booked, which badly misjudges the cost of a denial, and the second has not yet recovered.
     */
    private static final int FEWEST_ROUNDS = 2;

    /** A thorough solve simulates about this many requests for each of the last candidates. */
    private static final double REQUESTS = 1_000_000;
    /** Past this many requests in a period, a thorough solve takes coarser steps and fewer turns. */
    private static final double LARGE = 2_000;

    /**
     * The threshold that replaces {@link #LARGE} for a network with ladders. Most of a ladder's customers are never
     * sold to, and its many close fares lose more by coarse steps.
     */
    private static final double LARGE_WITH_LADDERS = 20_000;

    static Depth of(Forecast forecast, boolean thorough) {
        double requests = Math.min(forecast.total(), 200_000) + forecast.model().classes();
        int paths = (int) Math.max(32, Math.min(4_000, REQUESTS / requests));
        if (!thorough) {
            int rounds = Effort.capacityIsCertain(forecast.model()) ? FEWEST_ROUNDS : COUPLED;
            return new Depth(QUICK, rounds, 0, paths / 2);
        }
        return requests > (forecast.model().ladders().count() > 0 ? LARGE_WITH_LADDERS : LARGE)
                ? new Depth(COARSE, COUPLED, 2, paths)
                : new Depth(FINE, COUPLED, SETTLED, paths);
    }
}
