/**
 * Sets policies side by side on the same simulated demand, show-ups and capacities.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.compare;

import org.jspecify.annotations.NullMarked;
