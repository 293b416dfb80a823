/**
 * A history of booking requests, held in columns, and the order in which its events happened.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.simulator.history;

import org.jspecify.annotations.NullMarked;
