package io.bookgate.cli.load;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PastSales;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an export says of the periods that are over, for the gate's reports. It reads and sends nothing. */
final class PastPeriods {

    /** Leaves room in a request for its correlation id. */
    private static final int MOST_BYTES = Bounds.REQUEST_BYTES - 1_024;

    private final History history;
    private final Timetable selling;
    private final ExportDate taken;
    private final Instant now;

    /** By the identities of the periods that the export covers and that are over. */
    private final Map<String, PastCount> counts = new LinkedHashMap<>();

    /** By identity, the ids that the export gives its periods. */
    private final Map<String, String> spellings = new HashMap<>();

    /** By the history's period, those that its rows take from there on. Only a stay takes more than one. */
    private final Map<Integer, List<Timetable.Period>> runs = new HashMap<>();

    private boolean listsRefusals;

    /** When the first of the export's periods ended, and when the first of its requests was over. */
    private Instant firstPeriod = Instant.MAX;

    private Instant firstOver = Instant.MAX;

    private PastPeriods(History history, Timetable selling, ExportDate taken, Instant now) {
        this.history = history;
        this.selling = selling;
        this.taken = taken;
        this.now = now;
    }

    static PastPeriods of(History history, Timetable selling, ExportDate taken, Instant now) {
        PastPeriods past = new PastPeriods(history, selling, taken, now);
        for (int row = 0; row < history.rows(); row++) {
            // A sale that was entered after its period had ended was still a sale.
            if (history.leads(row) && (history.counts(row) || history.isLate(row))) {
                past.count(row);
            }
        }
        past.addEmptyNights();
        return past;
    }

    private void count(int request) {
        listsRefusals |= history.status(request) == Status.REJECTED;
        Instant over = Instant.MIN;
        for (int row = request; row >= 0; row = history.nextPart(row)) {
            List<Timetable.Period> run = run(row);
            Claim claim = Claim.of(run.get(0).variant().model(), part(row), Double.NaN);
            double booked = history.hasTimes() ? history.daysBefore(row) : Double.NaN;
            double cancelled = history.daysBefore(row, history.cancelledAt(row));
            double left = Double.isNaN(cancelled) && !Double.isNaN(booked) ? 0 : cancelled;
            for (int night = 0; night < history.nights(row); night++) {
                Instant end = end(run.get(night));
                firstPeriod = end.isBefore(firstPeriod) ? end : firstPeriod;
                over = end.isAfter(over) ? end : over;
                if (!end.isAfter(now)) {
                    // Whoever did not come takes no night after the first.
                    boolean givenBack = night > 0 && history.status(row) == Status.NO_SHOW;
                    Status status = givenBack ? Status.CANCELLED : history.status(row);
                    countOf(run.get(night).identity())
                            .add(claim, history.quantity(row), status, booked + night, left + night);
                }
            }
        }
        firstOver = over.isBefore(firstOver) ? over : firstOver;
    }

    private List<Timetable.Period> run(int row) {
        List<Timetable.Period> run = runs.computeIfAbsent(history.period(row), first -> {
            Timetable.Period own = selling.of(history.periodId(first));
            spellings.put(own.identity(), history.periodId(first));
            return new ArrayList<>(List.of(own));
        });
        while (run.size() < history.nights(row)) {
            LocalDate arrival = requireNonNull(run.get(0).date()).date();
            run.add(selling.of(arrival.plusDays(run.size()).toString()));
        }
        return run;
    }

    private Part part(int row) {
        return new Part(
                history.periodId(history.period(row)),
                history.classId(row),
                history.quantity(row),
                given(history.fare(row)),
                given(history.weight(row)),
                given(history.volume(row)),
                null);
    }

    private static @Nullable Double given(double value) {
        return Double.isNaN(value) ? null : value;
    }

    private PastCount countOf(String period) {
        return counts.computeIfAbsent(
                period, id -> new PastCount(selling.of(id).variant().model()));
    }

    /** A period without a date ended before all others. */
    private Instant end(String period) {
        return end(selling.of(period));
    }

    private static Instant end(Timetable.Period period) {
        PeriodDate date = period.date();
        return date == null ? Instant.MIN : date.end().toInstant();
    }

    /** A hotel is there on every night, so one without a stay between two that have one was empty. */
    private void addEmptyNights() {
        if (!history.isOfStays() || counts.isEmpty()) {
            return;
        }
        NavigableSet<LocalDate> nights = new TreeSet<>();
        counts.keySet().forEach(night -> nights.add(LocalDate.parse(night)));
        IntStream.range(0, history.periods())
                .filter(arrival -> history.rowsOf(arrival).length > 0)
                .forEach(arrival -> nights.add(LocalDate.parse(history.periodId(arrival))));
        for (LocalDate night : nights) {
            LocalDate next = nights.higher(night);
            // A longer gap than a winter's closing comes from a slip in some date.
            if (next != null && next.isBefore(night.plusYears(1))) {
                night.plusDays(1)
                        .datesUntil(next)
                        .map(LocalDate::toString)
                        .filter(empty -> !end(empty).isAfter(now) && !end(empty).isAfter(taken.asOf()))
                        .forEach(this::countOf);
            }
        }
    }

    /** An export of the bookings on hand has past periods too, but only those guests who are still there. */
    Request.Past.Known known(String period) {
        Instant end = end(period);
        boolean onHandOnly = firstOver.isAfter(taken.asOf().minus(Duration.ofDays(1)));
        if (onHandOnly && end.isBefore(firstOver) && !end.isAfter(taken.asOf())) {
            return Request.Past.Known.NONE;
        }
        return end.isAfter(taken.asOf()) ? Request.Past.Known.PART : Request.Past.Known.ALL;
    }

    /**
     * The reports that the gate lacks, or has otherwise.
     * @param controller the periods that the gate has sold, and those that the updater has from another source
     * @param replace whether they also take the place of the gate's own figures, and of a fuller export's
     */
    List<Request.Past> toReport(StoredBooks books, Lessons.Known controller, boolean replace) {
        Map<String, Request.Past> reported = new HashMap<>();
        books.pasts().forEach(each -> reported.put(identity(each.period()), each));
        Set<String> opened = new HashSet<>();
        books.periods().forEach(each -> opened.add(identity(each.id())));
        Set<String> begunEarlier = withEarlierBookings(books);
        Map<String, Long> soldByGate = sold(books);
        List<Request.Past> news = new ArrayList<>();
        counts.forEach((identity, count) -> {
            String period = PeriodIds.asKey(spellings.getOrDefault(identity, identity));
            Request.Past report = fitted(count.report(period, known(period), listsRefusals));
            Request.Past earlier = reported.get(identity);
            boolean wanted;
            if (report.known() == Request.Past.Known.PART && !selling.isOverdue(period, now)) {
                wanted = false;
            } else if (report.known() == Request.Past.Known.ALL && replace) {
                wanted = true;
            } else if (earlier != null) {
                // An export that begins later lacks the guests who had arrived by then.
                wanted = report.known().compareTo(earlier.known()) >= 0
                        && (booked(report) >= booked(earlier) || report.known() != earlier.known());
            } else {
                // Not every load has marked its bookings. The guests whom one found in the house then look like the
                // gate's own sales, though the gate has only a part of their earlier nights.
                boolean loadedInPart =
                        controller.taught().contains(identity) && sold(report) > soldByGate.getOrDefault(identity, 0L);
                wanted = report.known() == Request.Past.Known.ALL
                        ? (!controller.seen().contains(identity) || loadedInPart) && !begunEarlier.contains(identity)
                        : !opened.contains(identity);
            }
            if (wanted && !report.equals(earlier)) {
                news.add(report);
            }
        });
        return news;
    }

    /** The periods in which the gate has a booking that began before the export does, and that the export so lacks. */
    private Set<String> withEarlierBookings(StoredBooks books) {
        Set<String> periods = new HashSet<>();
        for (StoredBooking entry : books.bookings()) {
            List<Part> parts = entry.booking().parts();
            if (parts.size() > 1 && end(parts.get(0).period()).isBefore(firstPeriod)) {
                parts.forEach(part -> periods.add(identity(part.period())));
            }
        }
        return periods;
    }

    /** The units on the gate's books, by the periods' identities. */
    private Map<String, Long> sold(StoredBooks books) {
        Map<String, Long> sold = new HashMap<>();
        books.bookings().stream()
                .map(StoredBooking::booking)
                .filter(Booking::live)
                .flatMap(booking -> booking.parts().stream())
                .forEach(part -> sold.merge(identity(part.period()), (long) part.quantity(), Long::sum));
        for (StoredBooks.Period period : books.periods()) {
            FinalFigures figures = period.figures();
            if (figures != null) {
                sold.put(identity(period.id()), figures.sold());
            }
        }
        return sold;
    }

    private static long sold(Request.Past report) {
        return report.classes().values().stream()
                .mapToLong(sales -> sales.booked() - sales.cancelled())
                .sum();
    }

    private String identity(String period) {
        return selling.of(period).identity();
    }

    private static long booked(Request.Past report) {
        return report.classes().values().stream().mapToLong(PastSales::booked).sum();
    }

    /** A period of hundreds of classes does not fit a request with its times, and one of thousands not at all. */
    private static Request.Past fitted(Request.Past report) {
        if (report.known() != Request.Past.Known.NONE && fits(report)) {
            return report;
        }
        Map<String, PastSales> totals = new LinkedHashMap<>(report.classes());
        totals.replaceAll((id, sales) -> sales.withoutTimes());
        Request.Past brief = new Request.Past(
                report.network(), report.period(), report.known(), totals, report.resources(), Stamp.NONE);
        return report.known() != Request.Past.Known.NONE && fits(brief)
                ? brief
                : new Request.Past(
                        report.network(), report.period(), Request.Past.Known.NONE, Map.of(), Map.of(), Stamp.NONE);
    }

    private static boolean fits(Request.Past report) {
        return Records.write(report).length <= MOST_BYTES;
    }
}
