package io.bookgate.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.analysis.MemoryBooks;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.outlook.Alert;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static final Instant NOW = MemoryBooks.NOW;
    private static final String TUESDAY = "2027-03-02";
    private static final String WEDNESDAY = "2027-03-03";

    private final MemoryBooks books = new MemoryBooks(MemoryBooks.FERRY);
    private final CalendarRows rows = new CalendarRows();

    @Test
    void theCalendarGivesEachScheduledDayItsLoadRevenueAndCheapestOpenFare() {
        books.book(TUESDAY, "flex", 2);
        books.book(TUESDAY, "saver", 3);
        books.override(TUESDAY, "{'limits':{'saver':3}}");
        PeriodSelection week =
                new PeriodSelection(LocalDate.parse(TUESDAY), LocalDate.of(2027, 3, 8), Set.of(), Set.of());

        CalendarRows.Page first = rows.page(books, week.in(books, null, NOW), 2, NOW);

        assertThat(first.periods())
                .extracting(CalendarRows.Row::load, row -> row.summary().revenue(), CalendarRows.Row::offer)
                .containsExactly(
                        tuple(0.5, 320L, new PeriodReport.FareOnOffer("flex", 100L, 5)),
                        tuple(0L, 0L, new PeriodReport.FareOnOffer("saver", 40L, 10)));
        assertThat(week.in(books, first.next(), NOW)).containsExactly("2027-03-04", "2027-03-05", "2027-03-08");
    }

    @Test
    void periodsArePagedEitherWayWithThoseThatAreOnlyScheduled() {
        books.book(WEDNESDAY, "flex", 1);
        books.close(WEDNESDAY, null, null);

        assertThat(ids(PeriodList.of(books, PeriodList.Which.OPEN, true, null, 3, NOW)))
                .containsExactly("2027-03-01", TUESDAY, "2027-03-04");
        assertThat(ids(PeriodList.of(books, PeriodList.Which.ALL, false, "2027-03-04", 2, NOW)))
                .containsExactly(WEDNESDAY, TUESDAY);
        assertThat(ids(PeriodList.of(books, PeriodList.Which.CLOSED, true, null, 9, NOW)))
                .containsExactly(WEDNESDAY);
    }

    private static Stream<String> ids(PeriodList page) {
        return page.periods().stream().map(summary -> summary.heading().period());
    }

    @Test
    void eachClassSaysWhyItIsClosedAndHowManyItRefused() {
        books.override(TUESDAY, "{'limits':{'saver':3}}");
        books.book(TUESDAY, "saver", 3);
        books.book(TUESDAY, "saver", 2);

        assertThat(ForecastReport.of(books, rows, TUESDAY, NOW).classes())
                .extracting(
                        ForecastReport.OfClass::available, ForecastReport.OfClass::refused, ForecastReport.OfClass::why)
                .containsExactly(
                        tuple(7L, 0L, "It has no limit, and there is room."),
                        tuple(0L, 2L, "3 sold has reached its manual limit of 3. Set by ann."));
    }

    @Test
    void alertsAreRankedByTheirPenalties() {
        books.book(TUESDAY, "saver", 8);
        books.book(WEDNESDAY, "flex", 8);
        books.override(TUESDAY, "{'resources':{'seats':{'capacity':6}}}");
        books.override(WEDNESDAY, "{'resources':{'seats':{'capacity':6}}}");

        AlertRanking ranking = AlertRanking.of(books, rows, 1, NOW);

        assertThat(ranking.total()).isEqualTo(2);
        // Two are denied, at four times the fare.
        assertThat(ranking.alerts())
                .containsExactly(new AlertRanking.Entry(
                        WEDNESDAY,
                        new Alert(
                                "oversold",
                                "seats has 8 sold for a capacity of 6, and 8 expected to show up."
                                        + " That is 2 too many, at a penalty of 400 each.",
                                800)));
    }

    @Test
    void nothingIsAtStakeWhileThoseWhoAreExpectedWillFit() {
        MemoryBooks half =
                new MemoryBooks(MemoryBooks.FERRY.replace("fare: 100,", "fare: 100, showUp: 0.5, demand: {mean: 1},"));
        half.book(TUESDAY, "flex", 10);
        half.override(TUESDAY, "{'resources':{'seats':{'capacity':6,'ceiling':8}}}");

        assertThat(AlertRanking.of(half, rows, 9, NOW).alerts())
                .extracting(AlertRanking.Entry::alert)
                .contains(new Alert(
                        "oversold",
                        "seats has 10 sold for a capacity of 6, and 5 expected to show up."
                                + " They would fit, but the sales are past the ceiling of 8.",
                        0));
    }

    @Test
    void salesOnNoCapacityAreOversoldAndHaveNoLoad() {
        books.book(TUESDAY, "saver", 8);
        books.override(TUESDAY, "{'resources':{'seats':{'capacity':0}}}");

        CalendarRows.Row open = rows.of(books, books.period(TUESDAY), NOW);
        assertThat(open.load()).isNull();
        assertThat(open.summary().fullest().oversoldBy()).isEqualTo(8L);

        books.close(TUESDAY, null, null);
        ResultReport.Row closed =
                ResultReport.of(books, DateRange.ALL, 9).periods().get(0);
        assertThat(closed.load()).isNull();
        assertThat(closed.oversoldBy()).isEqualTo(8L);
    }

    @Test
    void aStopIsAnAlertWithWhatItForgoes() {
        // So many ask for flex that its ten seats would all be sold.
        MemoryBooks busy = new MemoryBooks(MemoryBooks.FERRY.replace("fare: 100,", "fare: 100, demand: {mean: 900},"));
        busy.book(WEDNESDAY, "flex", 3);
        busy.book(WEDNESDAY, "flex", 600);
        busy.override(WEDNESDAY, "{'stopSale':true}");

        assertThat(AlertRanking.of(busy, rows, 99, NOW).alerts())
                .contains(new AlertRanking.Entry(
                        WEDNESDAY, new Alert("stopped", "Sales are stopped. ann stopped them.", 700)));

        busy.override(null, "{'stopSale':true}");
        busy.override(TUESDAY, "{'stopSale':false}");
        AlertRanking.Entry first = AlertRanking.of(busy, rows, 1, NOW).alerts().get(0);
        assertThat(first.period()).isNull();
        assertThat(first.alert().text()).isEqualTo("All sales are stopped, except on 1 period. ann stopped them.");
        assertThat(rows.of(busy, busy.period("2027-03-04"), NOW).stopped()).isTrue();
        assertThat(rows.of(busy, busy.period(TUESDAY), NOW).stopped()).isFalse();
    }

    @Test
    void aPeriodThatWasOverBeforeTheGateKnewItHasNoFiguresRatherThanZeros() {
        CalendarRows.Row missed = rows.of(books, books.period("2027-02-15"), NOW);

        assertThat(Arrays.asList(
                        missed.source(),
                        missed.load(),
                        missed.summary().sold(),
                        missed.summary().revenue()))
                .containsOnlyNulls();
    }

    @Test
    void resultsGiveTheBiasAndTheErrorOfWhatWasExpected() {
        books.book(TUESDAY, "flex", 6);
        books.close(TUESDAY, 5.0, 500.0);
        books.book(WEDNESDAY, "flex", 3);
        books.close(WEDNESDAY, null, 500.0);

        ResultReport results = ResultReport.of(books, DateRange.ALL, 10);

        // 600 and 300, against 500 each.
        assertThat(results.revenue()).isEqualTo(new ResultReport.Accuracy(2, 900L, 1_000L, -0.1, 0.3));
        assertThat(results.demand()).isEqualTo(new ResultReport.Accuracy(1, 6L, 5L, 0.2, 0.2));
        ResultReport latest = ResultReport.of(books, DateRange.ALL, 1);
        assertThat(latest.periods()).extracting(ResultReport.Row::period).containsExactly(WEDNESDAY);
        assertThat(latest.complete()).isFalse();
    }

    @Test
    void aHotelsPastNightsAreClosedAndItsOthersHaveAllTheirRooms() {
        MemoryBooks inn = new MemoryBooks("{id: inn, stays: {roomTypes: [{id: double, rooms: 5, rate: 100}]}}");
        List<LocalDate> nights = List.of(LocalDate.of(2027, 2, 20), LocalDate.parse(TUESDAY));
        LocalDate farOff = LocalDate.of(2207, 3, 2);

        List<NightReport.Row> shown = NightBooks.read(inn, new DateRange(nights.get(0), nights.get(1)))
                .rows(nights, inn.snapshot().network().stays().roomTypes(), NOW);

        assertThat(shown)
                .extracting(
                        NightReport.Row::status,
                        night -> night.roomTypes().get("double").available())
                .containsExactly(tuple("closed", 0L), tuple("open", 5L));
        assertThat(NightBooks.read(inn, new DateRange(farOff, farOff))
                        .rows(List.of(farOff), List.of(), NOW)
                        .get(0)
                        .house()
                        .available())
                .isZero();
    }
}
