package io.bookgate.optimizer.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RateProgrammeTest {
    private static final RateCurve CURVE = new RateCurve(2);

    private static RateProgramme.Cell cell(double room) {
        return new RateProgramme.Cell(100, 1, 1000, CURVE, 1, room, 0);
    }

    private static RateProgramme oneNight(double demand, double room, double cost) {
        return new RateProgramme(
                new RateProgramme.Cell[][] {{cell(room)}},
                List.of(new RateProgramme.Run(0, 0, 1, demand)),
                List.of(new int[] {0}),
                cost);
    }

    /** By trying every half unit of money. */
    private static double best(DoubleUnaryOperator earns) {
        return IntStream.range(2, 1000)
                .mapToObj(half -> half / 2.0)
                .max(Comparator.comparingDouble(earns::applyAsDouble))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 90})
    void withRoomForAllItAsksWhatEarnsMostOverTheCost(double cost) {
        assertThat(oneNight(20, 1000, cost).rate(0, 0))
                .isCloseTo(best(rate -> (rate - cost) * CURVE.demand(rate / 100)), within(0.5));
    }

    @Test
    void aLargeDemandIsPricedDownToTheRoom() {
        RateProgramme programme = oneNight(3000, 1000, 0);

        assertThat(programme.load(0, 0)).isCloseTo(1000, within(100.0));
        assertThat(programme.rate(0, 0))
                .isCloseTo(best(rate -> rate * Math.min(1000, 3000 * CURVE.demand(rate / 100))), within(4.0));
    }

    @Test
    void oneMoreBookingRaisesTheRateALittle() {
        for (int room = 30; room > 4; room--) {
            assertThat(oneNight(15, room - 1, 0).rate(0, 0)
                            / oneNight(15, room, 0).rate(0, 0))
                    .isBetween(1 - 1e-6, 1.05);
        }
    }

    @Test
    void aFullNightTurnsWholeStaysAwayFromItsNeighbour() {
        RateProgramme programme = new RateProgramme(
                new RateProgramme.Cell[][] {{cell(10)}, {cell(1000)}},
                List.of(new RateProgramme.Run(0, 0, 2, 40)),
                List.of(new int[] {0}),
                0);

        assertThat(programme.rate(0, 0)).isGreaterThan(1.5 * programme.rate(1, 0));
        assertThat(programme.load(1, 0)).isEqualTo(programme.load(0, 0)).isLessThan(20);
    }

    @Test
    void emptyBetterRoomsKeepALesserTypeCheap() {
        RateProgramme.Cell[][] cells = {{cell(5), cell(100)}};
        List<RateProgramme.Run> runs = List.of(new RateProgramme.Run(0, 0, 1, 20));

        assertThat(new RateProgramme(cells, runs, List.of(new int[] {0, 1}, new int[] {1}), 0).rate(0, 0))
                .isCloseTo(oneNight(20, 1000, 0).rate(0, 0), within(0.5));
        assertThat(new RateProgramme(cells, runs, List.of(new int[] {0}, new int[] {1}), 0).rate(0, 0))
                .isGreaterThan(130);
    }
}
