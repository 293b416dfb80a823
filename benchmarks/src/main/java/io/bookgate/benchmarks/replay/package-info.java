/**
 * How replay's time and memory grow with a history.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.replay;

import org.jspecify.annotations.NullMarked;
