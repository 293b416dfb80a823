/**
 * Simulated customers, who book through Kafka as real ones would.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.traffic;

import org.jspecify.annotations.NullMarked;
