/**
 * Decomposition by resource: one dynamic programme for each row of the network. A policy configures it with a {@code
 * Proration}. Start reading at {@code Decomposition}.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.policy.decomposition;

import org.jspecify.annotations.NullMarked;
