/**
 * From a network's history to the whole set of controls that should be in force.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.plan;

import org.jspecify.annotations.NullMarked;
