/**
 * The recourse LP over single bookings, each with its own size and value, by which a backtest is scored.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.packing;

import org.jspecify.annotations.NullMarked;
