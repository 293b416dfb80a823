/**
 * Histories sent to a running controller: for a backtest through it, or to go live.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.live;

import org.jspecify.annotations.NullMarked;
