package io.bookgate.schemas;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settings that a network file gives some nights.
 *
 * @param to the last night; null if there is only one
 * @param weekdays empty for all
 * @param roomType null for all
 */
public record NightRange(
        LocalDate from,
        @Nullable LocalDate to,
        List<DayOfWeek> weekdays,
        @Nullable String roomType,
        @JsonUnwrapped NightSettings settings) {

    public NightRange {
        Require.year("from", from);
        if (to != null && (to.isBefore(from) || ChronoUnit.DAYS.between(from, to) > Bounds.HORIZON_DAYS)) {
            throw new InputException("to is " + to + " and from is " + from
                    + ". Give the earlier date as from, and at most " + Bounds.HORIZON_DAYS + " days between them.");
        }
        weekdays = List.copyOf(weekdays);
        Require.text("roomType", roomType);
        if (settings.isEmpty()) {
            throw new InputException("from is given without a setting. Add one of " + NightSettings.FIELDS + ".");
        }
    }

    Stream<LocalDate> dates() {
        return from.datesUntil(requireNonNullElse(to, from).plusDays(1))
                .filter(date -> weekdays.isEmpty() || weekdays.contains(date.getDayOfWeek()));
    }
}
