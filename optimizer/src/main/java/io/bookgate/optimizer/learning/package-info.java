/**
 * Learns forecasts from a network's aggregates. Start reading at {@code Learner}. A span is one of the intervals of
 * time left by which aggregates count bookings, and span 0 is the last before the period ends. Internal to Bookgate:
 * not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.learning;

import org.jspecify.annotations.NullMarked;
