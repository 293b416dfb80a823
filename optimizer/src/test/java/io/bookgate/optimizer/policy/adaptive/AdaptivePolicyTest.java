package io.bookgate.optimizer.policy.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdaptivePolicyTest {
    private static final int STEPS = 40;
    private static final int SEATS = 6;
    private static final double[] FARES = {100, 90, 160, 30};
    private static final double[] CHANCES = {0.1, 0.1, 0.12, 0.3};
    private static final int[][] TAKES = {{1, 0}, {0, 1}, {1, 1}, {1, 0}};

    private static Forecast twoLegs(double money) {
        List<BookingClass> classes = new ArrayList<>();
        String[][] routes = {{"a"}, {"b"}, {"a", "b"}, {"a"}};
        for (int c = 0; c < FARES.length; c++) {
            classes.add(BookingClass.of("c" + c, money * FARES[c], routes[c])
                    .withDemand(new BookingClass.Demand(STEPS * CHANCES[c], Collections.nCopies(STEPS, 1.0))));
        }
        return Forecast.stated(new NetworkModel(Network.builder("n")
                .horizonDays(STEPS)
                .arrivals(Network.Arrivals.ONE_PER_SLICE)
                .resources(List.of(Resource.of("a", SEATS), Resource.of("b", SEATS)))
                .classes(classes)
                .build()));
    }

    /** The exact optimum, by a dynamic programme over the seats left on both legs. */
    private static double optimum() {
        double[][] value = new double[SEATS + 1][SEATS + 1];
        for (int step = 0; step < STEPS; step++) {
            double[][] earlier = new double[SEATS + 1][SEATS + 1];
            for (int a = 0; a <= SEATS; a++) {
                for (int b = 0; b <= SEATS; b++) {
                    earlier[a][b] = value[a][b];
                    for (int c = 0; c < FARES.length; c++) {
                        if (a >= TAKES[c][0] && b >= TAKES[c][1]) {
                            double gain = FARES[c] + value[a - TAKES[c][0]][b - TAKES[c][1]] - value[a][b];
                            earlier[a][b] += CHANCES[c] * Math.max(0, gain);
                        }
                    }
                }
            }
            value = earlier;
        }
        return value[SEATS][SEATS];
    }

    private static List<SimulatedEarnings> earn(Forecast forecast, int paths, Policy... policies) {
        return Simulation.run(
                forecast,
                Stream.of(policies)
                        .map(policy -> Policies.solve(policy, forecast, 1))
                        .toList(),
                paths,
                77);
    }

    @Test
    void itComesWithinOnePercentOfTheExactOptimumInAnyCurrency() {
        for (double money : new double[] {1e-4, 1e6}) {
            List<SimulatedEarnings> earned = earn(twoLegs(money), 20_000, Policy.ADAPTIVE, Policy.MSG);
            assertThat(earned.get(0).revenue()).isCloseTo(money * optimum(), withinPercentage(1));
            assertThat(earned.get(0).revenue())
                    .isGreaterThan(1.003 * earned.get(1).revenue());
        }
    }

    @Test
    void itOverbooksForNoShowsAndBeatsFixedLimits() {
        Network legs = twoLegs(1).model().network();
        Forecast overbooked = Forecast.stated(new NetworkModel(legs.toBuilder()
                .resources(List.of(Resource.of("a", SEATS, 0.1, 18), Resource.of("b", SEATS, 0.1, 18)))
                .classes(legs.classes().stream()
                        .map(sold -> sold.withShowUp(0.6))
                        .toList())
                .build()));
        List<SimulatedEarnings> earned = earn(overbooked, 10_000, Policy.ADAPTIVE, Policy.MSG, Policy.FCFS);
        assertThat(earned.get(0).revenue())
                .isGreaterThan(earned.get(1).revenue())
                .isGreaterThan(1.3 * earned.get(2).revenue());
        assertThat(earned.get(0).denied()).isPositive();
    }

    @Test
    void controlsInForceThatAreBetterAreKept() {
        // With no times there are no prices, and separate limits cannot pool sixty thin classes as one cap does.
        List<BookingClass> thin = IntStream.range(0, 60)
                .mapToObj(
                        c -> BookingClass.of("c" + c, 100, "a").withShowUp(0.9).withDemand(BookingClass.Demand.of(1)))
                .toList();
        Forecast stated = Forecast.stated(new NetworkModel(Network.builder("n")
                .horizonDays(1)
                .resources(List.of(Resource.of("a", 30, 0, 90)))
                .classes(thin)
                .build()));
        Forecast untimed = new Forecast(
                stated.model(),
                IntStream.rangeClosed(0, stated.steps())
                        .mapToDouble(stated::daysBefore)
                        .toArray(),
                IntStream.range(0, 60).mapToObj(stated::of).toList(),
                0,
                false,
                Forecast.Clock.UNKNOWN);
        Restrictions pooled = new Restrictions(Map.of(), null, Map.of("a", new Space.Units(32)), true);
        assertThat(AdaptivePolicy.solve(untimed, 1, Effort.FULL, pooled)).isSameAs(pooled);
    }

    @Test
    void controlsInForceThatAreWorseAreReplaced() {
        Restrictions shut = Restrictions.ofLimits(Map.of("c0", 0, "c2", 0));
        assertThat(AdaptivePolicy.solve(twoLegs(1), 1, Effort.QUICK, shut).bidPrices())
                .isNotNull();
    }
}
