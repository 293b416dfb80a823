package io.bookgate.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.bookgate.analysis.MemoryBooks;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.outlook.Alert;
import io.bookgate.analysis.outlook.OverrideEffect;
import io.bookgate.analysis.outlook.PeriodOutlook;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.analysis.rates.StayPrice;
import io.bookgate.analysis.steering.OverrideEdits;
import io.bookgate.analysis.steering.Preview;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stay;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A house of ten rooms, whose doubles may be upgraded to superiors, and those to suites. */
class HotelReportsTest {
    private static final Instant NOW = MemoryBooks.NOW;
    private static final String TUESDAY = "2027-03-02";
    private static final String WEDNESDAY = "2027-03-03";
    private static final String THURSDAY = "2027-03-04";
    private static final String FRIDAY = "2027-03-05";
    private static final String SATURDAY = "2027-03-06";
    private static final String SUNDAY = "2027-03-07";

    private final MemoryBooks books = new MemoryBooks("""
            id: inn
            policy: fcfs
            horizonDays: 7
            stays:
              roomTypes:
                - {id: double, rooms: 4, rate: 100, upgradeTo: [superior]}
                - {id: superior, rooms: 4, rate: 150, upgradeTo: [suite]}
                - {id: suite, rooms: 2, rate: 300}
              nights:
                - {from: 2027-03-07, name: Regatta, demandFactor: 3}
                - {from: 2027-03-07, roomType: suite, rooms: 1, ceiling: 2, stopSale: true, rate: 480, minRate: 400}
            """);
    private final CalendarRows rows = new CalendarRows();

    private void stay(String type, String arrival, int nights, int rooms, double rate) {
        books.stay(Stay.atRate(type, LocalDate.parse(arrival), nights, rooms, rate));
    }

    private static PeriodSelection days(String from, String to, DayOfWeek... weekdays) {
        return new PeriodSelection(LocalDate.parse(from), LocalDate.parse(to), Set.of(weekdays), Set.of());
    }

    private List<CalendarRows.Row> calendar(String from, String to) {
        return rows.page(books, days(from, to).in(books, null, NOW), 100, NOW).periods();
    }

    private NightBooks nightBooks(String night) {
        return NightBooks.read(books, new DateRange(LocalDate.parse(night), LocalDate.parse(night)));
    }

    private NightReport.Row night(String night) {
        return nightBooks(night)
                .rows(
                        List.of(LocalDate.parse(night)),
                        books.snapshot().network().stays().roomTypes(),
                        NOW)
                .get(0);
    }

    /** Has every night expect so many doubles. */
    private void expect(int doubles) {
        books.enforce(
                "{'network':'inn','version':1,'limits':{},'forecast':{'daysBefore':[7],'classes':{'double':{'demand':[%d]}}}}"
                        .formatted(doubles));
    }

    @Test
    void everyNightHasItsOwnRoomsAndMoneyAndItsLoadIsThatOfTheHouse() {
        books.stay(Stay.atRates("double", LocalDate.parse(TUESDAY), 6, List.of(80.0, 120.0)));
        stay("suite", WEDNESDAY, 1, 1, 260);

        assertThat(calendar(TUESDAY, THURSDAY))
                .extracting(
                        row -> row.summary().heading().status(),
                        CalendarRows.Row::load,
                        row -> row.summary().revenue(),
                        row -> row.summary().fullest().oversoldBy(),
                        row -> row.outlook().alerts())
                .containsExactly(
                        tuple("open", 0.6, 480L, 0L, List.of()),
                        tuple("open", 0.7, 980L, 0L, List.of()),
                        tuple("open", 0L, 0L, 0L, List.of()));
        assertThat(ForecastReport.of(books, rows, WEDNESDAY, NOW).resources())
                .extracting(
                        each -> each.books().sold(), each -> each.books().oversoldBy(), ForecastReport.OfResource::load)
                .containsExactly(tuple(6L, 0L, 1L), tuple(0L, 0L, 0.5), tuple(1L, 0L, 0.5));
        assertThat(PeriodList.of(books, PeriodList.Which.OPEN, true, WEDNESDAY, 2, NOW)
                        .periods())
                .extracting(each -> each.heading().period())
                .containsExactly(THURSDAY, FRIDAY);
    }

    @Test
    void aNightGivesItsUpgradesAndCountsEachFreeRoomOnceForTheHouse() {
        stay("double", TUESDAY, 1, 6, 90);
        stay("suite", TUESDAY, 1, 1, 300);

        NightReport.Row night = night(TUESDAY);

        assertThat(night.roomTypes().values())
                .extracting(NightReport.Rooms::sold, NightReport.Rooms::upgrades, NightReport.Rooms::available)
                .containsExactly(tuple(6L, 2L, 3L), tuple(0L, 0L, 3L), tuple(1L, 0L, 1L));
        assertThat(night.house()).isEqualTo(new NightReport.House(10L, 10L, 7L, 3, 2L, 0.7, 840L, 120L, null));
        StayPrice party = new RateRows(books, PostedRates.NONE, NOW)
                .quote(Stay.atTotal("double", LocalDate.parse(TUESDAY), 1, 5, 0));
        assertThat(party.available()).isFalse();
        assertThat(party.roomsThatFit()).isEqualTo(3);
    }

    @Test
    void theNetworksOwnSettingsForANightAreInForce() {
        stay("double", SUNDAY, 1, 3, 100);

        NightReport.Row night = night(SUNDAY);

        assertThat(night.name()).isEqualTo("Regatta");
        assertThat(night.demandFactor()).isEqualTo(3L);
        assertThat(night.roomTypes().get("suite"))
                .extracting("rooms", "ownCeiling", "available", "stopSale", "rate", "minRate", "maxRate")
                .containsExactly(1L, 2L, 0L, true, 480L, 400L, null);
        assertThat(ForecastReport.of(books, rows, SUNDAY, NOW).classes().get(2).why())
                .isEqualTo("Sales are stopped by the network's own settings.");
        books.settle(SUNDAY);
        assertThat(calendar(SUNDAY, SUNDAY).get(0).load()).isEqualTo(0.333333);
    }

    @Test
    void aTypeIsOversoldOnlyByThoseWhomNoUpgradeHouses() {
        stay("double", TUESDAY, 1, 7, 50);
        stay("superior", TUESDAY, 1, 1, 150);
        String housed = "{'resources':{'double':{'capacity':2}}}";
        String tooFew = "{'resources':{'double':{'capacity':0}}}";

        assertThat(Preview.ofPeriod(books, TUESDAY, MemoryBooks.patch(housed), NOW)
                        .periods()
                        .get(0)
                        .warnings())
                .isEmpty();
        assertThat(Preview.ofPeriod(books, TUESDAY, MemoryBooks.patch(tooFew), NOW)
                        .periods()
                        .get(0)
                        .warnings())
                .extracting(OverrideEffect.Warning::text)
                .containsExactly(
                        "double, superior and suite have 8 sold already, which is 2 over this capacity. No booking is revoked.");

        books.override(TUESDAY, tooFew);

        // Two of those who paid 50 are turned away, at three times that.
        assertThat(AlertRanking.of(books, rows, 9, NOW).alerts())
                .containsExactly(new AlertRanking.Entry(
                        TUESDAY,
                        new Alert(
                                "oversold",
                                "double, superior and suite have 8 sold for a capacity of 6, and 8 expected to show up."
                                        + " That is 2 too many, at a penalty of 150 each.",
                                300)));
        assertThat(ForecastReport.of(books, rows, TUESDAY, NOW).resources())
                .extracting(each -> each.books().oversoldBy())
                .containsExactly(2L, 0L, 0L);
    }

    @Test
    void aFullTypeNamesThoseThatItsGuestsCouldHaveHad() {
        stay("superior", TUESDAY, 1, 6, 150);
        books.override(TUESDAY, "{'nights':{'double':{'stopSale':true}}}");

        assertThat(ForecastReport.of(books, rows, TUESDAY, NOW).classes())
                .extracting(ForecastReport.OfClass::why)
                .containsExactly(
                        "Sales are stopped. Set by ann.",
                        "superior and suite are full: 6 sold, of at most 6.",
                        "superior and suite are full: 6 sold, of at most 6.");
        assertThat(night(TUESDAY).house().available()).isZero();
    }

    @Test
    void aClosedNightReadsTheSameOnceItIsFreedAndItsPenaltyFollowsWhatWasPaid() {
        stay("double", WEDNESDAY, 2, 7, 50);
        stay("suite", WEDNESDAY, 1, 2, 400);
        books.override(WEDNESDAY, "{'resources':{'superior':{'capacity':2}}}");
        books.settle(WEDNESDAY);

        for (boolean freed : List.of(false, true)) {
            if (freed) {
                books.free(WEDNESDAY);
            }
            // Nine guests in eight rooms paid 1,150, and one who paid 50 is turned away.
            assertThat(ResultReport.of(books, DateRange.ALL, 9).periods())
                    .extracting(
                            ResultReport.Row::period,
                            ResultReport.Row::sold,
                            ResultReport.Row::load,
                            ResultReport.Row::revenue)
                    .containsExactly(tuple(WEDNESDAY, 9L, 1.125, 1_000.0));
            assertThat(calendar(WEDNESDAY, WEDNESDAY).get(0).summary().fullest())
                    .isEqualTo(new PeriodReport.ResourceBooks("double", 5L, 4L, 4L, 1L));
            assertThat(night(WEDNESDAY).house())
                    .extracting("rooms", "sold", "available", "occupancy", "revenue", "adr")
                    .containsExactly(8L, 9L, 0L, 1.125, 1_000L, 127.78);
        }
        assertThat(calendar(TUESDAY, THURSDAY))
                .extracting(row -> row.summary().heading().status())
                .containsExactly("open", "closed", "open");
    }

    @Test
    void aDemandFactorActsOnItsNightsAlone() {
        expect(2);
        UnaryOperator<Overrides> twice = MemoryBooks.patch("{'demandFactor':2}");
        PeriodSelection weekend = days(TUESDAY, SUNDAY, DayOfWeek.FRIDAY, DayOfWeek.SATURDAY);

        List<String> nights = new OverrideEdits(books, "bob", NOW).periodsOf(weekend, twice);
        nights.forEach(night -> books.override(night, "{'demandFactor':2}"));

        assertThat(nights).containsExactly(FRIDAY, SATURDAY);
        assertThat(Stream.of(THURSDAY, FRIDAY, SATURDAY, SUNDAY))
                .extracting(night -> {
                    PeriodOutlook outlook = new PeriodOutlook(
                            books.snapshot().rulebook(), books.period(night).period(), NOW);
                    return Math.round(100
                            * outlook.usual().between(0, outlook.daysLeft(), 0)
                            / outlook.withoutEvent().between(0, outlook.daysLeft(), 0));
                })
                .as("the percent of the usual demand to come")
                .containsExactly(100L, 200L, 200L, 300L);
    }

    @Test
    void theForecastsLoadIsThatOfTheHouseWithUpgrades() {
        expect(1_000);
        stay("double", SATURDAY, 1, 5, 100);
        Instant opening = Instant.parse("2027-02-28T00:00:00Z");

        Preview stop = Preview.ofPeriod(books, SATURDAY, MemoryBooks.patch("{'stopSale':true}"), opening);

        // So many more will ask for a double that they fill the house, and no more than that.
        assertThat(stop.periods().get(0).load()).isEqualTo(new Preview.Change(1L, 0.5));
        assertThat(stop.periods().get(0).revenue().before().doubleValue()).isBetween(999.0, 1_000.0);
        assertThat(stop.periods().get(0).revenue().after()).isEqualTo(500L);
    }
}
