/**
 * A backtest as one HTML file that needs no script and no network.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.report;

import org.jspecify.annotations.NullMarked;
