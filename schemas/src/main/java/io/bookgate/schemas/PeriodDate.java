package io.bookgate.schemas;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a period's id says about time. An id that is an ISO date ends with that date; a date-time ends then.
 *
 * @param time null for a date
 */
public record PeriodDate(LocalDate date, @Nullable LocalTime time, ZonedDateTime end) {
    /** The date of a period in a network's time zone, or null if its id is neither a date nor a date-time. */
    public static @Nullable PeriodDate of(String period, ZoneId zone) {
        return PeriodIds.date(period, zone);
    }

    /** The time left at a moment: whole calendar days before a date, and exact days before a date-time. */
    public double daysBefore(Instant at) {
        if (time == null) {
            return (double) ChronoUnit.DAYS.between(LocalDate.ofInstant(at, end.getZone()), date);
        }
        return (end.toEpochSecond() - at.getEpochSecond()) / 86_400.0;
    }
}
