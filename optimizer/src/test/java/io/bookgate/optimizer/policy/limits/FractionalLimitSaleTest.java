package io.bookgate.optimizer.policy.limits;

import static io.bookgate.optimizer.policy.limits.Networks.cancelling;
import static io.bookgate.optimizer.policy.limits.Networks.cargo;
import static io.bookgate.optimizer.policy.limits.Networks.forecast;
import static io.bookgate.optimizer.policy.limits.Networks.triangle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.PathSeller;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Network;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FractionalLimitSaleTest {
    static Stream<Forecast> forecasts() {
        return Stream.of(
                forecast(triangle(300, 1, 1)),
                forecast(triangle(18, 1, 1)),
                cancelling(forecast(triangle(18, 1, 1)), 0.08),
                cancelling(forecast(cargo(Network.SizesKnown.AT_BOOKING, 0.7)), 0.05));
    }

    @ParameterizedTest
    @MethodSource("forecasts")
    void theBackwardPassAgreesWithFiniteDifferences(Forecast forecast) {
        LimitProblem problem = new LimitProblem(forecast, 100, 1);
        SplittableRandom random = new SplittableRandom(1);
        FractionalLimitSale sale = new FractionalLimitSale(problem.model);
        double[] fares = problem.byClass(problem.model::fare);
        int binding = 0;
        for (int s = 0; s < problem.scenarios.count(); s++) {
            Scenario scenario = problem.scenarios.get(s);
            double[] limits = problem.byClass(c -> random.nextDouble(16));
            double revenue = revenue(sale, scenario, limits, fares);
            sale.differentiate(scenario, fares, new double[fares.length]);
            for (int c = 0; c < limits.length; c++) {
                double[] raised = limits.clone();
                raised[c] += 1e-6;
                double slope = (revenue(sale, scenario, raised, fares) - revenue) / 1e-6;
                assertThat(sale.limitValues[c]).isCloseTo(slope, within(1e-3));
                binding += Math.abs(slope) > 1 ? 1 : 0;
            }
        }
        assertThat(binding).isGreaterThan(100);
    }

    private static double revenue(FractionalLimitSale sale, Scenario scenario, double[] limits, double[] fares) {
        sale.sell(scenario, limits);
        double revenue = 0;
        for (int c = 0; c < fares.length; c++) {
            revenue += sale.shown[c] * fares[c];
        }
        return revenue;
    }

    @Test
    void underWholeLimitsItSellsWhatTheGateWould() {
        Forecast forecast = cancelling(forecast(triangle(18, 1, 1)), 0.08);
        NetworkModel model = forecast.model();
        LimitProblem problem = new LimitProblem(forecast, 100, 1);
        double[] limits = {9, 12, 6, 11};
        Terms terms = new Terms(model, problem.restrictions(limits));
        FractionalLimitSale sale = new FractionalLimitSale(model);
        SamplePath path = new SamplePath(model);
        try (PathSeller seller = new PathSeller(forecast)) {
            for (int s = 0; s < problem.scenarios.count(); s++) {
                new PathSampler(forecast).sample(1, s, path);
                seller.sell(terms, path);
                double[] kept = new double[limits.length];
                for (int i = 0; i < path.requests(); i++) {
                    kept[path.classOf(i)] += seller.accepted(i) ? path.shown(i) : 0;
                }
                sale.sell(problem.scenarios.get(s), limits);
                assertThat(sale.shown).containsExactly(kept, within(0.02));
            }
        }
    }
}
