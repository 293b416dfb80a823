package io.bookgate.optimizer.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.BookingDesk;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final Restrictions OPEN = Restrictions.ofLimits(Map.of());

    /** Lumpy parties at varying fares, of which some cancel and some stay away, on two legs. */
    private static Forecast busy(double capacity) {
        NetworkModel model = new NetworkModel(Network.builder("n")
                .horizonDays(20)
                .resources(List.of(Resource.of("a", capacity, 0.1, 1.3 * capacity), Resource.of("b", capacity)))
                .classes(List.of(BookingClass.of("flex", 200, "a", "b"), BookingClass.of("saver", 50, "a")))
                .build());
        ClassForecast flex = new ClassForecast(
                new double[] {5, 15}, new double[] {0, 0}, new ClassForecast.Traits(0.1, 1, 200, 0.2, 0.9, 1));
        ClassForecast saver = new ClassForecast(
                new double[] {40, 0}, new double[] {0, 0.25}, new ClassForecast.Traits(0, 2, 50, 0, 1, 0.5));
        return new Forecast(model, new double[] {20, 10, 0}, List.of(flex, saver), 0.04, false);
    }

    @Test
    void withRoomForAllRevenueIsFaresLessRefunds() {
        SimulatedEarnings earned =
                Simulation.run(busy(1000), List.of(OPEN), 20_000, 1).get(0);
        assertThat(earned.revenue()).isCloseTo(20 * 200 * 0.9 + 40 * 50 * (1 - 0.5 * 0.25), withinPercentage(1));
        assertThat(earned.denied()).isZero();
    }

    @Test
    void drawnDemandHasTheForecastsVariance() {
        Forecast forecast = busy(1000);
        PathSampler sampler = new PathSampler(forecast);
        SamplePath path = new SamplePath(forecast.model());
        double squares = 0;
        for (int p = 0; p < 20_000; p++) {
            sampler.sample(3, p, path);
            long flex = IntStream.range(0, path.requests())
                    .filter(i -> path.classOf(i) == 0)
                    .count();
            squares += (flex - 20.0) * (flex - 20.0);
        }
        assertThat(squares / 20_000).isCloseTo(20 + 400 * (1.1 * 1.04 - 1), withinPercentage(5));
    }

    @Test
    void overbookingAFixedLegCostsThePenaltyOnEachUnitDenied() {
        Forecast flooded = Forecast.stated(new NetworkModel(Network.builder("n")
                .resources(List.of(Resource.of("a", 10, 0, 13)))
                .classes(List.of(BookingClass.of("only", 100, "a").withDemand(BookingClass.Demand.of(200))))
                .build()));
        List<SimulatedEarnings> earned =
                Simulation.run(flooded, List.of(OPEN, Restrictions.FCFS), true, 50, 1, done -> {});
        assertThat(earned.get(0).revenue()).isCloseTo(13 * 100 - 3 * 400, within(1e-6));
        assertThat(earned.get(0).denied()).isCloseTo(3, within(1e-9));
        assertThat(earned.get(1).revenue()).isEqualTo(1000);
        assertThat(earned.get(2).revenue()).isCloseTo(1000, within(1e-6));
    }

    @Test
    void noPolicyBeatsHindsightOnAnyPathAndThreadsChangeNothing() {
        Forecast forecast = busy(30);
        List<Restrictions> field = List.of(Restrictions.FCFS, Policies.solve(Policy.ADAPTIVE, forecast, 1));
        List<SimulatedEarnings> earned = Simulation.run(forecast, field, true, 500, 9, done -> {});
        for (int p = 0; p < 500; p++) {
            assertThat(earned.get(2).revenue(p) + 1e-6)
                    .isGreaterThan(
                            Math.max(earned.get(0).revenue(p), earned.get(1).revenue(p)));
        }
        ForkJoinPool five = new ForkJoinPool(5);
        assertThat(five.submit(() -> Simulation.run(forecast, field, 500, 9))
                        .join()
                        .get(1)
                        .revenue())
                .isEqualTo(earned.get(1).revenue());
        five.shutdown();
    }

    @Test
    void aSimulationAcceptsExactlyWhatTheGateWould() {
        Forecast forecast = busy(30);
        NetworkModel model = forecast.model();
        Restrictions controls = Policies.solve(Policy.ADAPTIVE, forecast, 1);
        BookingDesk desk = new BookingDesk(model.network());
        desk.enforce(List.of(Controls.of("n", 1, Policy.ADAPTIVE, controls)));
        SamplePath path = new SamplePath(model);
        try (PathSeller seller = new PathSeller(forecast)) {
            for (int p = 0; p < 30; p++) {
                new PathSampler(forecast).sample(4, p, path);
                seller.sell(new Terms(model, controls), path);
                for (int event = 0; event < path.events(); event++) {
                    int i = path.request(event);
                    Stamp stamp = Stamp.ofDaysBefore(path.time(event));
                    Part part = Part.of(
                                    "p" + p, model.bookingClass(path.classOf(i)).id(), path.quantity(i))
                            .at(path.fare(i));
                    Request request = path.isCancellation(event)
                            ? new Request.Cancel("n", part.period(), "r" + i, stamp)
                            : new Request.Book("n", part.period(), "r" + i, List.of(part), false, stamp);
                    assertThat(desk.decide(request, Instant.EPOCH).outcome() != Outcome.REJECTED)
                            .isEqualTo(seller.accepted(i));
                }
            }
        }
    }
}
