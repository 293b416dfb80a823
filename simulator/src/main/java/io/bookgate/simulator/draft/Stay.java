package io.bookgate.simulator.draft;

import io.bookgate.simulator.history.Status;
import java.time.LocalDate;

/**
 * One row of a hotel's export.
 *
 * @param rate per room and night
 * @param bookedAt in ISO form
 * @param cancelledAt likewise, or empty
 */
record Stay(
        String id,
        LocalDate arrival,
        int nights,
        int rooms,
        double rate,
        String bookedAt,
        Status status,
        String cancelledAt) {}
