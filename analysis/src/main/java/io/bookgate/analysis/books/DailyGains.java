package io.bookgate.analysis.books;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The units that one class of a period gained on each recent local day, less those that it lost.
 *
 * @param latest the last day with a change, counted from 1970
 * @param units for that day, and then for the days before it
 */
public record DailyGains(long latest, List<Long> units) {
    public static final DailyGains NONE = new DailyGains(0, List.of());

    /** A week, and the day that has begun since. */
    private static final int DAYS = 8;

    public DailyGains {
        units = List.copyOf(units);
    }

    /** With more on one day, unless that is too long ago. */
    public DailyGains plus(long day, long more) {
        long last = Math.max(latest, day);
        List<Long> days = new ArrayList<>(DAYS);
        for (long each = last; each > last - DAYS; each--) {
            days.add(on(each) + (each == day ? more : 0));
        }
        while (!days.isEmpty() && days.get(days.size() - 1) == 0) {
            days.remove(days.size() - 1);
        }
        return new DailyGains(last, days);
    }

    private long on(long day) {
        return day <= latest && latest - day < units.size() ? units.get((int) (latest - day)) : 0;
    }

    /** The gain since a morning that is at most a week ago. */
    public long since(LocalDate morning) {
        return LongStream.rangeClosed(morning.toEpochDay(), latest)
                .map(this::on)
                .sum();
    }
}
