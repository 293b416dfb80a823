package io.bookgate.history.draft;

import io.bookgate.history.bookings.Status;
import java.time.LocalDate;

/**
 * One row of a hotel's export.
 *
 * @param place its row in the file
 * @param roomType empty if the export names none
 * @param room the number or name of the room itself; empty if the export names none
 * @param rate per room and night; NaN for a stay that did not take place and has no price
 * @param bookedAt in ISO form
 * @param cancelledAt in ISO form, or empty
 */
record StayRow(
        int place,
        String id,
        String roomType,
        String room,
        LocalDate arrival,
        int nights,
        int rooms,
        double rate,
        String bookedAt,
        Status status,
        String cancelledAt) {
    LocalDate departure() {
        return arrival.plusDays(nights);
    }

    boolean isPriced() {
        return !Double.isNaN(rate);
    }
}
