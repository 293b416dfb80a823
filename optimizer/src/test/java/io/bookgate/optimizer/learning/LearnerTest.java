package io.bookgate.optimizer.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.ClassDetail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Season;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearnerTest {
    private static final LocalDate START = LocalDate.of(2025, 1, 6);
    private static final BookingClass FLEX = BookingClass.of("flex", 200, "leg");
    private static final BookingClass SAVER = BookingClass.of("saver", 50, "leg");

    private final SplittableRandom random = new SplittableRandom(7);
    private Network network = Network.builder("n")
            .horizonDays(30)
            .resources(List.of(Resource.of("leg", 100)))
            .classes(List.of(FLEX, SAVER))
            .build();

    private long poisson(double mean) {
        long count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private Aggregate period(Object id, double flex, double saver) {
        return Aggregate.of("n", id.toString(), Map.of("flex", poisson(flex), "saver", poisson(saver)));
    }

    private Learner learn(int periods, IntFunction<Aggregate> period) {
        return new Learner(
                new NetworkModel(network),
                IntStream.range(0, periods).mapToObj(period).toList());
    }

    private Learner learnDays(int periods, int apart, ToDoubleFunction<LocalDate> level) {
        return learn(periods, j -> {
            LocalDate day = START.plusDays((long) j * apart);
            return period(day, 30 * level.applyAsDouble(day), 90 * level.applyAsDouble(day));
        });
    }

    private static Aggregate flexOnly(
            int j, long demand, long cancelled, long shown, boolean censored, ClassDetail detail) {
        return new Aggregate(
                "n",
                "p" + j,
                Aggregate.Source.GATE,
                Map.of("flex", demand),
                Map.of("flex", demand),
                Map.of("flex", cancelled),
                Map.of("flex", shown),
                censored ? List.of("flex") : List.of(),
                detail == null ? Map.of() : Map.of("flex", detail),
                false,
                Map.of(),
                null);
    }

    /** The variance of the units that would be on a class's books at close if every request were accepted. */
    private static double netVariance(Forecast forecast, int c) {
        ClassForecast.Traits traits = forecast.of(c).traits();
        double net = forecast.of(c).netMean();
        double scaling = (1 + traits.lumpiness()) * (1 + forecast.commonLumpiness()) - 1;
        return net * (2 * traits.party() - 1) + net * net * scaling;
    }

    @Test
    void steadyDemandGivesItsMeanAndNoPattern() {
        Learner learner = learnDays(400, 1, day -> 1);
        assertThat(learner.outlooks()).isEmpty();
        assertThat(learner.forecast().of(0).mean()).isCloseTo(30, withinPercentage(4));
        assertThat(netVariance(learner.forecast(), 1)).isCloseTo(90, withinPercentage(35));
    }

    @Test
    void aWrongBeliefIsOutweighedAndAnAbsentClassKeepsItsOwn() {
        network = network.toBuilder()
                .classes(List.of(
                        FLEX.withDemand(BookingClass.Demand.of(300)), SAVER.withDemand(BookingClass.Demand.of(80))))
                .build();
        Forecast forecast =
                learn(20, j -> Aggregate.of("n", "p" + j, Map.of("flex", 30L))).forecast();
        assertThat(forecast.of(0).mean()).isCloseTo(30, withinPercentage(6));
        assertThat(forecast.of(1).mean()).isCloseTo(80, within(1e-9));
    }

    @Test
    void aJumpIsFollowedWithinTenPeriods() {
        Forecast forecast = learn(210, j -> period("p" + j, j < 200 ? 30 : 45, j < 200 ? 90 : 135))
                .forecast();
        assertThat(forecast.total()).isCloseTo(180, withinPercentage(8));
    }

    @Test
    void oneClassMayDriftAlone() {
        Forecast forecast = learn(120, j -> period("p" + j, j < 100 ? 20 : 60, j < 100 ? 100 : 60))
                .forecast();
        assertThat(forecast.of(0).mean()).isCloseTo(60, withinPercentage(12));
    }

    @Test
    void lumpyDemandIsForecastAsLumpy() {
        Forecast forecast = learn(100, j -> {
                    double level = random.nextBoolean() ? 0.6 : 1.4;
                    return period("p" + j, 30 * level, 90 * level);
                })
                .forecast();
        assertThat(forecast.commonLumpiness()).isBetween(0.1, 0.3);
    }

    @Test
    void weekdaysAreFoundByThemselves() {
        Learner learner = learnDays(210, 1, day -> day.getDayOfWeek() == DayOfWeek.FRIDAY ? 2 : 1);
        assertThat(learner.outlooks()).hasSize(7);
        assertThat(learner.forecast("2025-08-08").total()).isCloseTo(240, withinPercentage(8));
        assertThat(learner.forecast("2025-08-07").total()).isCloseTo(120, withinPercentage(8));
    }

    @Test
    void theTimeOfYearIsFoundByItselfAndCarriesThisYearsGrowth() {
        Learner learner = learnDays(
                78,
                7,
                day -> (day.getMonthValue() >= 7 && day.getMonthValue() <= 10 ? 2 : 1)
                        * (day.getYear() > 2025 ? 1.3 : 1));
        assertThat(learner.forecast("2026-08-31").total()).isCloseTo(120 * 2 * 1.3, withinPercentage(10));
        assertThat(learner.forecast("2027-03-01").total()).isBetween(120 * 1.2, 120 * 1.8);
    }

    @Test
    void aDeclaredSeasonHasItsOwnModel() {
        Season weekend = new Season("weekend", List.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY), null, null, null);
        network = network.toBuilder().seasons(List.of(weekend)).build();
        Learner learner = learnDays(14, 1, day -> weekend.matches(day, null) ? 3 : 1);
        assertThat(learner.forecast("2025-01-25").total()).isCloseTo(360, withinPercentage(8));
        assertThat(learner.forecast("2025-01-24").total()).isCloseTo(120, withinPercentage(8));
    }

    @Test
    void aPeriodDatedDecadesAheadIsNotTakenForThePresent() {
        Learner learner = learn(11, j -> period(j == 4 ? "2099-01-01" : START.plusDays(j), 30, 90));
        assertThat(learner.latest()).isEqualTo(START.plusDays(10));
    }

    @Test
    void aSparseClassBorrowsFromItsLikes() {
        List<BookingClass> classes = new ArrayList<>();
        List<Resource> legs = new ArrayList<>();
        Map<String, Long> demand = new HashMap<>();
        for (int leg = 0; leg < 30; leg++) {
            legs.add(Resource.of("leg" + leg, 10));
            classes.add(BookingClass.of("flex" + leg, 200, "leg" + leg));
            classes.add(BookingClass.of("saver" + leg, 50, "leg" + leg));
            demand.put("flex" + leg, (long) leg % 2);
            demand.put("saver" + leg, 8L);
        }
        network = network.toBuilder().resources(legs).classes(classes).build();
        Forecast forecast = learn(1, j -> Aggregate.of("n", "p", demand)).forecast();
        assertThat(forecast.of(0).mean()).isCloseTo(0.5, within(0.15));
    }

    @Test
    void censoredSalesRaiseTheEstimateAboveThem() {
        Forecast sometimes = learn(60, j -> {
                    long demand = poisson(30);
                    long sold = Math.min(demand, 27);
                    return flexOnly(j, sold, 0, sold, demand >= 27, null);
                })
                .forecast();
        assertThat(sometimes.of(0).mean()).isCloseTo(30, withinPercentage(6));
        assertThat(learn(30, j -> flexOnly(j, 20, 0, 20, true, null))
                        .forecast()
                        .of(0)
                        .mean())
                .isGreaterThan(25);
    }

    @Test
    void aClassThatWasOffSaleForHalfTheTimeHadTwiceItsSales() {
        Map<Integer, Double> early = Map.of(23, 7.0, 18, 5.0, 14, 3.0);
        Map<Integer, Double> closed = new HashMap<>(Map.of(14, 0.25));
        List.of(0, 1, 2, 3, 4, 5, 6, 7, 9, 11).forEach(days -> closed.put(days, 1.0));
        ClassDetail detail = new ClassDetail(15, 15, 15, early, early, Map.of(), closed, Map.of(), null);
        assertThat(learn(20, j -> flexOnly(j, 15, 0, 15, true, detail))
                        .forecast()
                        .of(0)
                        .mean())
                .isCloseTo(30, withinPercentage(10));
    }

    @Test
    void curvesPartiesFaresCancellationsAndNoShowsComeFromTheDetail() {
        // 20 pairs at 1 or 2 times the fare. Half book early and lose half their number; a fifth of the rest stay away.
        Map<Integer, Double> asked = Map.of(23, 20.0, 0, 20.0);
        ClassDetail detail = new ClassDetail(20, 60, 100, asked, asked, Map.of(9, 10.0), Map.of(), Map.of(), null);
        Forecast forecast =
                learn(60, j -> flexOnly(j, 40, 10, 24, false, detail)).forecast();
        ClassForecast flex = forecast.of(0);
        int last = forecast.steps() - 1;
        assertThat(flex.rate(0)).isCloseTo(20, withinPercentage(5));
        assertThat(flex.rate(last)).isCloseTo(20, withinPercentage(5));
        assertThat(flex.survival(0)).isCloseTo(0.5, within(0.04));
        assertThat(flex.survival(last)).isCloseTo(1, within(0.01));
        assertThat(flex.traits().party()).isCloseTo(2, within(0.02));
        assertThat(flex.traits().fare()).isCloseTo(300, within(1.0));
        assertThat(flex.traits().fareCv()).isCloseTo(1.0 / 3, within(0.01));
        assertThat(flex.traits().showUp()).isCloseTo(0.8, within(0.01));
    }

    @Test
    void cancellationsWithoutTimesAreAllowedForOnce() {
        ClassForecast flex =
                learn(60, j -> flexOnly(j, 40, 10, 30, false, null)).forecast().of(0);
        assertThat(flex.mean()).isCloseTo(40, withinPercentage(1));
        assertThat(flex.netMean()).isCloseTo(30, withinPercentage(2));
        assertThat(flex.traits().showUp()).isEqualTo(1);
    }
}
