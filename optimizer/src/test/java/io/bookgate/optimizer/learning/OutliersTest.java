package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.BookingDesk;
import io.bookgate.optimizer.Optimizer;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Stamp;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A history with one mistake must teach what the same history teaches without it, and real change must get through. */
class OutliersTest {
    private static final LocalDate START = LocalDate.of(2025, 1, 6);
    private static final Map<String, Double> USUAL = Map.of(
            "demand",
            40.0,
            "booked",
            40.0,
            "cancelled",
            8.0,
            "shown",
            29.0,
            "requests",
            32.0,
            "value",
            44.0,
            "valueSquares",
            52.0,
            "askedCurve",
            20.0,
            "bookedCurve",
            20.0,
            "cancelledCurve",
            8.0);

    private Network network = Network.builder("n")
            .policy(Policy.ADAPTIVE)
            .horizonDays(30)
            .resources(List.of(Resource.of("leg", 28)))
            .classes(List.of(BookingClass.of("flex", 180, "leg"), BookingClass.of("saver", 60, "leg")))
            .build();

    private static List<Aggregate> history(int periods, IntFunction<Aggregate> period) {
        return IntStream.range(0, periods).mapToObj(period).toList();
    }

    private Learner learn(List<Aggregate> history) {
        return new Learner(new NetworkModel(network), history);
    }

    private List<Outlier> outliers(List<Aggregate> history) {
        return new Learner(new NetworkModel(network), history).outliers();
    }

    /** What the gate counts of about 12 late flex requests and 30 early savers a period, and of one more if given. */
    private List<Aggregate> sold(int periods, Part extra) {
        SplittableRandom random = new SplittableRandom(3);
        BookingDesk desk = new BookingDesk(network);
        for (int j = 0; j < periods; j++) {
            String period = "p" + j;
            int flex = random.nextInt(9, 16);
            for (int i = 0; i < 30 + flex; i++) {
                book(desk, "r" + i, Part.of(period, i < 30 ? "saver" : "flex", 1), 25 - i / 2.0);
            }
            if (extra.period().equals(period)) {
                book(desk, "extra", extra, 2);
            }
            desk.decide(Request.Close.of("n", period), Instant.EPOCH);
        }
        return desk.history();
    }

    private static void book(BookingDesk desk, String id, Part part, double daysBefore) {
        Stamp stamp = Stamp.ofDaysBefore(daysBefore);
        desk.decide(new Request.Book("n", part.period(), id, List.of(part), false, stamp), Instant.EPOCH);
    }

    private static Aggregate reported(Object period, Map<String, Double> changes) {
        Map<String, Double> all = new HashMap<>(USUAL);
        all.putAll(changes);
        ClassDetail detail = new ClassDetail(
                all.get("requests").longValue(),
                all.get("value"),
                all.get("valueSquares"),
                Map.of(20, 20.0, 1, all.get("askedCurve")),
                Map.of(20, all.get("bookedCurve"), 1, 20.0),
                Map.of(9, all.get("cancelledCurve")),
                Map.of(),
                Map.of(),
                null);
        return new Aggregate(
                "n",
                period.toString(),
                Aggregate.Source.EXTERNAL,
                Map.of("flex", all.get("demand").longValue(), "saver", 40L),
                Map.of("flex", all.get("booked").longValue()),
                Map.of("flex", all.get("cancelled").longValue()),
                Map.of("flex", all.get("shown").longValue()),
                List.of(),
                Map.of("flex", detail),
                false,
                Map.of(),
                null);
    }

    private static Aggregate demand(Object period, long flex, long saver) {
        return Aggregate.of("n", period.toString(), Map.of("flex", flex, "saver", saver));
    }

    private static void assertAlike(Forecast actual, Forecast expected, double percent) {
        ClassForecast flex = actual.of(0);
        ClassForecast right = expected.of(0);
        assertThat(flex.mean()).as("demand").isCloseTo(right.mean(), withinPercentage(percent));
        assertThat(flex.netMean()).as("net demand").isCloseTo(right.netMean(), withinPercentage(percent));
        assertThat(flex.traits().fare()).as("fare").isCloseTo(right.traits().fare(), withinPercentage(percent));
        assertThat(flex.traits().party()).as("party").isCloseTo(right.traits().party(), withinPercentage(percent));
        assertThat(flex.traits().showUp())
                .as("show-up")
                .isCloseTo(right.traits().showUp(), withinPercentage(percent));
        assertThat(flex.traits().fareCv())
                .as("fares' CV")
                .isCloseTo(right.traits().fareCv(), within(percent / 100));
        assertThat(flex.traits().lumpiness())
                .as("lumpiness")
                .isCloseTo(right.traits().lumpiness(), within(percent / 100));
    }

    @ParameterizedTest
    @ValueSource(doubles = {4_111_111_111.0, 18_000})
    void oneMistypedFareLeavesTheExpectedRevenueAsItWas(double fare) {
        double right = Optimizer.learn(network, sold(21, Part.of("p20", "flex", 1)), 1)
                .get(0)
                .expectedRevenue();
        List<Aggregate> history = sold(21, Part.of("p20", "flex", 1).at(fare));

        assertThat(Optimizer.learn(network, history, 1).get(0).expectedRevenue())
                .isCloseTo(right, withinPercentage(1));
        assertThat(outliers(history)).containsExactly(new Outlier("p20", "flex", List.of("fares")));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "2, 1", "3, 2", "5, 1", "21, 20", "41, 20"})
    void oneMistypedFareOrPartyChangesLittleHoweverShortTheHistory(int periods, int wrong) {
        String period = "p" + wrong;
        Forecast right = learn(sold(periods, Part.of(period, "flex", 1))).forecast();
        for (Part mistake : List.of(
                Part.of(period, "flex", 1).at(1_800.0),
                Part.of(period, "flex", 1).at(1e15),
                Part.of(period, "flex", 200),
                Part.of(period, "flex", 1_000_000))) {
            List<Aggregate> history = sold(periods, mistake);
            assertAlike(learn(history).forecast(), right, 3);
            assertThat(outliers(history)).extracting(Outlier::period).containsExactly(period);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.001, 0.00001, 18000", "1e9, 0.5, 18000", "100, 1e9, 18000", "1e9, 1e9,"})
    void oneMistypedCargoSizeChangesLittle(double weight, double volume, Double fare) {
        Space hold = new Space.Cargo(2_800, 14);
        network = network.toBuilder()
                .resources(List.of(new Resource("leg", hold, 0, hold)))
                .classes(network.classes().stream()
                        .map(sold -> sold.withSize(new BookingClass.Size(100, 0.5, 0.2)))
                        .toList())
                .build();

        ClassForecast right =
                learn(sold(5, Part.of("p4", "flex", 1))).forecast().of(0);
        ClassForecast flex = learn(sold(5, new Part("p4", "flex", 1, fare, weight, volume, null)))
                .forecast()
                .of(0);

        assertThat(flex.mean()).isCloseTo(right.mean(), withinPercentage(1));
        assertThat(flex.traits().fare()).isCloseTo(right.traits().fare(), withinPercentage(3));
    }

    static Stream<Arguments> absurdFigures() {
        List<Arguments> cases = new ArrayList<>();
        for (int periods : new int[] {2, 3, 20}) {
            USUAL.keySet().stream().sorted().forEach(figure -> cases.add(Arguments.of(periods, figure, 1e9)));
            Stream.of("shown", "value").forEach(figure -> cases.add(Arguments.of(periods, figure, 0)));
        }
        cases.add(Arguments.of(3, "demand", 0));
        cases.add(Arguments.of(3, "cancelled", 40));
        cases.add(Arguments.of(3, "requests", 1));
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("absurdFigures")
    void oneAbsurdFigureFromOutsideChangesLittleAndIsNamed(int periods, String figure, double value) {
        List<Aggregate> history = history(periods, j -> reported("p" + j, j == 1 ? Map.of(figure, value) : Map.of()));

        assertAlike(
                learn(history).forecast(),
                learn(history(periods, j -> reported("p" + j, Map.of()))).forecast(),
                5);
        assertThat(outliers(history)).extracting(Outlier::period).containsExactly("p1");
    }

    @ParameterizedTest
    @MethodSource("figures")
    void anAbsurdFigureInTheOnlyPeriodLeavesWhatTheNetworkStates(String figure) {
        List<Aggregate> history = List.of(reported("p", Map.of(figure, 1e9)));

        // That is no parties, cancellations or no-shows, and the listed fare.
        assertAlike(
                learn(history).forecast(),
                learn(List.of(reported("p", Map.of()))).forecast(),
                35);
        assertThat(outliers(history)).hasSize(1);
    }

    static Stream<String> figures() {
        return USUAL.keySet().stream().sorted();
    }

    @Test
    void aClassOfGroupsIsBelievedFromItsFirstPeriod() {
        BookingDesk desk = new BookingDesk(network);
        book(desk, "choir", Part.of("p", "flex", 25), 9);
        book(desk, "team", Part.of("p", "flex", 35), 8);
        desk.decide(Request.Close.of("n", "p"), Instant.EPOCH);

        assertThat(outliers(desk.history())).isEmpty();
    }

    @Test
    void twoGrossMistakesDoNotBearEachOtherOut() {
        List<Aggregate> history = history(20, j -> demand("p" + j, j == 15 || j == 17 ? 1_000_000 : 12, 30));

        assertThat(learn(history).forecast().of(0).mean()).isCloseTo(12, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"4, 2", "50, 3"})
    void aLastingJumpInOneClassIsBelievedOnceItRecurs(int factor, int periodsSince) {
        IntFunction<Aggregate> period = j -> demand("p" + j, j < 30 ? 20 : 20L * factor + j % 3, 30);

        assertThat(outliers(history(30 + periodsSince - 1, period))).isNotEmpty();
        assertThat(outliers(history(30 + periodsSince, period))).isEmpty();
        assertThat(learn(history(40, period)).forecast().of(0).mean()).isCloseTo(20 * factor, withinPercentage(10));
    }

    @Test
    void aLastingJumpInFaresIsBelievedAtOnce() {
        Map<String, Double> dearer = Map.of("value", 5 * 44.0, "valueSquares", 25 * 52.0);
        IntFunction<Aggregate> period = j -> reported("p" + j, j < 10 ? Map.of() : dearer);

        assertThat(outliers(history(11, period))).isEmpty();
        assertThat(learn(history(100, period)).forecast().of(0).traits().fare())
                .isCloseTo(5 * 1.1 * 180, withinPercentage(10));
    }

    @Test
    void aPeakThatAllClassesShareIsBelievedAtOnce() {
        assertThat(outliers(history(20, j -> j == 19 ? demand("peak", 100, 150) : demand("p" + j, 20, 30))))
                .isEmpty();
    }

    @Test
    void aPeakOfOneClassOnOneDayOfTheYearOrTheWeekIsBelievedWhenItComesAgain() {
        IntFunction<Aggregate> yearly = j -> demand(START.plusDays(j), j % 365 == 100 ? 400 : 20, 30);
        assertThat(outliers(history(365, yearly))).hasSize(1);
        assertThat(outliers(history(500, yearly))).isEmpty();

        List<Aggregate> weekly = history(
                35, j -> demand(START.plusDays(j), START.plusDays(j).getDayOfWeek() == DayOfWeek.FRIDAY ? 200 : 0, 30));
        assertThat(outliers(weekly)).isEmpty();
    }

    @Test
    void aHolidayPeakIsLearnedForTheNextYear() {
        List<Aggregate> history =
                history(130, j -> demand(START.plusWeeks(j), j % 52 >= 28 && j % 52 < 35 ? 120 : 20, 30));
        Learner learner = learn(history);

        assertThat(outliers(history)).isEmpty();
        assertThat(learner.forecast(START.plusWeeks(135).toString()).of(0).mean())
                .isCloseTo(120, withinPercentage(20));
        assertThat(learner.forecast(START.plusWeeks(150).toString()).of(0).mean())
                .isCloseTo(20, withinPercentage(20));
    }

    @Test
    void ordinaryLumpyDemandHasNextToNoOutliers() {
        SplittableRandom random = new SplittableRandom(11);
        List<Aggregate> history = history(
                1_000,
                j -> demand(
                        "p" + j,
                        Math.round(12 * Math.exp(0.4 * random.nextGaussian())),
                        Math.round(90 * Math.exp(0.3 * random.nextGaussian()))));

        assertThat(outliers(history)).hasSizeLessThanOrEqualTo(4);
    }
}
