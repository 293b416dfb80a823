/**
 * Periods drawn from a forecast and sold under given controls, all on the same draws.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.simulation;

import org.jspecify.annotations.NullMarked;
