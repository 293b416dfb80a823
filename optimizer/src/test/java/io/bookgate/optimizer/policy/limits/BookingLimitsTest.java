package io.bookgate.optimizer.policy.limits;

import static io.bookgate.optimizer.policy.limits.Networks.cancelling;
import static io.bookgate.optimizer.policy.limits.Networks.cargo;
import static io.bookgate.optimizer.policy.limits.Networks.early;
import static io.bookgate.optimizer.policy.limits.Networks.forecast;
import static io.bookgate.optimizer.policy.limits.Networks.late;
import static io.bookgate.optimizer.policy.limits.Networks.leg;
import static io.bookgate.optimizer.policy.limits.Networks.sold;
import static io.bookgate.optimizer.policy.limits.Networks.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookingLimitsTest {
    private static Map<String, Integer> limits(Network.Builder network) {
        return BookingLimits.solve(Method.MSG, forecast(network), 1).limits();
    }

    @ParameterizedTest
    @EnumSource
    void underAHardCeilingTheCheapClassGetsLittlewoodsLimit(Method method) {
        // Protect the seats that the dear class fills with a chance above 100 / 300: 32, for a mean of 30.
        int protection = PoissonDistribution.of(30).inverseSurvivalProbability(1.0 / 3);
        Forecast forecast = forecast(
                leg(Resource.of("a", 100), early(sold("cheap", 100, 150, "a")), late(sold("dear", 300, 30, "a"))));
        Map<String, Integer> limits = BookingLimits.solve(method, forecast, 1).limits();
        assertThat(limits.get("cheap")).isCloseTo(100 - protection, within(1));
        assertThat(limits).contains(entry("dear", null));
    }

    @ParameterizedTest
    @EnumSource
    void oneClassIsOverbookedUntilTheNextBookingNoLongerPays(Network.ShowUps showUps) {
        IntToDoubleFunction chanceFull = booked -> showUps == Network.ShowUps.BINOMIAL
                ? BinomialDistribution.of(booked, 0.8).survivalProbability(49)
                : PoissonDistribution.of(0.8 * booked).survivalProbability(49);
        int best = 50;
        while (100 > 0.8 * 400 * chanceFull.applyAsDouble(best)) {
            best++;
        }
        Network.Builder network =
                leg(Resource.of("a", 50, 0, 100), sold("only", 100, 90, "a").withShowUp(0.8));
        assertThat(limits(network.showUps(showUps)).get("only")).isCloseTo(best, within(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 4, 100, 10_000})
    void withRandomCapacityTheLimitIsTheNewsvendorsQuantileAtAnyPenalty(double factor) {
        double best = NormalDistribution.of(200, 20).inverseCumulativeProbability(1 / factor);
        Network.Builder network =
                leg(Resource.of("a", 200, 0.1, 400), sold("only", 100, 300, "a").withPenalty(100 * factor));
        assertThat(limits(network).get("only")).isCloseTo((int) Math.round(best), within(factor > 10 ? 6 : 2));
    }

    @Test
    void cargoWithoutVolumeIsSoldOnAHoldWithoutVolume() {
        Space hold = new Space.Cargo(1_000, 0);
        assertThat(limits(leg(
                        new Resource("a", hold, 0, hold),
                        sold("mail", 2, 5, "a").withSize(new BookingClass.Size(10, 0, 0.1)),
                        sold("foam", 2, 5, "a").withSize(new BookingClass.Size(10, 1, 0.1)))))
                .containsOnly(entry("mail", null), entry("foam", 0));
    }

    @Test
    void cancellationsAreAllowedForOnce() {
        // Demand refills the limit to the end, so the limit is what is on the books at close, not what was ever sold.
        Forecast forecast = cancelling(forecast(leg(Resource.of("a", 40, 0, 80), sold("only", 100, 300, "a"))), 0.06);
        LimitProblem problem = new LimitProblem(forecast, 500, 1);
        double[] limits = problem.minimize(Method.MSG, problem.settings(1).withIterations(4_000), Differences.DUALS);
        assertThat(limits[0]).isCloseTo(40, within(1.0));
        Restrictions found = BookingLimits.solve(Method.MSG, forecast, 1);
        assertThat(Simulation.run(forecast, List.of(found), 200, 2).get(0).revenue())
                .isBetween(3_950.0, 4_000.0);
    }

    static Stream<Named<Forecast>> networks() {
        return Stream.of(
                Named.of("overbooking", forecast(triangle(60, 0.85, 1))),
                Named.of("a hard ceiling", forecast(triangle(18, 1, 1))),
                Named.of("cancellations", cancelling(forecast(triangle(24, 0.95, 1)), 0.05)),
                Named.of("cargo sized at service", forecast(cargo(Network.SizesKnown.AT_SERVICE, 3))),
                Named.of("cargo sized at booking", forecast(cargo(Network.SizesKnown.AT_BOOKING, 1))));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void limitsBeatFirstComeFirstServedAndNoNeighbourIsMuchBetter(Forecast forecast) {
        Restrictions found = BookingLimits.solve(Method.MSG, forecast, 1);
        List<Restrictions> field = new ArrayList<>(List.of(found, Restrictions.FCFS));
        found.limits().forEach((id, limit) -> {
            for (int change = -2; limit != null && change <= 2; change++) {
                Map<String, Integer> changed = new HashMap<>(found.limits());
                changed.put(id, Math.max(0, limit + change));
                field.add(new Restrictions(changed, null, Map.of(), found.overbooking()));
            }
        });
        List<SimulatedEarnings> earnings = Simulation.run(forecast, field, 1_500, 2);
        double revenue = earnings.get(0).revenue();
        assertThat(revenue).isGreaterThan(1.03 * earnings.get(1).revenue());
        assertThat(earnings).allSatisfy(other -> assertThat(other.revenue()).isLessThan(1.006 * revenue));
    }

    @Test
    void theTwoGradientsLeadToTheSameLimits() {
        LimitProblem problem =
                new LimitProblem(forecast(triangle(60, 0.85, 1).showUps(Network.ShowUps.POISSON)), 500, 1);
        List<Restrictions> both = Stream.of(Differences.values())
                .map(kind -> problem.minimize(Method.MSG, problem.settings(3).withIterations(4_000), kind))
                .map(problem::restrictions)
                .toList();
        for (String id : List.of("a-low", "b-low")) {
            assertThat(both.get(0).limits().get(id))
                    .isPositive()
                    .isCloseTo(both.get(1).limits().get(id), within(1));
        }
    }

    @Test
    void aClassWithoutDemandStaysOpenIfItPaysAndShutIfItDoesNot() {
        for (Resource leg : List.of(Resource.of("a", 50), Resource.of("a", 50, 0.1, 80))) {
            assertThat(limits(leg(
                            leg,
                            early(sold("cheap", 60, 40, "a")),
                            late(sold("main", 100, 70, "a")),
                            sold("dear", 300, 0, "a"),
                            sold("rare", 300, 0.01, "a"),
                            sold("giveaway", 10, 0, "a").withPenalty(400))))
                    .contains(entry("dear", null), entry("rare", null), entry("giveaway", 0));
        }
    }

    @Test
    void equalFaresUnderAHardCeilingNeedNoLimits() {
        assertThat(limits(leg(Resource.of("a", 50), sold("x", 99, 40, "a"), sold("y", 99, 40, "a"))))
                .containsOnly(entry("x", null), entry("y", null));
    }

    @Test
    void whereLimitsAloneWouldLoseToFirstComeFirstServedNothingIsOverbooked() {
        Forecast forecast = forecast(
                leg(Resource.of("a", 12, 0, 36), sold("x", 99, 5, "a"), sold("y", 99, 5, "a"), sold("z", 99, 5, "a")));
        Restrictions found = BookingLimits.solve(Method.MSG, forecast, 1);
        assertThat(found.overbooking()).isFalse();
        assertThat(found.limits()).containsOnly(entry("x", null), entry("y", null), entry("z", null));
    }

    @ParameterizedTest
    @EnumSource
    void zeroCapacityNoDemandAndFreeSeatsGiveSensibleLimits(Method method) {
        Network.Builder network = Network.builder("n")
                .resources(List.of(Resource.of("shut", 0), Resource.of("gone", 0, 0, 9), Resource.of("open", 10)))
                .classes(List.of(
                        sold("no-room", 100, 5, "shut"),
                        sold("sure-denial", 100, 5, "gone"),
                        sold("never-comes", 100, 2, "open").withShowUp(0),
                        sold("free", 0, 0.5, "open"),
                        sold("unwanted", 100, 0, "open")));
        Restrictions found = BookingLimits.solve(method, forecast(network), 1);
        assertThat(found.limits()).contains(entry("no-room", 0), entry("never-comes", null), entry("unwanted", null));
        assertThat(Simulation.run(forecast(network), List.of(found), 100, 2)
                        .get(0)
                        .denied())
                .isZero();
        assertThat(BookingLimits.solve(method, forecast(leg(Resource.of("a", 10), sold("x", 100, 0, "a"))), 1)
                        .limits())
                .containsOnly(entry("x", null));
    }

    @Test
    void demandInTheMillionsIsHandled() {
        Forecast forecast = forecast(
                leg(Resource.of("a", 1e7), early(sold("cheap", 100, 2e7, "a")), late(sold("dear", 300, 3e6, "a"))));
        assertThat(BookingLimits.solve(Method.MSG, forecast, 1, new Effort(32, 0, 200, 32, false, true))
                        .limits()
                        .get("cheap"))
                .isCloseTo(7_000_000, within(50_000));
    }

    @Test
    void limitsDependNeitherOnTheCurrencyNorOnTheNumberOfThreads() {
        Map<String, Integer> limits = limits(triangle(60, 0.85, 1));
        assertThat(limits(triangle(60, 0.85, 0x1p30))).isEqualTo(limits);
        assertThat(limits(triangle(60, 0.85, 0x1p-30))).isEqualTo(limits);
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            assertThat(pool.submit(() -> limits(triangle(60, 0.85, 1))).join()).isEqualTo(limits);
            pool.shutdown();
        }
    }

    @Test
    void aQuickRefitEarnsNearlyAsMuchAsAFullOne() {
        Forecast forecast = forecast(triangle(60, 0.85, 1));
        List<SimulatedEarnings> earnings = Simulation.run(
                forecast,
                List.of(
                        BookingLimits.solve(Method.MSG, forecast, 1),
                        BookingLimits.solve(Method.MSG, forecast, 1, Effort.QUICK)),
                1_500,
                2);
        assertThat(earnings.get(1).revenue())
                .isGreaterThan(0.98 * earnings.get(0).revenue());
    }
}
