/**
 * How fast the optimizer is, and how good its booking limits are.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.optimizer;

import org.jspecify.annotations.NullMarked;
