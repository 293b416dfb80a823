package io.bookgate.schemas;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dated periods that share a demand model. A period belongs to it when it meets every condition that is given.
 *
 * @param weekdays empty for all
 * @param from the first day, as {@code MM-DD} for every year or {@code YYYY-MM-DD}; a yearly range may span New Year
 * @param to the last day, written likewise
 * @param time the local time at which a date-time period ends
 */
public record Season(
        String id,
        List<DayOfWeek> weekdays,
        @Nullable String from,
        @Nullable String to,
        @Nullable LocalTime time) {

    public Season {
        Require.text("id", id);
        if (id.startsWith("~")) {
            throw new InputException(
                    "id is " + Names.quote(id) + ". A leading ~ marks the seasons that are learned; leave it out.");
        }
        weekdays = List.copyOf(weekdays);
        Days.checkRange(from, to);
    }

    /** Whether a period on this date, at this time if it has one, belongs to the season. */
    public boolean matches(LocalDate date, @Nullable LocalTime at) {
        if (!weekdays.isEmpty() && !weekdays.contains(date.getDayOfWeek())) {
            return false;
        }
        if (time != null && !time.equals(at)) {
            return false;
        }
        return Days.within(date, from, to);
    }
}
