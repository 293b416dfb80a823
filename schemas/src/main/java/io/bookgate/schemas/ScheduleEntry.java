package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of a timetable. A period exists if any entry matches it, and the settings of later entries win.
 *
 * @param weekdays empty for all
 * @param times the local times at which its periods end; empty if they are dates
 * @param from the first day, as {@code MM-DD} for every year or {@code YYYY-MM-DD}
 * @param to the last day, written likewise
 * @param except days that it leaves out, written likewise
 */
public record ScheduleEntry(
        List<DayOfWeek> weekdays,
        List<LocalTime> times,
        @Nullable String from,
        @Nullable String to,
        List<String> except,
        @JsonUnwrapped Settings settings) {

    /**
     * Capacities and fares that replace the network's own in the entry's periods. They are written as fields of the
     * entry itself.
     *
     * @param capacities by resource. A ceiling moves in proportion
     * @param fares by class; for cargo, its rate
     */
    public record Settings(Map<String, Space> capacities, Map<String, Double> fares) {
        public static final Settings NONE = new Settings(Map.of(), Map.of());

        public Settings {
            capacities.forEach((id, space) -> Resource.check("capacities[" + Names.quote(id) + "]", space));
            capacities = Require.ordered(capacities);
            fares = Require.fares(fares);
        }

        Settings over(Settings earlier) {
            return equals(NONE)
                    ? earlier
                    : new Settings(
                            Require.merged(earlier.capacities, capacities), Require.merged(earlier.fares, fares));
        }
    }

    public ScheduleEntry {
        weekdays = List.copyOf(weekdays);
        Require.count("times", times.size(), 0, Bounds.TIMES_OF_DAY);
        times = List.copyOf(times);
        for (LocalTime time : times) {
            if (!time.equals(time.truncatedTo(ChronoUnit.MINUTES))) {
                throw new InputException("times has " + time + ". Give whole minutes, such as 18:30.");
            }
        }
        Days.checkRange(from, to);
        Require.count("except", except.size(), 0, Bounds.HORIZON_DAYS);
        except = List.copyOf(except);
        except.forEach(day -> Days.check("except", day));
    }

    /** Whether it has periods on a date. */
    public boolean runsOn(LocalDate date) {
        return (weekdays.isEmpty() || weekdays.contains(date.getDayOfWeek()))
                && Days.within(date, from, to)
                && !Days.isAmong(date, except);
    }

    /** Whether this entry has the period. As in a period's id, a local time that occurs twice means the first one. */
    boolean matches(PeriodDate period) {
        return period.time() == null
                ? times.isEmpty() && runsOn(period.date())
                : endsAt(period.end().toLocalDateTime(), period.end());
    }

    /**
     * Whether this entry has a time that a clock change skips, and that matches the period once it is moved later by
     * the length of the gap.
     */
    boolean matchesAsSkipped(PeriodDate period) {
        if (period.time() == null) {
            return false;
        }
        ZonedDateTime end = period.end();
        ZoneOffsetTransition change =
                end.getZone().getRules().previousTransition(end.toInstant().plusNanos(1));
        return change != null && change.isGap() && endsAt(end.toLocalDateTime().minus(change.getDuration()), end);
    }

    private boolean endsAt(LocalDateTime local, ZonedDateTime end) {
        return times.contains(local.toLocalTime())
                && runsOn(local.toLocalDate())
                && local.atZone(end.getZone()).isEqual(end);
    }
}
