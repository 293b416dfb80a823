/**
 * What the commands that read a history cost: a long replay, and a daily sync.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.benchmarks.replay;

import org.jspecify.annotations.NullMarked;
