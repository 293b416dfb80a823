package io.bookgate.web.routes;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.web.server.Call;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the query parameters that choose dates. */
final class DateQueries {
    private static final int MOST_NIGHTS = 731;

    private DateQueries() {}

    /** From and to, which must both be given. */
    static DateRange required(Call call, String last, String exampleEnd) {
        if (call.parameter("from").isEmpty() || call.parameter("to").isEmpty()) {
            throw new InputException("from or to is missing. Give the first and the last " + last
                    + ", as in ?from=2027-07-01&to=" + exampleEnd + ".");
        }
        return unbounded(call);
    }

    /** Reads from and to. An end that is not given is unbounded. */
    static DateRange unbounded(Call call) {
        return new DateRange(
                call.date("from").orElse(LocalDate.MIN), call.date("to").orElse(LocalDate.MAX));
    }

    /** Reads a range of nights. By default it starts today, and ends {@code more} days after its start. */
    static DateRange nights(Call call, LocalDate today, int more) {
        LocalDate from = call.date("from").orElse(today);
        return nights(new DateRange(from, call.date("to").orElse(from.plusDays(more))));
    }

    /** Checks a range of nights: it must not be too long, and its ends must be dates on which a stay could arrive. */
    static DateRange nights(DateRange range) {
        range.atMost(MOST_NIGHTS);
        if (range.from().getYear() < Bounds.FIRST_YEAR || range.to().getYear() > Bounds.LAST_YEAR) {
            throw new InputException("from is " + range.from() + " and to is " + range.to() + ". Use dates from "
                    + Bounds.FIRST_YEAR + " to " + Bounds.LAST_YEAR + ".");
        }
        return range;
    }

    static Set<DayOfWeek> weekdays(Call call) {
        return call.values("weekdays").stream()
                .map(day -> Names.weekday("weekdays", day))
                .collect(Collectors.toSet());
    }

    static PeriodSelection selection(Call call) {
        return new PeriodSelection(
                call.date("from").orElse(null),
                call.date("to").orElse(null),
                weekdays(call),
                call.values("time").stream()
                        .map(time -> Names.time("time", time))
                        .collect(Collectors.toSet()));
    }

    /** Reads the periods that a change is for. Both from and to must be given. */
    static PeriodSelection toChange(Call call) {
        required(call, "date to change", "2027-08-31");
        return selection(call);
    }
}
