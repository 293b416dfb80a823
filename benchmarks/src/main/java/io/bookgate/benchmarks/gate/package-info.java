/**
 * Measures the gate beside a stateless exactly-once pass-through on the same broker.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.gate;

import org.jspecify.annotations.NullMarked;
