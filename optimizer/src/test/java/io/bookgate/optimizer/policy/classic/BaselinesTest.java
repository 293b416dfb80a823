package io.bookgate.optimizer.policy.classic;

import static io.bookgate.optimizer.policy.classic.Cases.forecast;
import static io.bookgate.optimizer.policy.classic.Cases.network;
import static io.bookgate.optimizer.policy.classic.Cases.sells;
import static io.bookgate.optimizer.policy.classic.Cases.sold;
import static io.bookgate.optimizer.policy.classic.Cases.timed;
import static io.bookgate.optimizer.policy.classic.Cases.withCancellations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every baseline must do, on every kind of forecast. */
@ParameterizedClass
@EnumSource(names = {"DLP", "DPD", "ACDPD", "VCBP", "EMSR_B"})
class BaselinesTest {
    @Parameter
    private Policy policy;

    /** Cheap demand comes first and would fill both legs; dear demand alone nearly does. */
    private static Forecast tight(double seats, double money) {
        return forecast(network(
                List.of(Resource.of("a", seats), Resource.of("b", seats)),
                timed(BookingClass.of("cheap", 30 * money, "a", "b"), 2 * seats, 0),
                timed(BookingClass.of("a", 100 * money, "a"), 0, 1.2 * seats),
                timed(BookingClass.of("b", 90 * money, "b"), 0, 1.2 * seats)));
    }

    private Restrictions solve(Forecast forecast) {
        return Policies.solve(policy, forecast, 1);
    }

    private double shareOfHindsight(Forecast forecast) {
        List<SimulatedEarnings> earnings = Simulation.run(forecast, List.of(solve(forecast)), true, 100, 7, done -> {});
        return earnings.get(0).revenue() / earnings.get(1).revenue();
    }

    @Test
    void itKeepsSeatsForDearDemandThatComesLate() {
        assertThat(shareOfHindsight(tight(20, 1))).isBetween(0.95, 1.0);
    }

    @Test
    void itCopesWithMoreSeatsThanItsGridHasPoints() {
        assertThat(shareOfHindsight(tight(1500, 1))).isBetween(0.97, 1.0);
    }

    @Test
    void itAllowsForCancellations() {
        assertThat(shareOfHindsight(withCancellations(tight(20, 1), 0.04))).isBetween(0.85, 1.0);
    }

    @Test
    void theCurrencyDoesNotMatter() {
        assertThat(shareOfHindsight(tight(20, 1e-4)))
                .isCloseTo(shareOfHindsight(tight(20, 1e8)), withinPercentage(0.5));
    }

    @Test
    void itSellsCargoOverSeveralRoutes() {
        Space.Cargo hold = new Space.Cargo(200, 2);
        BookingClass.Size size = new BookingClass.Size(10, 0.05, 0.1);
        List<List<String>> either = List.of(List.of("a"), List.of("b"));
        Forecast forecast = forecast(network(
                List.of(new Resource("a", hold, 0, hold), new Resource("b", hold, 0, hold)),
                timed(BookingClass.of("cheap", 1, "a").withSize(size).withRoutes(either), 60, 0),
                timed(BookingClass.of("dear", 4, "a").withSize(size).withRoutes(either), 0, 50)));

        assertThat(shareOfHindsight(forecast)).isBetween(0.9, 1.0);
    }

    @Test
    void aClassWithoutDemandSellsIfItPays() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("used", 5), Resource.of("idle", 5)),
                sold("usual", 50, 9, "used"),
                sold("rare", 200, 0, "used"),
                sold("new", 10, 0, "idle")));
        Restrictions controls = solve(forecast);

        assertThat(sells(forecast, controls, 1, 12)).isEqualTo(5);
        assertThat(sells(forecast, controls, 2, 12)).isEqualTo(5);
    }

    @Test
    void whereNobodyIsExpectedOnlyConstantPricesSellPastCapacity() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("used", 5), Resource.of("idle", 5, 0, 15)),
                sold("usual", 50, 9, "used"),
                sold("new", 10, 0, "idle")));

        assertThat(sells(forecast, solve(forecast), 1, 12)).isEqualTo(policy == Policy.DLP ? 15 : 5);
    }

    @Test
    void zerosAndExtremesGiveControlsThatStillSell() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("none", 0), Resource.of("some", 5), Resource.of("vast", 1e15, 0.1, 1e15)),
                sold("blocked", 100, 3, "none", "some"),
                sold("free", 0, 3, "some"),
                sold("absent", 10, 1, "vast").withShowUp(0).withRefund(1),
                sold("unpunished", 10, 3, "vast").withPenalty(0),
                sold("plain", 50, 30, "some", "vast")));
        Restrictions controls = solve(forecast);

        assertThat(sells(forecast, controls, 0, 12)).isZero();
        assertThat(sells(forecast, controls, 4, 12)).isEqualTo(5);
    }

    @Test
    void theSameSeedGivesTheSameControls() {
        assertThat(solve(tight(10, 1))).isEqualTo(solve(tight(10, 1)));
    }
}
