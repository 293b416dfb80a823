/**
 * Where a period that is on sale will end, given its forecast and its bookings so far.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.optimizer.projection;

import org.jspecify.annotations.NullMarked;
