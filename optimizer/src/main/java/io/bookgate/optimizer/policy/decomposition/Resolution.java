package io.bookgate.optimizer.policy.decomposition;

/**
 * How finely time and load are cut.
 *
 * @param stages about how many times prices may change, beyond the forecast's own steps
 * @param rungs the most loads that one row tells apart
 * @param mostEvents the chance of an event in one time step of a row's programme; smaller is slower and more exact
 * @param ticksPerRule the number of time steps for which one acceptance rule is reused. Values move little in a few
 *     steps
 */
public record Resolution(int stages, int rungs, double mostEvents, int ticksPerRule) {}
