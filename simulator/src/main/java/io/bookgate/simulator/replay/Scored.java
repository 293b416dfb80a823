package io.bookgate.simulator.replay;

/**
 * A period that a backtest has a figure for.
 *
 * @param rank its place in the order in which they end
 */
record Scored(int period, int rank) {}
