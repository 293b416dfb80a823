/**
 * Learns forecasts from a network's aggregates. Start reading at {@code Learner}.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.learning;

import org.jspecify.annotations.NullMarked;
