package io.bookgate.optimizer.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bookgate.optimizer.policy.limits.LimitProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodTest {
    private static final List<Phi> PHIS = List.of(Phi.minimum(), Phi.product(), Phi.saturating(2, 0.5), Phi.share(9));

    /** f(y) = money × (y − 4)², with ξ uniform on [0, 10]: F falls until x = 4, rises until 10 and is flat beyond. */
    private static Problem truncated(double money) {
        return new Problem(
                Box.cube(1, 0, 100),
                Phi.minimum(),
                random -> new double[] {random.nextDouble(10)},
                (y, xi, random, gradient) -> gradient[0] = 2 * money * (y[0] - 4));
    }

    @Test
    void plainSgdSticksAboveTheSupportOfDemandWhereRsgAndMsgDoNot() {
        Settings high = Settings.defaults().withStart(60);
        assertThat(Method.RSG.minimize(truncated(1), high.withRegularization(0)))
                .containsExactly(60);
        assertThat(Method.RSG.minimize(truncated(1), high)[0]).isCloseTo(4, within(0.05));
        assertThat(Method.MSG.minimize(truncated(1), high)[0]).isCloseTo(4, within(0.05));
    }

    static Stream<Arguments> methodsAndPhis() {
        return Stream.of(Method.values()).flatMap(method -> PHIS.stream().map(phi -> Arguments.of(method, phi)));
    }

    @ParameterizedTest
    @MethodSource("methodsAndPhis")
    void eachMethodFindsTheOptimumOfAGridSearchForEachPhi(Method method, Phi phi) {
        Problem problem = new Problem(
                Box.cube(1, 0, 30),
                phi,
                random -> new double[] {random.nextInt(2, 10)},
                (y, xi, random, gradient) -> gradient[0] = 2 * (y[0] - 3.5));
        double best = IntStream.rangeClosed(0, 30_000)
                .mapToObj(i -> i / 1000.0)
                .min(Comparator.comparingDouble(x -> IntStream.range(2, 10)
                        .mapToDouble(xi -> Math.pow(phi.value(x, xi) - 3.5, 2))
                        .sum()))
                .orElseThrow();
        assertThat(method.minimize(problem)[0]).isCloseTo(best, withinPercentage(3));
    }

    @Test
    void eachPhiHasThePapersValueAndASlopeThatMatchesIt() {
        assertThat(PHIS.stream().map(phi -> phi.value(2, 4))).containsExactly(2.0, 8.0, 8.0 / 6, 3.0);
        for (Phi phi : PHIS) {
            for (double x : new double[] {0, 2, 4, 7}) {
                double rise = phi.value(x + 1e-7, 4) - phi.value(x, 4);
                assertThat(phi.slope(x, 4)).isCloseTo(rise / 1e-7, within(1e-5));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"24, 8", "10, 1", LimitProblem.TERMS + ", " + LimitProblem.INVERSE_BATCH})
    void msgsMeanStepIsThePlainOneTimesTwoSeriesForTheInverseSlopeOfG(int terms, int batch) {
        // At x = 5, ∇g = P(ξ > x) = 1/2 and ∇F = 1/2 × 2 × (5 − 4) = 1. K terms of the series give (1 − (3/4)^K) / ∇g,
        // so the mirrored gradient tends to 4. At K = 4 it is 1.87, where RSG's is 1.
        Settings one = Settings.defaults()
                .withStart(5)
                .withSteps(1e-3)
                .withRegularization(0)
                .withTerms(terms)
                .withInverseBatch(batch)
                .withIterations(1);
        double mean = IntStream.range(0, 20_000)
                .mapToDouble(seed -> (5 - Method.MSG.minimize(truncated(1), one.withSeed(seed))[0]) / 1e-3)
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(Math.pow(2 * (1 - Math.pow(0.75, terms)), 2), withinPercentage(5));
    }

    @ParameterizedTest
    @EnumSource
    void theAnswerDependsOnTheSeedAndNotOnTheCurrency(Method method) {
        Settings brief = Settings.defaults().withIterations(50);
        double x = method.minimize(truncated(1), brief)[0];
        assertThat(method.minimize(truncated(0x1p40), brief)).containsExactly(x);
        assertThat(method.minimize(truncated(1), brief.withSeed(2))[0]).isNotEqualTo(x);
    }

    @ParameterizedTest
    @EnumSource
    void iteratesStayInABoxThatIsFarFromZeroOrHasNoWidth(Method method) {
        Problem problem = new Problem(
                Box.of(new double[] {1_000, 7, -20}, new double[] {1_001, 7, -10}),
                Phi.minimum(),
                random -> new double[] {5_000, 9, 0},
                (y, xi, random, gradient) -> {
                    gradient[0] = y[0] - 1_000.75;
                    gradient[1] = -1;
                    gradient[2] = 1;
                });
        List<double[]> seen = new ArrayList<>();
        double[] x = method.minimize(problem, Settings.defaults().withObserver((t, at) -> seen.add(at.clone())));
        assertThat(x).containsExactly(new double[] {1_000.75, 7, -20}, within(0.02));
        assertThat(seen).hasSize(20_000).allMatch(at -> at[0] >= 1_000 && at[0] <= 1_001 && at[1] == 7 && at[2] >= -20);
    }

    @Test
    void mistakesAreNamed() {
        Problem good = truncated(1);
        assertThatIllegalArgumentException().isThrownBy(() -> Box.cube(1, 2, 1)).withMessageContaining("2.0 to 1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Method.MSG.minimize(good, Settings.defaults().withStart(1, 2)))
                .withMessageContaining("start has length 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Method.RSG.minimize(new Problem(Box.cube(2, 0, 1), good.phi(), good.xi(), good.f())))
                .withMessageContaining("xi has length 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Method.SAA_SG.minimize(truncated(Double.NaN)))
                .withMessageContaining("gradient NaN");
    }
}
