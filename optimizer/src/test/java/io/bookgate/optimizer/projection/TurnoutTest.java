package io.bookgate.optimizer.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.Pace;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TurnoutTest {
    private static final NetworkModel HOTEL = new NetworkModel(Network.builder("inn")
            .horizonDays(20)
            .stays(Stays.of(
                    Stays.RoomType.of("double", 90, 90, 100).withUpgradeTo("suite"),
                    Stays.RoomType.of("suite", 10, 10, 200)))
            .build());

    /** Over the last ten days, in which a share of the books is cancelled. */
    private static Forecast toCome(double doubles, double suites, double cancelled) {
        return new Forecast(
                HOTEL,
                new double[] {10, 0},
                List.of(demand(doubles, 100, cancelled), demand(suites, 200, cancelled)),
                0,
                false);
    }

    private static ClassForecast demand(double rooms, double rate, double cancelled) {
        return new ClassForecast(
                new double[] {rooms}, new double[] {cancelled}, new ClassForecast.Traits(0, 1, rate, 0, 1, 1));
    }

    private static Tally sold(int rooms) {
        return Tally.NONE.move(rooms, rooms, 10).pay(80.0 * rooms, 0);
    }

    private static Turnout turnout(Forecast toCome, int doubles, double times) {
        return new Turnout(
                toCome, new ProjectedBooks(toCome, Map.of("double", sold(doubles)), Map.of(), ladder -> 1), c -> times);
    }

    @Test
    void withRoomToSpareItIsTheBooksLessTheirLossesPlusTheNetDemandToCome() {
        Turnout.Figures house = turnout(toCome(10, 0, 0.19), 20, 2).all();

        // Those who are still to book are at risk for half of the time, so 0.9 of them stay.
        assertThat(house.units().mean()).isCloseTo(16.2 + 18, within(1e-9));
        assertThat(house.lost()).isCloseTo(3.8, within(1e-9));
        assertThat(house.revenue().mean()).isCloseTo(16.2 * 80 + 18 * 100, within(1e-6));
        assertThat(house.fare().mean()).isCloseTo(3096 / 34.2, within(1e-6));
    }

    @Test
    void aHouseThatJustFillsOnAverageLosesItsBusierNights() {
        Turnout turnout = turnout(toCome(25, 0, 0), 75, 1);

        // The deviation is 5, and a normal variable exceeds its mean by 0.3989 deviations on average.
        assertThat(turnout.all().units().mean()).isCloseTo(100 - 5 * 0.3989, within(0.001));
        assertThat(turnout.all().units().low()).isEqualTo(94);
        assertThat(turnout.all().units().high()).isEqualTo(100);
        assertThat(turnout.of(0).units().mean()).as("with upgrades").isGreaterThan(90);
    }

    @Test
    void nobodyIsDowngraded() {
        Turnout turnout = turnout(toCome(0, 30, 0), 5, 1);

        assertThat(turnout.of(1).units().mean()).isCloseTo(10, within(1e-9));
        assertThat(turnout.all().units().mean()).isCloseTo(15, within(1e-9));
    }

    @Test
    void aLeadOnTheBooksDisplacesATenthOfItselfUnlessLeadsAreKnownToLast() {
        ClassForecast.Traits traits = new ClassForecast.Traits(0, 1, 100, 0, 1, 1);
        Forecast usual = new Forecast(
                HOTEL,
                new double[] {20, 10, 0},
                List.of(
                        new ClassForecast(new double[] {30, 20}, new double[2], traits),
                        new ClassForecast(new double[2], new double[2], traits)),
                0,
                false);

        assertThat(later(usual.withPace(Pace.PASSING))).isCloseTo(20 - 1, within(1e-9));
        assertThat(later(usual.withPace(Pace.LASTING))).isGreaterThan(20);
    }

    private static double later(Forecast usual) {
        return new DemandOutlook(
                        usual, c -> c == 0 ? sold(40).ask(40, 1, 10) : Tally.NONE, 10, ladder -> -1, ladder -> 1)
                .toCome()
                .total();
    }
}
