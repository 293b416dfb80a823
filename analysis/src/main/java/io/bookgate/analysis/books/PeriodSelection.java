package io.bookgate.analysis.books;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.PeriodDate;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A selection of a network's periods by date. With neither end given, it takes every period in the calendar.
 *
 * @param from the first day. It defaults to today if only {@code to} is given
 * @param to the last day. It defaults to the horizon after {@code from} if only that is given
 * @param weekdays empty for all
 * @param times empty for all
 */
public record PeriodSelection(
        @Nullable LocalDate from, @Nullable LocalDate to, Set<DayOfWeek> weekdays, Set<LocalTime> times) {
    /** The most periods in a page of the calendar, and in a change. */
    public static final int MOST_PERIODS = 5_000;

    /** The selected periods that come after {@code after}, in the calendar's order. The stream is lazy. */
    public Stream<String> in(BooksReader books, @Nullable String after, Instant now) {
        NetworkView snapshot = books.snapshot();
        PeriodCalendar calendar = new PeriodCalendar(books);
        LocalDate first = requireNonNullElse(from, snapshot.today(now));
        LocalDate last =
                requireNonNullElse(to, first.plusDays(snapshot.network().horizonDays()));
        Stream<String> ids = from == null && to == null
                ? calendar.all(first, after)
                : calendar.between(new DateRange(first, last).atMost(Bounds.HORIZON_DAYS), after);
        return ids.filter(id -> matches(snapshot.model().timetable().of(id).date()));
    }

    /** The error message for a selection that matches no period, with advice on what to do. */
    public String describeEmpty(NetworkModel model) {
        String filters = weekdays.isEmpty()
                ? (times.isEmpty() ? "" : " at that time")
                : (times.isEmpty() ? " on those weekdays" : " on those weekdays at that time");
        return "There is no " + model.words().period() + " from " + from + " to " + to + filters
                + ", so nothing would change. "
                + (model.timetable().listsPeriods()
                        ? "The network's calendar lists those that it has."
                        : "Without a schedule, a range finds only the periods that have bookings or overrides. Add a schedule, or name each period.");
    }

    private boolean matches(@Nullable PeriodDate date) {
        return (weekdays.isEmpty()
                        || (date != null && weekdays.contains(date.date().getDayOfWeek())))
                && (times.isEmpty() || (date != null && date.time() != null && times.contains(date.time())));
    }
}
