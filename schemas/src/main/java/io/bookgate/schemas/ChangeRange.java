package io.bookgate.schemas;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The periods that a change to overrides was requested for: one period, a range of dates or, if neither is given, the
 * whole network.
 *
 * @param weekdays such as {@code fri}; empty for every day
 * @param time the times of day, with commas between them; null for all
 */
public record ChangeRange(
        @Nullable String period,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        List<String> weekdays,
        @Nullable String time) {
    public ChangeRange {
        weekdays = List.copyOf(weekdays);
    }

    /** The range of one period, or of the whole network if the period is null. */
    public static ChangeRange of(@Nullable String period) {
        return new ChangeRange(period, null, null, List.of(), null);
    }

    public static ChangeRange of(
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            Collection<DayOfWeek> weekdays,
            Collection<LocalTime> times) {
        List<String> days = weekdays.stream()
                .sorted()
                .map(day -> day.name().substring(0, 3).toLowerCase(Locale.ROOT))
                .toList();
        String time = times.stream().sorted().map(LocalTime::toString).collect(Collectors.joining(","));
        return new ChangeRange(null, from, to, days, time.isEmpty() ? null : time);
    }
}
