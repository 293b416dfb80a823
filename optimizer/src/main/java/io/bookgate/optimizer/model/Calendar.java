package io.bookgate.optimizer.model;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Scope;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/**
 * Where a dated period lies in the year and the week, and the scopes whose controls may cover it. A period's kind is
 * the first of the network's seasons that it matches, or else its weekday. Learned seasons are named {@code ~sat},
 * {@code ~w23} and {@code ~w23-sat}.
 */
public final class Calendar {
    public static final int WEEKS = 52;
    /** Kinds below this are weekdays, from Monday; the network's seasons follow. */
    public static final int WEEKDAYS = 7;

    private Calendar() {}

    /** Whole weeks since 1 January. The last week takes the year's odd days. */
    public static int week(LocalDate date) {
        return Math.min(WEEKS - 1, (date.getDayOfYear() - 1) / 7);
    }

    public static int kind(Network network, PeriodDate when) {
        for (int s = 0; s < network.seasons().size(); s++) {
            if (network.seasons().get(s).matches(when.date(), when.time())) {
                return WEEKDAYS + s;
            }
        }
        return when.date().getDayOfWeek().getValue() - 1;
    }

    /** The seasons whose controls may cover a dated period, the most specific first. */
    public static List<Scope> scopes(Network network, PeriodDate when) {
        int kind = kind(network, when);
        int week = week(when.date());
        return List.of(ofWeekAndKind(week, kind), ofKind(network, kind), ofWeek(week));
    }

    public static Scope ofKind(Network network, int kind) {
        return Scope.ofSeason(
                kind < WEEKDAYS
                        ? "~" + name(kind)
                        : network.seasons().get(kind - WEEKDAYS).id());
    }

    public static Scope ofWeek(int week) {
        return Scope.ofSeason("~w" + (week + 1));
    }

    public static Scope ofWeekAndKind(int week, int kind) {
        return Scope.ofSeason("~w" + (week + 1) + "-" + name(kind));
    }

    private static String name(int kind) {
        return kind < WEEKDAYS
                ? DayOfWeek.of(kind + 1).name().substring(0, 3).toLowerCase(Locale.ROOT)
                : "season" + (kind - WEEKDAYS + 1);
    }
}
