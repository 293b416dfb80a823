package io.bookgate.optimizer.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FareAdjustmentTest {
    /** Fiig, Isler, Hopperstad and Belobaba, 2010. Their adjusted fares are for demands that are not rounded. */
    @Test
    void itGivesThePublishedAdjustedFares() {
        double[] adjusted = FareAdjustment.of(
                new double[] {200, 400, 600, 800, 1000, 1200}, new double[] {36.3, 26.9, 19.9, 14.8, 10.9, 31.2});
        assertThat(adjusted).containsExactly(new double[] {-372, -172, 28, 228, 428, 1200}, within(4.0));
    }

    @Test
    void aFareThatIsNeverBestToStopAtOpensWithTheNext() {
        // Revenue is 100 from 1 customer, 88 from 1.1, and 200 from 4.
        assertThat(FareAdjustment.of(new double[] {50, 80, 100}, new double[] {2.9, 0.1, 1}))
                .containsExactly(new double[] {100 / 3.0, 100 / 3.0, 100}, within(1e-9));
    }

    @Test
    void aFareThatAddsNobodyNeverOpens() {
        assertThat(FareAdjustment.of(new double[] {50, 80, 100}, new double[] {0, 2, 0}))
                .containsExactly(Double.NEGATIVE_INFINITY, 80, 80);
    }
}
