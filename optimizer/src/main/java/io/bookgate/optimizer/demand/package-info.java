/**
 * What is believed about a period's demand, and the learner that forms the belief from aggregates.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.demand;

import org.jspecify.annotations.NullMarked;
