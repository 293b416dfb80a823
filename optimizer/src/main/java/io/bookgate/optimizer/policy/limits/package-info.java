/**
 * Booking limits by MSG, RSG and SAA+SG: the paper's problem, extended to ceilings and cancellations.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.policy.limits;

import org.jspecify.annotations.NullMarked;
