package io.bookgate.cli.load;

import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.history.bookings.History;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.simulator.replay.LatestBooking;
import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When an export was taken.
 *
 * @param asOf periods that had ended by then are the past
 * @param knowsUntil the export knows of everything up to then; null if neither it nor its user says when that is
 * @param hasBookingTimes whether it says when its bookings were made
 */
public record ExportDate(Instant asOf, @Nullable Instant knowsUntil, boolean hasBookingTimes) {
    /** Takes the date that is {@code stated}, or else that of the latest booking up to {@code now}. */
    public static ExportDate of(History history, @Nullable Instant stated, Instant now) {
        LatestBooking last = LatestBooking.in(history, now);
        Instant latest = last == null ? null : last.at();
        Instant knowsUntil = stated == null || (latest != null && latest.isAfter(stated)) ? latest : stated;
        return new ExportDate(
                stated != null ? stated : latest != null ? latest : now,
                knowsUntil,
                latest != null && IntStream.range(0, history.rows()).anyMatch(row -> history.bookedAt(row) != null));
    }

    /** Whether a row is a stay that was not due yet, and so cannot have been a no-show. */
    public boolean isBeforeArrival(History history, int row) {
        PeriodDate night = history.isOfStays() ? history.periodDate(history.period(row)) : null;
        return night != null && LocalDate.ofInstant(asOf, night.end().getZone()).isBefore(night.date());
    }

    /**
     * Whether an entry may have been made or changed since the export. If the export has no booking times, the entries of
     * earlier loads have no true date, and never count as newer.
     */
    boolean isOlderThan(StoredBooking entry) {
        return (hasBookingTimes || !entry.loaded())
                && (knowsUntil == null || entry.changedAt().isAfter(knowsUntil));
    }
}
