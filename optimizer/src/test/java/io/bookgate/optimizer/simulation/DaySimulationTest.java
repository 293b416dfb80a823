package io.bookgate.optimizer.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.json.NetworkFile;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DaySimulationTest {
    private static final List<String> DAY = List.of("2030-01-07T08:00", "2030-01-07T12:00");

    /** Each departure has 40 customers at 10, of whom 20 would pay 20. */
    private static Forecast line(double closeness, int earlySeats, int lateSeats) {
        String yaml = """
                id: line
                horizonDays: 10
                schedule: [{times: ["08:00"], capacities: {b: %d}}, {times: ["12:00"], capacities: {b: %d}}]
                resources: [{id: a, capacity: 999}, {id: b, capacity: 999}]
                classes: [{id: low, fare: 10, refund: 1, routes: [[a, b]]}, {id: high, fare: 20, refund: 1, routes: [[a, b]]}]
                ladders: [{id: trip, classes: [low, high], demand: {mean: 40, halfWouldPay: [20], closeness: %s}}]
                """.formatted(earlySeats, lateSeats, closeness);
        return Forecast.stated(new NetworkModel(NetworkFile.parse(yaml.getBytes(UTF_8), "line")));
    }

    /** At the low fare, at the high fare, and in hindsight. */
    private static List<SimulatedEarnings> sell(Forecast forecast, List<String> periods) {
        Controls dear = Controls.of("line", 1, Policy.MSG, Restrictions.ofLimits(Map.of("low", 0)));
        return Simulation.run(
                new DaySampler(forecast, periods),
                List.of(Rulebook.of(forecast.model(), List.of()), Rulebook.of(forecast.model(), List.of(dear))),
                3000,
                1,
                done -> {});
    }

    @Test
    void departuresThatMoveTogetherSellTheirStatedDemand() {
        List<SimulatedEarnings> earned = sell(line(0.8, 500, 500), DAY);

        assertThat(earned.get(0).revenue()).isCloseTo(2 * 40 * 10, withinPercentage(1));
        assertThat(earned.get(1).revenue()).isCloseTo(2 * 20 * 20, withinPercentage(1));
        assertThat(earned.get(2).revenue()).isCloseTo(2 * (20 * 10 + 20 * 20), withinPercentage(1));
    }

    @Test
    void aDepartureWithoutSeatsSendsItsCustomersOnAsFarAsTheyAreClose() {
        assertThat(sell(line(0, 0, 500), DAY).get(0).revenue()).isCloseTo(400, withinPercentage(1));
        assertThat(sell(line(0.5, 0, 500), DAY).get(0).revenue()).isCloseTo(400 * Math.sqrt(2), withinPercentage(1));
    }

    @Test
    void partiesMoveWholeAndCancelWhereTheyBooked() {
        Forecast plain = line(0.5, 0, 500);
        double[] hazards = new double[plain.steps()];
        hazards[hazards.length - 1] = 0.25;
        Forecast lumpy = plain.withClasses(IntStream.range(0, 2)
                .mapToObj(c -> {
                    double[] rates = new double[plain.steps()];
                    rates[0] = 20;
                    return new ClassForecast(rates, hazards, new ClassForecast.Traits(0, 2, 10 + 10 * c, 0, 1, 1));
                })
                .toList());

        assertThat(sell(lumpy, DAY).get(0).revenue()).isCloseTo(0.75 * 400 * Math.sqrt(2), withinPercentage(2));
    }

    @Test
    void hindsightBoundsEveryDayAndCountsNoCustomerTwice() {
        List<SimulatedEarnings> earned = sell(line(0.8, 5, 45), DAY);

        for (int day = 0; day < earned.get(2).paths(); day++) {
            assertThat(earned.get(2).revenue(day) + 1e-6)
                    .isGreaterThan(
                            Math.max(earned.get(0).revenue(day), earned.get(1).revenue(day)));
        }
        assertThat(earned.get(2).revenue()).isLessThan(2 * (20 * 10 + 20 * 20));
    }

    @Test
    void aDayOfOnePeriodIsSoldExactlyAsThatPeriodAlone() {
        Forecast one = Forecast.stated(new NetworkModel(line(0.8, 1, 1).model().network().toBuilder()
                .schedule(List.of())
                .build()));
        List<SimulatedEarnings> alone = Simulation.run(one, List.of(Restrictions.FCFS), true, 3000, 1, done -> {});
        List<SimulatedEarnings> day = sell(one, List.of("p"));

        assertThat(day.get(0).revenue()).isEqualTo(alone.get(0).revenue());
        assertThat(day.get(2).revenue()).isCloseTo(alone.get(1).revenue(), within(1e-6));
    }
}
