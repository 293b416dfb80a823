package io.bookgate.analysis.books;

import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a period gained and lost in each recent hour, oldest first. */
public record Pickup(List<Gain> hours) {
    public static final Pickup NONE = new Pickup(List.of());

    private static final long HOUR_MILLIS = 3_600_000;
    private static final int DAY = 24;
    private static final int WEEK = 7 * DAY;

    /** Gains older than a day are merged into blocks of this many hours, since any change rewrites the whole list. */
    private static final int EARLIER_HOURS = 6;

    /** Bookings less cancellations, from an hour that is counted from 1970. */
    public record Gain(long hour, long units, double revenue) {
        private Gain plus(Gain more) {
            return new Gain(hour, units + more.units, revenue + more.revenue);
        }
    }

    /**
     * When a request was made, in epoch milliseconds. A request that is loaded from a history states its own time, so
     * that it does not count as today's pickup.
     */
    public static long madeAt(Stamp stamp, @Nullable PeriodDate date, long received) {
        Double stated = stamp.daysBefore();
        Instant at = stamp.at();
        if (stated != null && date != null && date.time() == null && stated == Math.rint(stated)) {
            ZoneId zone = date.end().getZone();
            LocalDate day = date.date().minusDays(Math.max(0, stated.longValue()));
            boolean earlier = stated > 0 && stated > date.daysBefore(Instant.ofEpochMilli(received));
            return earlier ? day.atStartOfDay(zone).toInstant().toEpochMilli() : received;
        } else if (stated != null && date != null) {
            return received
                    - (long) Math.max(
                            0,
                            DAY
                                    * HOUR_MILLIS
                                    * (stated - Math.max(0, date.daysBefore(Instant.ofEpochMilli(received)))));
        }
        return at == null ? received : Math.min(received, at.toEpochMilli());
    }

    /**
     * Adds one booking or cancellation. A time of midnight means that only the date is known. Such a change counts from
     * the end of that day, so that yesterday's bookings stay in the last day's pickup for all of today.
     *
     * @param received when the gate got the request, which is the latest that it can have been made
     */
    public Pickup plus(ZonedDateTime made, long received, long units, double revenue) {
        ZonedDateTime morning = made.toLocalDate().atStartOfDay(made.getZone());
        long millis =
                (made.equals(morning) ? morning.plusDays(1) : made).toInstant().toEpochMilli();
        long midnight = morning.toInstant().toEpochMilli() / HOUR_MILLIS;
        Gain more = new Gain(Math.max(0, Math.min(millis, received) / HOUR_MILLIS), units, revenue);
        List<Gain> all = new ArrayList<>(hours);
        int last = all.size() - 1;
        if (last >= 0 && all.get(last).hour == more.hour) {
            all.set(last, all.get(last).plus(more));
            return new Pickup(all);
        }
        all.add(more);
        long latest = last < 0 ? more.hour : Math.max(more.hour, all.get(last).hour);
        SortedMap<Long, Gain> kept = new TreeMap<>();
        for (Gain gain : all) {
            long hour = gain.hour > latest - DAY
                    ? gain.hour
                    : Math.max(0, gain.hour - Math.floorMod(gain.hour - midnight, EARLIER_HOURS));
            if (hour > latest - WEEK) {
                kept.merge(hour, new Gain(hour, gain.units, gain.revenue), Gain::plus);
            }
        }
        return new Pickup(List.copyOf(kept.values()));
    }

    /** The gain in the last so many days, up to seven. */
    public Gain inLast(int days, Instant now) {
        long first = now.toEpochMilli() / HOUR_MILLIS - (long) days * DAY + 1;
        return hours.stream().filter(gain -> gain.hour >= first).reduce(new Gain(first, 0, 0), Gain::plus);
    }
}
