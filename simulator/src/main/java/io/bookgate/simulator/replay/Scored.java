package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.history.bookings.History;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.StayWeeks;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one figure of a backtest is about: a period or, where stays are sold, one night of it.
 *
 * @param rank the period's place in the order in which they end
 * @param night null for the whole period
 */
record Scored(int period, int rank, @Nullable LocalDate night) {
    /** The nights of a history of stays, both ends included. They default to its first and last. */
    static List<Scored> nights(History history, @Nullable String from, @Nullable String to) {
        LocalDate first =
                date("--score-from", requireNonNullElse(from, history.totals().firstPeriod()));
        LocalDate last =
                date("--score-to", requireNonNullElse(to, history.totals().lastPeriod()));
        int[] order = history.periodsInOrder();
        List<Scored> nights = new ArrayList<>();
        for (int rank = 0; rank < order.length; rank++) {
            LocalDate sunday = LocalDate.parse(history.periodId(order[rank]));
            for (LocalDate night = StayWeeks.monday(sunday); !night.isAfter(sunday); night = night.plusDays(1)) {
                if (!night.isBefore(first) && !night.isAfter(last)) {
                    nights.add(new Scored(order[rank], rank, night));
                }
            }
        }
        return nights;
    }

    private static LocalDate date(String flag, String text) {
        PeriodDate date = PeriodDate.of(text, ZoneOffset.UTC);
        if (date == null) {
            throw new InputException(flag + " is " + Names.quote(text) + ". Give a night, such as 2027-03-14.");
        }
        return date.date();
    }

    String id(History history) {
        return night == null ? history.periodId(period) : night.toString();
    }

    boolean includes(String resource) {
        return night == null || resource.equals(StayWeeks.resource(StayWeeks.roomType(resource), night));
    }

    /** The share of a unit's money that falls here. A stay's is spread evenly over its nights. */
    double share(BookingClass sold) {
        List<String> route = sold.routes().get(0);
        return night == null ? 1 : route.stream().anyMatch(this::includes) ? 1.0 / route.size() : 0;
    }
}
