package io.bookgate.optimizer.policy.classic;

import static io.bookgate.optimizer.policy.classic.Cases.forecast;
import static io.bookgate.optimizer.policy.classic.Cases.network;
import static io.bookgate.optimizer.policy.classic.Cases.sells;
import static io.bookgate.optimizer.policy.classic.Cases.sold;
import static io.bookgate.optimizer.policy.classic.Cases.timed;
import static io.bookgate.optimizer.policy.classic.Cases.withCancellations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.decomposition.DenialCost;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.Stages;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class DecompositionTest {
    private static double firstPrice(Restrictions controls, String resource) {
        return controls.bidPrices().resources().get(resource).get(0).prices().get(0);
    }

    private static double[] denialCost(Forecast forecast) {
        NetworkRows rows = ClassicRows.of(forecast, (c, route) -> 1, c -> 1);
        DenialCost cost = rows.denialCost(0, use -> forecast.penalty(use.c()));
        return IntStream.rangeClosed(0, (int) forecast.model().ceiling(0))
                .mapToDouble(load -> cost.cost(load * rows.mix().showUp[0]))
                .toArray();
    }

    @Test
    void theLastSeatIsPricedAtWhatItWillEarnLater() {
        // The last step is worth 0.6 × 100. The one before adds 0.5 × (80 − 60).
        Forecast forecast = forecast(network(
                        List.of(Resource.of("leg", 1)),
                        timed(BookingClass.of("early", 69, "leg"), 1, 0, 0),
                        timed(BookingClass.of("middle", 80, "leg"), 0, 0.5, 0),
                        timed(BookingClass.of("late", 100, "leg"), 0, 0, 0.6))
                .arrivals(Network.Arrivals.ONE_PER_SLICE));

        for (Restrictions controls : List.of(Baselines.dpd(forecast, 1), Baselines.acdpd(forecast, 1))) {
            assertThat(firstPrice(controls, "leg")).isEqualTo(70);
            assertThat(sells(forecast, controls, 0, 12)).isZero();
            assertThat(sells(forecast, controls, 1, 8)).isEqualTo(1);
        }
    }

    @Test
    void withPoissonArrivalsTheLastSeatIsWorthTheChanceOfAnotherRequest() {
        Forecast forecast = forecast(network(List.of(Resource.of("leg", 1)), sold("only", 100, 1, "leg")));

        assertThat(firstPrice(Baselines.dpd(forecast, 1), "leg")).isCloseTo(100 * (1 - Math.exp(-1)), within(0.5));
    }

    @Test
    void aConnectingClassPaysItsOtherLegsPriceOutOfItsFare() {
        // The LP prices leg b at its local fare, 30, which leaves 70 of the through fare for leg a.
        Forecast forecast = forecast(network(
                        List.of(Resource.of("a", 1), Resource.of("b", 1)),
                        timed(BookingClass.of("local", 30, "b"), 1, 0.5),
                        timed(BookingClass.of("through", 100, "a", "b"), 0, 0.5))
                .arrivals(Network.Arrivals.ONE_PER_SLICE));
        Restrictions controls = Baselines.dpdInOnePass(forecast);

        assertThat(firstPrice(controls, "a")).isEqualTo(0.5 * 70);
        assertThat(firstPrice(controls, "b")).isEqualTo(0.5 * 100 + 0.5 * 30);
    }

    @Test
    void theEndValueAveragesOverBinomialShowUps() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 50, 0, 120)),
                sold("only", 100, 150, "leg").withShowUp(0.5)));
        BinomialDistribution shown = BinomialDistribution.of(100, 0.5);
        double denied = IntStream.rangeClosed(51, 100)
                .mapToDouble(z -> (z - 50) * shown.probability(z))
                .sum();
        assertThat(denialCost(forecast)[100]).isCloseTo(400 * denied, withinPercentage(0.5));
    }

    @Test
    void theEndValueDeniesTheCheapestFirst() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 2, 0, 8)),
                sold("dear", 100, 5, "leg").withPenalty(1000),
                sold("cheap", 10, 5, "leg").withPenalty(10)));

        assertThat(denialCost(forecast)[4]).isCloseTo(2 * 10, within(1e-6));
        assertThat(denialCost(forecast)[8]).isCloseTo(4 * 10 + 2 * 1000, within(1e-6));
    }

    @Test
    void theEndValueAveragesOverRandomCapacity() {
        Forecast forecast =
                forecast(network(List.of(Resource.of("leg", 100, 0.1, 150)), sold("only", 100, 200, "leg")));

        // At the mean, a normal variable's expected shortfall is its deviation over √(2π).
        assertThat(denialCost(forecast)[100]).isCloseTo(400 * 10 / Math.sqrt(2 * Math.PI), within(5.0));
    }

    @Test
    void theEndValueAllowsForPoissonShowUps() {
        Forecast forecast = forecast(network(
                        List.of(Resource.of("leg", 100, 0, 250)),
                        sold("only", 100, 300, "leg").withShowUp(0.5))
                .showUps(Network.ShowUps.POISSON));

        // Of 200, 100 come with a deviation of 10; binomial show-ups would have one of 7.
        assertThat(denialCost(forecast)[200]).isCloseTo(400 * 10 / Math.sqrt(2 * Math.PI), within(15.0));
    }

    @Test
    void feedingPricesBackEarnsMoreWhereOnlyRandomCapacityIsScarce() {
        // The LP prices no leg, so in one pass each of the three protects the whole of the dear fare.
        Forecast forecast = forecast(network(
                Stream.of("a", "b", "c")
                        .map(id -> Resource.of(id, 41, 0.1, 120))
                        .toList(),
                timed(BookingClass.of("cheap", 60, "a", "b", "c").withPenalty(150), 20, 0),
                timed(BookingClass.of("dear", 100, "a", "b", "c").withPenalty(150), 0, 20)));
        List<SimulatedEarnings> earnings = Simulation.run(
                forecast, List.of(Baselines.dpdInOnePass(forecast), Baselines.dpd(forecast, 1)), 2000, 1);

        assertThat(earnings.get(1).revenue() - earnings.get(0).revenue())
                .isGreaterThan(3 * earnings.get(1).standardErrorAgainst(earnings.get(0)));
    }

    @Test
    void cuttingStepsKeepsDemandAndCancellations() {
        Forecast coarse = withCancellations(
                forecast(network(List.of(Resource.of("leg", 5)), timed(BookingClass.of("only", 10, "leg"), 2, 6))),
                0.1);
        Stages fine = ClassicRows.of(coarse, (c, route) -> 1, c -> 1).stages;
        assertThat(fine.count()).isEqualTo(6 * 3 + 6 * 8);
        assertThat(fine.starts[6 * 3]).isEqualTo(6);
        assertThat(Arrays.stream(fine.rate).mapToDouble(rate -> rate[0]).sum()).isCloseTo(8, within(1e-9));
        assertThat(IntStream.range(0, fine.count())
                        .mapToDouble(stage -> fine.rate[stage][0] * fine.arrival[stage][0])
                        .sum())
                .isCloseTo(coarse.of(0).netMean(), within(0.01));
    }

    @Test
    void cargoOverflowCostsTheLeastPenaltyOnTheScarceDimension() {
        Resource hold = new Resource("hold", new Space.Cargo(100, 1000), 0, new Space.Cargo(300, 3000));
        BookingClass.Size dense = new BookingClass.Size(10, 0.01, 0);
        Forecast forecast = forecast(network(
                List.of(hold),
                sold("dear", 2, 30, "hold").withSize(dense),
                sold("cheap", 1, 30, "hold").withSize(dense)));
        Restrictions controls = Baselines.acdpd(forecast, 1);

        assertThat(controls.bidPrices().resources().get("hold"))
                .allSatisfy(
                        ladder -> assertThat(ladder.prices().get(ladder.prices().size() - 1))
                                .isCloseTo(4, within(0.01)));
        assertThat(controls.bidPrices().volumes().get("hold"))
                .allSatisfy(ladder -> assertThat(ladder.prices()).containsExactly(0.0));
    }
}
