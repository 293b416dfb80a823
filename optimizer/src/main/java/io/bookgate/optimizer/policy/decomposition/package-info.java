/**
 * Decomposition by resource: one dynamic programme for each row of the network. A policy configures it with a
 * {@code Proration}. Start reading at {@code Decomposition}. Internal to Bookgate: not a supported API.
 *
 * <p>A row is one capacity: a resource, or for cargo its weight or its volume. A use is a route of a class that takes
 * some of a row. A programme divides time into stages, and load into rungs.
 */
@NullMarked
package io.bookgate.optimizer.policy.decomposition;

import org.jspecify.annotations.NullMarked;
