/**
 * Backtests: a history is sold again under each policy, by the gate's own rule, and the outcomes are priced.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.replay;

import org.jspecify.annotations.NullMarked;
