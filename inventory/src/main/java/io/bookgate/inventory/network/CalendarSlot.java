package io.bookgate.inventory.network;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Scope;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A part of the calendar that may have its own controls. Any field may be {@link #ANY}. Slots that the learner finds
 * are published as seasons named like {@code ~sat}, {@code ~w23} or {@code ~s1-w23-sat}.
 *
 * @param season the number of one of the network's seasons
 * @param week whole weeks since 1 January; the last takes the year's odd days
 * @param weekday from 0 for Monday
 */
public record CalendarSlot(int season, int week, int weekday) {
    public static final int ANY = -1;
    public static final int WEEKS = 52;
    public static final CalendarSlot ALL = new CalendarSlot(ANY, ANY, ANY);

    /** Where a period lies. Its season is the first that it matches. */
    public static CalendarSlot of(Network network, PeriodDate when) {
        for (int season = 0; season < network.seasons().size(); season++) {
            if (network.seasons().get(season).matches(when.date(), when.time())) {
                return of(season, when.date());
            }
        }
        return of(ANY, when.date());
    }

    public static CalendarSlot of(int season, LocalDate date) {
        return new CalendarSlot(
                season,
                Math.min(WEEKS - 1, (date.getDayOfYear() - 1) / 7),
                date.getDayOfWeek().getValue() - 1);
    }

    /** The slots of its season that cover this one, the most specific first. */
    public List<CalendarSlot> covering() {
        return List.of(
                this,
                new CalendarSlot(season, ANY, weekday),
                new CalendarSlot(season, week, ANY),
                new CalendarSlot(season, ANY, ANY));
    }

    public Scope scope(Network network) {
        if (week == ANY && weekday == ANY) {
            return season == ANY
                    ? Scope.NETWORK
                    : Scope.ofSeason(network.seasons().get(season).id());
        }
        List<String> name = new ArrayList<>();
        if (season != ANY) {
            name.add("s" + (season + 1));
        }
        if (week != ANY) {
            name.add("w" + (week + 1));
        }
        if (weekday != ANY) {
            name.add(DayOfWeek.of(weekday + 1).name().substring(0, 3).toLowerCase(Locale.ROOT));
        }
        return Scope.ofSeason("~" + String.join("-", name));
    }
}
