package io.bookgate.schemas;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Rooms of one type for some nights in a row. Of a stay that was changed after it began, the room type, the rooms and
 * the rate are those of its last night.
 *
 * @param rate for one room and one night
 * @param total for all rooms and nights
 */
public record Stay(String roomType, LocalDate arrival, int nights, int rooms, double rate, double total) {
    public static Stay atRate(String roomType, LocalDate arrival, int nights, int rooms, double rate) {
        return new Stay(roomType, arrival, nights, rooms, rate, rate * nights * rooms);
    }

    public static Stay atTotal(String roomType, LocalDate arrival, int nights, int rooms, double total) {
        return new Stay(roomType, arrival, nights, rooms, total / nights / rooms, total);
    }

    /** The day after its last night. */
    public LocalDate departure() {
        return arrival.plusDays(nights);
    }

    /** Its nights from one date to before another, at its rate; null if it has none there. */
    public @Nullable Stay between(LocalDate from, LocalDate until) {
        LocalDate first = from.isAfter(arrival) ? from : arrival;
        long left = ChronoUnit.DAYS.between(first, until.isBefore(departure()) ? until : departure());
        return left == nights ? this : left > 0 ? atRate(roomType, first, (int) left, rooms, rate) : null;
    }
}
