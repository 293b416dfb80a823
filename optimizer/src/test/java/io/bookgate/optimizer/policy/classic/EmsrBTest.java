package io.bookgate.optimizer.policy.classic;

import static io.bookgate.optimizer.policy.classic.Cases.forecast;
import static io.bookgate.optimizer.policy.classic.Cases.network;
import static io.bookgate.optimizer.policy.classic.Cases.oneLeg;
import static io.bookgate.optimizer.policy.classic.Cases.sells;
import static io.bookgate.optimizer.policy.classic.Cases.sold;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmsrBTest {
    /** The six-class example of Fiig et al. (2010), as quoted in the tests of flix-tech/RevPy. */
    @Test
    void fiigsExampleHasItsPublishedProtectionLevels() {
        Forecast forecast = oneLeg(
                200,
                new double[] {1200, 1000, 800, 600, 400, 200},
                new double[] {31.2, 10.9, 14.8, 19.9, 26.9, 36.3},
                new double[] {11.2, 6.6, 7.7, 8.9, 10.4, 12});
        Restrictions controls = Baselines.emsrB(forecast);

        assertThat(IntStream.range(0, 6).map(c -> 200 - sells(forecast, controls, c, 12)))
                .containsExactly(0, 20, 35, 54, 80, 117);
    }

    /**
     * Phillips (2005), example 9.2, as quoted in the tests of arikanatakan/revmng. The exact limits are 24.67, 50 and
     * 75.33, which the source rounds up to 25, 50 and 76; here they are rounded to the nearest seat.
     */
    @ParameterizedTest
    @CsvSource({"40, 25", "50, 50", "60, 75"})
    void twoClassesFollowLittlewoodsRule(double lowFare, int limit) {
        Forecast forecast = oneLeg(100, new double[] {100, lowFare}, new double[] {50, 100}, new double[] {100, 10});

        assertThat(sells(forecast, Baselines.emsrB(forecast), 1, 12)).isEqualTo(limit);
    }

    @Test
    void protectionShrinksWithTheDemandStillToCome() {
        // At half the fare, the protection level is the mean.
        Forecast forecast = forecast(
                network(List.of(Resource.of("leg", 100)), sold("dear", 100, 48, "leg"), sold("cheap", 50, 80, "leg")));
        Restrictions controls = Baselines.emsrB(forecast);

        assertThat(sells(forecast, controls, 1, 12)).isEqualTo(52);
        assertThat(sells(forecast, controls, 1, 3)).isEqualTo(88);
    }

    @Test
    void aLegIsOverbookedWhileTheFareCoversTheAddedPenalty() {
        // Booking n + 1 adds 0.5 × 250 × P(any of n shows up): 62.5, 93.75, then 109.4, which 100 does not cover.
        Forecast forecast = forecast(network(
                List.of(Resource.of("leg", 1, 0, 10)),
                sold("only", 100, 20, "leg").withShowUp(0.5).withPenalty(250)));

        assertThat(sells(forecast, Baselines.emsrB(forecast), 0, 12)).isEqualTo(3);
    }
}
