package io.bookgate.optimizer.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two coaches at 10, 20, 30, 50 and 90. Each further 20 on both loses half of the customers, so 30 earns most. */
class DiversionTest {
    private static Network.Builder coaches(
            int firstSeats, double firstCustomers, double closeness, String... sharedLegs) {
        List<BookingClass> classes = new ArrayList<>();
        List<FareLadder> ladders = new ArrayList<>();
        for (String coach : List.of("a", "b")) {
            String[] route =
                    Stream.concat(Stream.of(coach), Stream.of(sharedLegs)).toArray(String[]::new);
            List<BookingClass> own = Stream.of(10, 20, 30, 50, 90)
                    .map(fare -> BookingClass.of(coach + fare, fare, route))
                    .toList();
            classes.addAll(own);
            FareLadder.Belief belief = new FareLadder.Belief(
                    BookingClass.Demand.of(coach.equals("a") ? firstCustomers : 40), List.of(30.0), closeness);
            ladders.add(new FareLadder(coach, own.stream().map(BookingClass::id).toList(), belief, "line"));
        }
        return Network.builder("n")
                .horizonDays(20)
                .resources(Stream.concat(
                                Stream.of(Resource.of("a", firstSeats), Resource.of("b", 200)),
                                Stream.of(sharedLegs).map(leg -> Resource.of(leg, 400)))
                        .toList())
                .classes(classes)
                .ladders(ladders);
    }

    private static Forecast beside(Forecast together) {
        return Diversion.of(new Diversion.Period(together, together), List.of());
    }

    private static List<Double> openingFares(Network network) {
        MemoryGate gate = MemoryGate.forHistory(network, false);
        gate.enforce(Planner.plan(new Situation(network, List.of(), List.of(), List.of(), 1, List.of()))
                .all());
        return IntStream.range(0, 2)
                .map(ladder -> gate.availability("p", new Stamp(null, 19.9, null, null), Instant.EPOCH)
                        .cheapestOpen(ladder, 1))
                .mapToObj(c -> network.classes().get(c).fare())
                .toList();
    }

    @Test
    void aCheaperCoachTakesItsNeighboursCustomersAndIsChargedTheirFares() {
        // At a closeness of a half, attractions are the squares. Beside a neighbour at 30, a coach at 10 has 4 to its
        // 1.
        Forecast own =
                beside(Forecast.stated(new NetworkModel(coaches(200, 40, 0.5).build())));
        double sold = IntStream.range(0, 5).mapToDouble(c -> own.of(c).mean()).sum();
        assertThat(sold).isCloseTo(40 * Math.sqrt(2.5) * 4 / 5, within(1e-6));
        double taken = IntStream.range(0, 5)
                .mapToDouble(c -> own.of(c).mean() * own.of(c).diverted(0))
                .sum();
        assertThat(taken).isCloseTo(30 * (40 * Math.sqrt(0.5) - 40 * Math.sqrt(2.5) / 5), within(0.01));
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "MSG"})
    void coachesWithRoomForAllDoNotUndercutEachOther(Policy policy) {
        assertThat(openingFares(coaches(200, 40, 0.8).policy(policy).build())).containsExactly(30.0, 30.0);
    }

    @Test
    void thePublishedDemandCountsNoCustomerTwice() {
        Controls own = Planner.plan(
                        new Situation(coaches(200, 40, 0.8).build(), List.of(), List.of(), List.of(), 1, List.of()))
                .own();
        assertThat(own.expectedDemand()).isEqualTo(80);
        assertThat(own.forecast().classes().values().stream()
                        .flatMap(each -> each.demand().stream())
                        .mapToDouble(units -> units)
                        .sum())
                .isCloseTo(80, within(0.1));
    }

    @Test
    void aPeakIsPricedUpToFillTheCoachBesideIt() {
        // Alone it sells 25 at 50, and fills its 26 seats. Its neighbour has room at 30 for those who would not pay
        // that.
        Forecast alone = Forecast.stated(new NetworkModel(coaches(26, 100, 0).build()));
        Forecast close =
                beside(Forecast.stated(new NetworkModel(coaches(26, 100, 0.6).build())));
        assertThat(alone.modifier(4, 0)).isZero();
        assertThat(close.modifier(4, 0)).isGreaterThan(10);
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "MSG"})
    void onSeveralLegsWithPartiesAndCancellationsCountingTheNeighbourEarnsMore(Policy policy) {
        Forecast stated =
                Forecast.stated(new NetworkModel(coaches(60, 80, 0.8, "onward").build()));
        double[] hazards =
                IntStream.range(0, stated.steps()).mapToDouble(step -> 0.02).toArray();
        Forecast truth = beside(stated.withClasses(IntStream.range(0, 10)
                .mapToObj(c -> new ClassForecast(
                        IntStream.range(0, stated.steps())
                                .mapToDouble(stated.of(c)::rate)
                                .toArray(),
                        hazards,
                        new ClassForecast.Traits(0, 2, stated.model().fare(c), 0, 1, 1)))
                .toList()));
        List<Restrictions> controls = Stream.of(truth, truth.withoutDiversion())
                .map(forecast -> Policies.solve(policy, forecast, 1, Effort.QUICK, null))
                .toList();
        var earned = Simulation.run(truth, controls, 1_000, 7);
        assertThat(earned.get(0).revenue() - earned.get(1).revenue())
                .isGreaterThan(10 * earned.get(0).standardErrorAgainst(earned.get(1)));
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "MSG"})
    void withNoBeliefSalesStartAtTheMiddleFareAndNothingIsClaimed(Policy policy) {
        Network network = coaches(40, 40, 0).policy(policy).build().withoutBeliefs();
        assertThat(StatedBelief.lacksAny(new NetworkModel(network))).isTrue();
        assertThat(openingFares(network)).allSatisfy(fare -> assertThat(fare).isBetween(30.0, 50.0));
        Controls start = Planner.plan(new Situation(network, List.of(), List.of(), List.of(), 1, List.of()))
                .own();
        assertThat(start.forecast()).isNull();
        assertThat(start.expectedRevenue()).isNull();
        assertThat(start.restrictions().overbooking()).isFalse();
    }
}
