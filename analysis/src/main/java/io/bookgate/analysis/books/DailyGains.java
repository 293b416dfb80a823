package io.bookgate.analysis.books;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * One class's pickup in a period on each of the last few local days. It is stored as the units that were due at the
 * start of each day, so only a day's first booking changes it.
 *
 * @param latest the last day with a change, counted from 1970
 * @param units for the morning of that day, and then for the mornings before it
 */
public record DailyGains(long latest, List<Long> units) {
    public static final DailyGains NONE = new DailyGains(0, List.of());

    /** A week, and the day that has begun since. */
    private static final int DAYS = 8;

    public DailyGains {
        units = List.copyOf(units);
    }

    /** Records that the units due changed on a day. Returns this same object if no morning is affected. */
    public DailyGains after(long day, long dueBefore, long dueAfter) {
        if (day == latest) {
            return this;
        }
        long last = Math.max(latest, day);
        List<Long> mornings = new ArrayList<>(DAYS);
        for (long each = last; each > last - DAYS; each--) {
            mornings.add(on(each, dueBefore) + (each > day ? dueAfter - dueBefore : 0));
        }
        return new DailyGains(last, mornings);
    }

    private long on(long morning, long dueNow) {
        return morning > latest || units.isEmpty()
                ? dueNow
                : units.get((int) Math.min(latest - morning, units.size() - 1L));
    }

    /** The gain since a morning that is at most a week ago. */
    public long since(LocalDate morning, long dueNow) {
        return dueNow - on(morning.toEpochDay(), dueNow);
    }
}
