/**
 * What is on the books of a network: bookings, their stored answers, and counters by class and resource. Internal to
 * Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.inventory.ledger;

import org.jspecify.annotations.NullMarked;
