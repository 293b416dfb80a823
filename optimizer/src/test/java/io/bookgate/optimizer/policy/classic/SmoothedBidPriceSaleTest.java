package io.bookgate.optimizer.policy.classic;

import static io.bookgate.optimizer.policy.classic.Cases.forecast;
import static io.bookgate.optimizer.policy.classic.Cases.network;
import static io.bookgate.optimizer.policy.classic.Cases.sold;
import static io.bookgate.optimizer.policy.classic.Cases.withCancellations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Resource;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class SmoothedBidPriceSaleTest {
    private static final double NUDGE = 1e-5;

    @Test
    void theGradientsAgreeWithFiniteDifferences() {
        Forecast forecast = withCancellations(
                forecast(network(
                        List.of(Resource.of("a", 8, 0.3, 30), Resource.of("b", 6, 0.3, 30)),
                        sold("a", 50, 15, "a").withShowUp(0.9).withRefund(0.5),
                        sold("b", 70, 12, "b").withShowUp(0.8),
                        sold("through", 130, 10, "a", "b"))),
                0.03);
        double[] prices = {45.3, 61.7};
        double[] capacities = {10.37, 8.61};
        SamplePath path = new SamplePath(forecast.model());
        try (SmoothedBidPriceSale sale = new SmoothedBidPriceSale(forecast, new double[] {0.9, 0.8, 1})) {
            DoubleSupplier revenue = () -> sale.sell(path, prices, capacities, 0.2);
            for (int number = 0; number < 20; number++) {
                new PathSampler(forecast).sample(1, number, path);
                double[] byPrice = {slope(revenue, prices, 0), slope(revenue, prices, 1)};
                double[] byCapacity = {slope(revenue, capacities, 0), slope(revenue, capacities, 1)};
                sale.sell(path, prices, capacities, 0.2);

                assertThat(sale.byPrice).containsExactly(byPrice, within(0.01));
                assertThat(sale.byCapacity).containsExactly(byCapacity, within(0.01));
            }
        }
    }

    private static double slope(DoubleSupplier function, double[] point, int i) {
        double before = function.getAsDouble();
        point[i] += NUDGE;
        double after = function.getAsDouble();
        point[i] -= NUDGE;
        return (after - before) / NUDGE;
    }
}
