package io.bookgate.history.draft;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowCount;
import io.bookgate.schemas.Bounds;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the dates of a hotel's rows as the hotel's own calendar has them. */
final class StayDates {
    static final Field ARRIVAL = Field.required("stays", "arrival", Field.Kind.DATE);
    static final Field NIGHTS = Field.optional("stays", "nights", Field.Kind.NUMBER);
    static final Field DEPARTURE = Field.optional("stays", "departure", Field.Kind.DATE);
    static final Field BOOKED_AT = Field.optional("stays", "booked_at", Field.Kind.DATE);
    static final Field LEAD_TIME = Field.optional("stays", "lead_time", Field.Kind.NUMBER);

    /** Whoever arrives before this sleeps in the night that began the day before. */
    private static final LocalTime MORNING = LocalTime.of(6, 0);

    private final ZoneId zone;
    private final RowCount early = new RowCount();

    StayDates(ZoneId zone) {
        this.zone = zone;
    }

    LocalDate firstNight(Row row) {
        LocalDateTime arrival = local(required(row, ARRIVAL));
        LocalTime time = arrival.toLocalTime();
        if (time.isAfter(LocalTime.MIDNIGHT) && time.isBefore(MORNING)) {
            early.add(row.number());
            return arrival.toLocalDate().minusDays(1);
        }
        return arrival.toLocalDate();
    }

    int nights(Row row, LocalDate firstNight) {
        int stated = row.whole(NIGHTS, -Bounds.NIGHTS, Bounds.NIGHTS, Integer.MIN_VALUE);
        if (stated > Integer.MIN_VALUE) {
            return stated;
        }
        if (!row.has(DEPARTURE)) {
            throw row.wrong(NIGHTS, "Give the number of nights.");
        }
        long nights = ChronoUnit.DAYS.between(
                firstNight, local(required(row, DEPARTURE)).toLocalDate());
        if (nights < 0 || nights > Bounds.NIGHTS) {
            throw row.wrong(DEPARTURE, "Give a date from the arrival to " + Bounds.NIGHTS + " days after it.");
        }
        return (int) nights;
    }

    Moment booked(Row row, LocalDate arrival) {
        int lead = row.isBlank(BOOKED_AT) ? row.whole(LEAD_TIME, 0, Bounds.HORIZON_DAYS, -1) : -1;
        if (lead < 0 && !row.has(BOOKED_AT)) {
            throw row.wrong(LEAD_TIME, "Give the days from the booking to the arrival.");
        }
        return lead >= 0 ? new Moment(arrival.minusDays(lead).atStartOfDay(), null) : required(row, BOOKED_AT);
    }

    /**
     * A moment in the hotel's local time. Midnight means a date alone, so it is not converted. Nor is a time converted
     * to UTC: that is only the default zone, and the cell's own offset is more likely the hotel's.
     */
    private LocalDateTime local(Moment moment) {
        boolean asWritten = moment.offset() == null
                || moment.local().toLocalTime().equals(LocalTime.MIDNIGHT)
                || zone.normalized().equals(ZoneOffset.UTC);
        return asWritten ? moment.local() : moment.in(zone).toLocalDateTime();
    }

    double seconds(@Nullable Moment moment) {
        return moment == null ? Double.NaN : (double) moment.in(zone).toEpochSecond();
    }

    /** In ISO form; empty for NaN. */
    String iso(double seconds) {
        return Double.isNaN(seconds)
                ? ""
                : new Moment(LocalDateTime.ofInstant(Instant.ofEpochSecond((long) seconds), zone), null).iso();
    }

    private static Moment required(Row row, Field field) {
        Moment moment = row.moment(field);
        if (moment == null) {
            throw row.wrong(field, "Give a date.");
        }
        return moment;
    }

    void note(List<String> notes) {
        early.note(
                notes,
                "Arriving before 06:00 in " + zone + " (--time-zone changes that), so counted from the night before");
    }
}
