/**
 * A history of booking requests, held in columns, and the order in which its events happened.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.history.bookings;

import org.jspecify.annotations.NullMarked;
