package io.bookgate.optimizer.policy.adaptive;

/**
 * How finely the decomposition works.
 *
 * @param stages about how many times prices may change, beyond the forecast's own steps
 * @param rungs the most states of one row
 * @param rounds how many turns each row takes
 * @param mostEvents the chance of an event in one time step
 */
record Depth(int stages, int rungs, int rounds, double mostEvents) {
    static final Depth FULL = new Depth(60, 400, 6, 0.3);
    static final Depth QUICK = new Depth(24, 256, 3, 0.7);
}
