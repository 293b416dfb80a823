package io.bookgate.inventory.network;

import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Scope;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A part of the calendar that may have its own controls. Any field may be {@link #ANY}. Slots that the learner finds are
 * published as seasons named like {@code ~sat}, {@code ~w23} or {@code ~s1-w23-sat-0800}.
 *
 * @param season the number of one of the network's seasons
 * @param week whole weeks since 1 January; the last takes the year's odd days
 * @param weekday from 0 for Monday
 * @param minute of the local day, at which a date-time period ends
 */
public record CalendarSlot(int season, int week, int weekday, int minute) {
    public static final int ANY = -1;
    public static final int WEEKS = 52;
    public static final CalendarSlot ALL = whole(ANY);

    /** All of a season. */
    public static CalendarSlot whole(int season) {
        return new CalendarSlot(season, ANY, ANY, ANY);
    }

    /** The slot of a period. Its season is the first one that it matches. */
    public static CalendarSlot of(Network network, PeriodDate when) {
        LocalTime time = when.time();
        int season = IntStream.range(0, network.seasons().size())
                .filter(each -> network.seasons().get(each).matches(when.date(), time))
                .findFirst()
                .orElse(ANY);
        return of(season, when.date()).at(time == null ? ANY : time.toSecondOfDay() / 60);
    }

    public static CalendarSlot of(int season, LocalDate date) {
        return new CalendarSlot(
                season,
                Math.min(WEEKS - 1, (date.getDayOfYear() - 1) / 7),
                date.getDayOfWeek().getValue() - 1,
                ANY);
    }

    public CalendarSlot at(int otherMinute) {
        return new CalendarSlot(season, week, weekday, otherMinute);
    }

    public CalendarSlot inAnyWeek() {
        return new CalendarSlot(season, ANY, weekday, minute);
    }

    /** The slots of its season that cover this one, the most specific first. */
    public List<CalendarSlot> covering() {
        List<CalendarSlot> slots = new ArrayList<>(List.of(
                this,
                inAnyWeek(),
                new CalendarSlot(season, week, ANY, minute),
                whole(season).at(minute)));
        if (minute != ANY) {
            slots.addAll(at(ANY).covering());
        }
        return slots;
    }

    /** The scope under which this slot's controls are published, for the named {@link Timetable.Variant}. */
    public Scope scope(Network network, String variant) {
        if (variant.isEmpty() && equals(whole(season))) {
            return season == ANY
                    ? Scope.NETWORK
                    : Scope.ofSeason(network.seasons().get(season).id());
        }
        StringJoiner name = new StringJoiner("-", "~", "");
        if (season != ANY) {
            name.add("s" + (season + 1));
        }
        if (week != ANY) {
            name.add("w" + (week + 1));
        }
        if (weekday != ANY) {
            name.add(Names.weekday(DayOfWeek.of(weekday + 1)));
        }
        if (minute != ANY) {
            name.add(LocalTime.ofSecondOfDay(60L * minute).toString().replace(":", ""));
        }
        if (!variant.isEmpty()) {
            name.add(variant);
        }
        return Scope.ofSeason(name.toString());
    }
}
