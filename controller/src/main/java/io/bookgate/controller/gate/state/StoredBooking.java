package io.bookgate.controller.gate.state;

import io.bookgate.inventory.ledger.Booking;
import java.time.Instant;

/**
 * An entry of a network's books, under the period and the id by which the gate knows it.
 *
 * @param changedAt when it was made or last changed. For a change by a load, this is the time that the export gives
 * @param loaded whether a load wrote it, and nothing has changed it since
 */
public record StoredBooking(String period, String id, Booking booking, Instant changedAt, boolean loaded) {}
