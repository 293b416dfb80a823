package io.bookgate.analysis.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.analysis.SimulatedHotel;
import io.bookgate.analysis.SteadySales;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.rates.CountedBooks;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.json.Records;
import java.time.LocalDate;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A factor multiplies the demand that is still to come from when it is set, and the learner divides out just that. */
class DemandFactorTest {
    private static final String DAY = "2027-03-20T12:00";
    private static final String THRICE = "{'demandFactor':3}";

    /** Its customers would pay 20, and half of them 30. */
    private static final String COACH = """
            id: coach
            policy: dpd
            horizonDays: 28
            schedule: [{times: ["12:00"]}]
            resources: [{id: seats, capacity: %d}]
            classes:
              - {id: f20, fare: 20, routes: [[seats]]}
              - {id: f30, fare: 30, routes: [[seats]]}
              - {id: f45, fare: 45, routes: [[seats]]}
            ladders: [{id: trip, classes: [f20, f30, f45], demand: {mean: 120, halfWouldPay: [30]}}]
            """;

    private SteadySales line = new SteadySales(SteadySales.LINE.formatted("emsr-b", 400));

    private void set(String period, double daysLeft, String patch) {
        line.books.override(period, patch, SteadySales.at(period, daysLeft));
    }

    private double toCome(double daysLeft) {
        return line.outlook(DAY, daysLeft).demand().toCome().total();
    }

    private void assertOnPace(double daysLeft) {
        PeriodOutlook outlook = line.outlook(DAY, daysLeft);
        assertThat(outlook.demand().pace()).isCloseTo(1, within(0.06));
        assertThat(PeriodAlerts.of(outlook)).extracting(Alert::kind).doesNotContain("slow", "fast");
    }

    @Test
    void inMidSaleItTriplesWhatIsToComeAtOnceAndNotAgainWithTheRefit() {
        line.books.refit();
        line.sell(DAY, 28, 14, 1);

        set(DAY, 14, THRICE);

        for (int refits = 0; refits < 2; refits++) {
            assertThat(toCome(14)).isCloseTo(3 * 38, within(0.2));
            assertThat(line.outlook(DAY, 14).demand().until(0).mean()).isCloseTo(62 + 3 * 38, within(0.2));
            assertOnPace(14);
            line.books.refit();
        }
        assertThat(line.books.snapshot().controlsOf(DAY).expectedDemand()).isCloseTo(62 + 3 * 38, within(0.2));
    }

    @Test
    void withinAStepOfTheForecastItStillActsOnJustWhatIsToCome() {
        line.books.refit();
        line.sell(DAY, 28, 10.25, 1);
        double usual = toCome(10.25);

        set(DAY, 10.25, THRICE);
        line.books.refit();

        assertThat(toCome(10.25)).isCloseTo(3 * usual, withinPercentage(0.1));
    }

    @Test
    void limitsProtectThreeTimesWhatIsToComeAndNotThreeTimesAll() {
        line = new SteadySales(SteadySales.LINE.formatted("msg", 150));
        String later = "2027-04-30T12:00";
        line.books.refit();

        set(DAY, 14, THRICE);
        set(later, 40, THRICE);
        line.books.refit();

        // The dearer classes expect 22 + 3 × 18 on the one, and 3 × 40 on the other.
        assertThat(line.outlook(DAY, 14).terms().limit(0)).isCloseTo(150 - 76, within(8.0));
        assertThat(line.outlook(later, 40).terms().limit(0)).isCloseTo(150 - 120, within(8.0));
    }

    @Test
    void changedAgainItKeepsTheEarlierFactorForItsOwnTime() {
        line.sell(DAY, 28, 21, 1);
        set(DAY, 21, THRICE);
        line.sell(DAY, 21, 14, 3);

        set(DAY, 14, "{'demandFactor':2}");

        assertOnPace(14);
        assertThat(toCome(14)).isCloseTo(2 * 38, within(0.2));
        assertThat(line.books
                        .snapshot()
                        .overridesOf(DAY)
                        .signatureOf("demandFactor")
                        .steps())
                .containsExactly(new Overrides.DemandStep(21, 3), new Overrides.DemandStep(14, 2));
    }

    @Test
    void anotherSettingLeavesItsTimeAloneAndARemovalEndsIt() {
        line.sell(DAY, 28, 21, 1);
        set(DAY, 21, THRICE);
        line.sell(DAY, 21, 14, 3);

        set(DAY, 14, "{'limits':{'saver':300}}");
        assertOnPace(14);
        assertThat(toCome(14)).isCloseTo(3 * 38, within(0.2));

        set(DAY, 14, "{'demandFactor':null}");
        assertThat(line.outlook(DAY, 14).usual().total()).isCloseTo(100, within(0.1));
    }

    @Test
    void setBeforeTheSaleItIsMissedIfTheCustomersStayAway() {
        set(DAY, 40, THRICE);
        assertThat(toCome(40)).isCloseTo(300, within(0.2));

        line.sell(DAY, 28, 14, 1);

        assertThat(line.outlook(DAY, 14).demand().pace()).isCloseTo(1 / 3.0, within(0.01));
    }

    @Test
    void aRecordWithoutStepsCountsFromItsTime() {
        line.sell(DAY, 28, 14, 1);

        line.books.publish(record(",'by':'rui','at':'" + SteadySales.at(DAY, 14) + "'"));

        assertOnPace(14);
        assertThat(toCome(14)).isCloseTo(3 * 38, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 3})
    void aRecordWithoutATimeIsNeitherSlowNorCountedTwice(double soFar) {
        line.sell(DAY, 28, 14, soFar);

        line.books.publish(record(""));

        assertOnPace(14);
        assertThat(toCome(14)).isCloseTo(3 * 38, within(0.2));
    }

    private static Overrides record(String signature) {
        return Records.readOverrides(("{'network':'line','period':'" + DAY + "','demandFactor':3" + signature + "}")
                .replace('\'', '"')
                .getBytes(UTF_8));
    }

    @Test
    void aLadderExpectsThreeTimesItsCustomersAndRaisesItsFare() {
        line = new SteadySales(COACH.formatted(120));
        line.books.refit();
        line.sell(DAY, 28, 14, 1);
        double usual = toCome(14);
        assertThat(line.outlook(DAY, 14).availability().cheapestOpen(0, 1)).isZero();

        set(DAY, 14, THRICE);
        line.books.refit();

        assertOnPace(14);
        assertThat(toCome(14)).isCloseTo(3 * usual, withinPercentage(0.5));
        assertThat(line.outlook(DAY, 14).availability().cheapestOpen(0, 1)).isPositive();
    }

    /** Six weeks. What is done on each day is given its number and its period. */
    private Forecast learned(String network, BiConsumer<Integer, String> sale) {
        line = new SteadySales(network);
        for (int day = 0; day < 42; day++) {
            String period = LocalDate.of(2027, 1, 4).plusDays(day) + "T12:00";
            sale.accept(day, period);
            line.books.learnFrom(period, SteadySales.at(period, 0));
        }
        return line.books.refit().learner().forecast();
    }

    @Test
    void theLearnerDividesOutJustWhatCameAfterItWasSet() {
        Forecast learned = learned(SteadySales.LINE.formatted("emsr-b", 400), (day, period) -> {
            line.sell(period, 28, 14, 1);
            set(period, 14, THRICE);
            line.sell(period, 14, 7, 3);
            set(period, 7, "{'demandFactor':2}");
            line.sell(period, 7, 0, 2);
        });

        assertThat(learned.total()).isCloseTo(100, within(1.0));
        assertThat(learned.between(0, 28, 14)).isCloseTo(40, within(1.0));
        assertThat(learned.between(2, 7, 0)).isCloseTo(6, within(0.5));
    }

    @Test
    void setAfterTheCloseItDescribesTheWholePeriod() {
        learned(SteadySales.LINE.formatted("emsr-b", 400), (day, period) -> {
            set(period, 7, "{'demandFactor':2}");
            line.sell(period, 28, 0, 3);
        });

        // By the clock, these periods were closed early.
        line.books.closedPeriods().forEach(period -> set(period, 5, THRICE));

        assertThat(line.books.refit().learner().forecast().total()).isCloseTo(100, within(1.0));
    }

    @Test
    void faresRaisedByHandForAnEventTeachNothingOfOtherDays() {
        String coach = COACH.formatted(1_000);
        Forecast usual = learned(coach, (day, period) -> line.sell(period, 28, 0, 1));

        Forecast withFestival = learned(coach, (day, period) -> {
            boolean festival = day >= 36 && day < 40;
            if (festival) {
                set(period, 30, "{'fares':{'f20':29,'f30':44}}");
            }
            line.sell(period, 28, 0, festival ? 4 : 1);
        });

        for (int c = 0; c < 3; c++) {
            assertThat(withFestival.of(c).mean()).isCloseTo(usual.of(c).mean(), withinPercentage(3));
        }
    }

    @Test
    void faresThatAreAlwaysSetByHandAreStillLearnedFrom() {
        Forecast learned = learned(COACH.formatted(1_000), (day, period) -> {
            set(period, 30, "{'fares':{'f20':19}}");
            line.sell(period, 28, 0, day < 14 ? 1 : 2);
        });

        assertThat(learned.total()).isGreaterThan(200);
    }

    @Test
    void aNightExpectsThreeTimesWhatIsToComeAndCostsMore() {
        SimulatedHotel hotel = new SimulatedHotel(120, 0, 1, "");
        hotel.sellUntil(84);
        hotel.books.refit();
        PeriodOutlook before = hotel.outlook(94);
        String night = before.books().period();
        double rate = rate(hotel, 94);

        hotel.books.override(night, THRICE, SimulatedHotel.morning(84));

        for (int refits = 0; refits < 2; refits++) {
            PeriodOutlook after = hotel.outlook(94);
            assertThat(after.demand().toCome().total())
                    .isCloseTo(3 * before.demand().toCome().total(), withinPercentage(8));
            assertThat(after.demand().pace()).isCloseTo(before.demand().pace(), within(0.02));
            assertThat(rate(hotel, 94)).isGreaterThan(1.15 * rate);
            hotel.books.refit();
        }
        Forecast usual = before.usual();
        assertThat(hotel.books.snapshot().controlsOf(night).expectedDemand())
                .isCloseTo(usual.total() + 2 * usual.between(0, 11, 0), withinPercentage(3));
        assertThat(hotel.outlook(94).availability().bidPrice(0))
                .isGreaterThan(before.availability().bidPrice(0) + 20);
    }

    @Test
    void anEventInTheFileDoesNotMakeANightSlowThatHasSoldAsUsual() {
        String night = SimulatedHotel.FIRST.plusDays(94).toString();
        SimulatedHotel hotel = new SimulatedHotel(120, 0, 1, "{from: " + night + ", demandFactor: 3}");
        hotel.sellUntil(84);
        hotel.books.refit();

        PeriodOutlook outlook = hotel.outlook(94);

        assertThat(PeriodAlerts.of(outlook)).extracting(Alert::kind).doesNotContain("slow");
        assertThat(outlook.demand().toCome().total())
                .isCloseTo(3 * outlook.withoutEvent().between(0, 11, 0), withinPercentage(15));
    }

    private static double rate(SimulatedHotel hotel, int night) {
        LocalDate date = SimulatedHotel.FIRST.plusDays(night);
        return new RateRows(hotel.books, PostedRates.NONE, SimulatedHotel.morning(84))
                .sheet(new DateRange(date, date), new CountedBooks(hotel.books))
                .rows()
                .get(0)
                .rate();
    }
}
