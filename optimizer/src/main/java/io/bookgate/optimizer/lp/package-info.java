/**
 * The linear programmes that serve those who show up: by class in simulations, and by booking in backtests.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.lp;

import org.jspecify.annotations.NullMarked;
