package io.bookgate.schemas;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.format.DateTimeParseException;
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
    private static final int YEARLY = "MM-DD".length();

    public Season {
        Require.text("id", id);
        if (id.startsWith("~")) {
            throw new InputException(
                    "id is " + Names.quote(id) + ". A leading ~ marks the seasons that are learned; leave it out.");
        }
        weekdays = List.copyOf(weekdays);
        checkDay("from", from);
        checkDay("to", to);
        if (from != null && to != null && (from.length() != to.length() || backwards(from, to))) {
            throw new InputException("to is " + Names.quote(to) + " and from is " + Names.quote(from)
                    + ". Write both as MM-DD, or both as YYYY-MM-DD with the earlier one as from.");
        }
    }

    /** Whether a period on this date, at this time if it has one, belongs to the season. */
    public boolean matches(LocalDate date, @Nullable LocalTime at) {
        if (!weekdays.isEmpty() && !weekdays.contains(date.getDayOfWeek())) {
            return false;
        }
        if (time != null && !time.equals(at)) {
            return false;
        }
        boolean begun = from == null || compare(date, from) >= 0;
        boolean running = to == null || compare(date, to) <= 0;
        boolean spansNewYear = from != null && to != null && from.compareTo(to) > 0;
        return spansNewYear ? begun || running : begun && running;
    }

    private static boolean backwards(String from, String to) {
        return from.length() > YEARLY && from.compareTo(to) > 0;
    }

    private static int compare(LocalDate date, String day) {
        String text = date.toString();
        return text.substring(text.length() - day.length()).compareTo(day);
    }

    private static void checkDay(String field, @Nullable String day) {
        try {
            if (day != null && day.length() == YEARLY) {
                var unused = MonthDay.parse("--" + day);
            } else if (day != null && LocalDate.parse(day).toString().length() != "YYYY-MM-DD".length()) {
                throw new DateTimeParseException("year out of range", day, 0);
            }
        } catch (DateTimeParseException e) {
            throw new InputException(
                    field + " is " + Names.quote(String.valueOf(day)) + ". Write it as MM-DD or YYYY-MM-DD.", e);
        }
    }
}
