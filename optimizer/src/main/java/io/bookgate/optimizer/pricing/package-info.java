/**
 * Rates for each period and class: how customers respond to them, and which earn most. Internal to Bookgate: not a
 * supported API.
 */
@NullMarked
package io.bookgate.optimizer.pricing;

import org.jspecify.annotations.NullMarked;
