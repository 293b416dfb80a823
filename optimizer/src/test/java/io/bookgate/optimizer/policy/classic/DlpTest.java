package io.bookgate.optimizer.policy.classic;

import static io.bookgate.optimizer.policy.classic.Cases.forecast;
import static io.bookgate.optimizer.policy.classic.Cases.network;
import static io.bookgate.optimizer.policy.classic.Cases.sells;
import static io.bookgate.optimizer.policy.classic.Cases.sold;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.DeterministicLp;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DlpTest {
    /** The three-leg example of Lapp et al. (2014), with its allocations and bid prices. */
    @Test
    void lappsExampleHasItsPublishedSolution() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("SFO-CLT", 10), Resource.of("CLT-BOS", 10), Resource.of("ABE-CLT", 8)),
                sold("SFO-BOS H", 800, 6, "SFO-CLT", "CLT-BOS"),
                sold("SFO-CLT H", 500, 4, "SFO-CLT"),
                sold("CLT-BOS H", 580, 5, "CLT-BOS"),
                sold("ABE-BOS H", 350, 4, "ABE-CLT", "CLT-BOS"),
                sold("ABE-CLT H", 120, 3, "ABE-CLT"),
                sold("SFO-BOS N", 450, 15, "SFO-CLT", "CLT-BOS"),
                sold("SFO-CLT N", 380, 14, "SFO-CLT"),
                sold("CLT-BOS N", 400, 8, "CLT-BOS"),
                sold("ABE-BOS N", 250, 11, "ABE-CLT", "CLT-BOS"),
                sold("ABE-CLT N", 100, 5, "ABE-CLT")));
        DeterministicLp lp = new DeterministicLp(forecast);
        Restrictions controls = Baselines.dlp(forecast, 1);

        assertThat(IntStream.range(0, 10)
                        .mapToDouble(c -> lp.acceptance(c) * forecast.of(c).mean())
                        .toArray())
                .containsExactly(new double[] {5, 4, 5, 0, 3, 0, 1, 0, 0, 5}, within(1e-4));
        assertThat(lp.revenue()).isCloseTo(10_140, within(1e-6));
        assertThat(controls.bidPrices().resources().values())
                .containsExactly(
                        List.of(BidPrices.Ladder.flat(380)),
                        List.of(BidPrices.Ladder.flat(420)),
                        List.of(BidPrices.Ladder.flat(0)));
        assertThat(IntStream.range(0, 10).filter(c -> sells(forecast, controls, c, 12) > 0))
                .containsExactly(0, 1, 2, 4, 6, 9);
    }

    @Test
    void aBookingPaysForASeatOnlyAsOftenAsItShowsUp() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 10, 0, 30)),
                sold("sure", 100, 9.5, "leg"),
                sold("unsure", 60, 10, "leg").withShowUp(0.1),
                sold("cheap", 60, 4, "leg")));
        Restrictions controls = Baselines.dlp(forecast, 1);

        assertThat(Baselines.dlpBound(forecast)).isCloseTo(10 * 60 + 9 * 100, within(1e-6));
        assertThat(sells(forecast, controls, 1, 12)).isPositive();
        assertThat(sells(forecast, controls, 2, 12)).isZero();
    }

    @Test
    void theMarginalClassIsClosedWhenAllOfItWouldOverbook() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 10, 0, 30)),
                sold("dear", 100, 8, "leg").withShowUp(0.9),
                sold("marginal", 30, 40, "leg").withShowUp(0.9)));
        Restrictions controls = Baselines.dlp(forecast, 1);

        assertThat(sells(forecast, controls, 0, 12)).isPositive();
        assertThat(sells(forecast, controls, 1, 12)).isZero();
    }

    @Test
    void aClassThatPaysMoreThanItsPenaltyIsAlwaysTaken() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 10, 0, 100)),
                sold("dear", 100, 12, "leg"),
                sold("standby", 20, 5, "leg").withPenalty(15)));

        assertThat(Baselines.dlpBound(forecast)).isCloseTo(10 * 100 + 5 * (20 - 15), within(1e-6));
        assertThat(sells(forecast, Baselines.dlp(forecast, 1), 1, 12)).isPositive();
    }

    @Test
    void aCeilingThatBindsBeforeCapacityIsPriced() {
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 10)),
                sold("dear", 100, 12, "leg").withShowUp(0.5),
                sold("cheap", 40, 4, "leg").withShowUp(0.5)));
        Restrictions controls = Baselines.dlp(forecast, 1);

        assertThat(Baselines.dlpBound(forecast)).isCloseTo(1000, within(1e-6));
        assertThat(sells(forecast, controls, 0, 12)).isEqualTo(10);
        assertThat(sells(forecast, controls, 1, 12)).isZero();
    }
}
