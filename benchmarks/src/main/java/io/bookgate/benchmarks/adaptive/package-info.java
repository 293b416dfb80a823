/**
 * What the adaptive policy earns against published figures, and how well and how fast demand is learned.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.adaptive;

import org.jspecify.annotations.NullMarked;
