package io.bookgate.history.sheet;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import org.jspecify.annotations.Nullable;

/** A date from a cell, with the time and the offset if the cell has them. A bare date has the time midnight. */
public record Moment(LocalDateTime local, @Nullable ZoneOffset offset) {
    public LocalDate date() {
        return local.toLocalDate();
    }

    /** The same moment in the zone, which is also where one without an offset is taken to be. */
    public ZonedDateTime in(ZoneId zone) {
        return offset == null ? local.atZone(zone) : local.atOffset(offset).atZoneSameInstant(zone);
    }

    /** Whether only the day is known. Exports often write such a date with the time 00:00:00. */
    public boolean wholeDay() {
        return offset == null && local.toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    /** In ISO form. */
    public String iso() {
        return wholeDay() ? date().toString() : local + (offset == null ? "" : offset.toString());
    }

    /** Reads what {@link #iso} wrote. */
    public static Moment ofIso(String text) {
        if (text.indexOf('T') < 0) {
            return new Moment(LocalDate.parse(text).atStartOfDay(), null);
        }
        TemporalAccessor read = DateTimeFormatter.ISO_DATE_TIME.parse(text);
        return new Moment(LocalDateTime.from(read), read.query(TemporalQueries.offset()));
    }
}
