package io.bookgate.cli.load;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts what an export sold in each period that is over, so that the gate can show it in its reports. */
final class PastPeriods {

    /** Leaves room in a request for its correlation id. */
    private static final int MOST_BYTES = Bounds.REQUEST_BYTES - 1_024;

    private final History history;
    private final Timetable selling;
    private final ExportDate taken;
    private final Instant now;

    /** The count of each period that the export covers and that is over, by the period's identity. */
    private final Map<String, PastCount> counts = new LinkedHashMap<>();

    /** The id that the export gives each period, by the period's identity. */
    private final Map<String, String> spellings = new HashMap<>();

    /** For each of the history's periods, the run of periods that begins with it. Only a stay takes more than one. */
    private final Map<Integer, List<Timetable.Period>> runs = new HashMap<>();

    private boolean listsRefusals;

    /** When the first of the export's periods ended. */
    private Instant firstPeriod = Instant.MAX;

    /** The earliest time by which all the periods of one request had ended. */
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
                    // A no-show takes no night after the first.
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

    /** An export has no row for a night on which the hotel was empty, so the gaps between its nights are filled. */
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
            // A gap of a year or more comes from a mistyped date.
            if (next != null && next.isBefore(night.plusYears(1))) {
                night.plusDays(1)
                        .datesUntil(next)
                        .map(LocalDate::toString)
                        .filter(empty -> !end(empty).isAfter(now) && !end(empty).isAfter(taken.asOf()))
                        .forEach(this::countOf);
            }
        }
    }

    /**
     * How much of a period's sales the export has. An export of the bookings on hand reaches into the past too, but only
     * with the guests who are still there, so it says nothing about those nights.
     */
    Request.Past.Known known(String period) {
        Instant end = end(period);
        boolean onHandOnly = firstOver.isAfter(taken.asOf().minus(Duration.ofDays(1)));
        if (onHandOnly && end.isBefore(firstOver) && !end.isAfter(taken.asOf())) {
            return Request.Past.Known.NONE;
        }
        return end.isAfter(taken.asOf()) ? Request.Past.Known.PART : Request.Past.Known.ALL;
    }

    /** A report for each period that is over, by the period's identity. */
    Map<String, Request.Past> reports() {
        Map<String, Request.Past> reports = new LinkedHashMap<>();
        counts.forEach((identity, count) -> {
            String period = PeriodIds.asKey(spellings.getOrDefault(identity, identity));
            reports.put(identity, fitted(count.report(period, known(period), listsRefusals)));
        });
        return reports;
    }

    /** Whether a period ended before the first one in the export did. */
    boolean beginsAfter(String period) {
        return end(period).isBefore(firstPeriod);
    }

    /**
     * Shortens a report until it fits in a request. With hundreds of classes it loses its booking times, and with
     * thousands all its figures.
     */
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
