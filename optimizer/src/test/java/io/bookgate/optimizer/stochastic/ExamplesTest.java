package io.bookgate.optimizer.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs the example programs as the manual says to, and checks what they print. */
class ExamplesTest {
    @Test
    void randomYieldFindsTheClosedFormOptimum() throws Exception {
        assertThat(run("RandomYield")).hasSize(3).allSatisfy(x -> {
            assertThat(x[0]).isCloseTo(bestStart(100, 0.5, 1, 9), withinPercentage(1));
            assertThat(x[1]).isCloseTo(bestStart(40, 0.2, 30, 50), withinPercentage(1));
            assertThat(x[2]).isCloseTo(bestStart(2_500, 0.8, 0.02, 0.1), withinPercentage(1));
        });
    }

    /** With q = demand / x, the derivative is zero where shortage (q² − worst²) = surplus (1 − q²). */
    private static double bestStart(double demand, double worst, double surplus, double shortage) {
        return demand / Math.sqrt((surplus + shortage * worst * worst) / (surplus + shortage));
    }

    @Test
    void assembleToOrderFindsTheOptimumOfAFullEnumeration() throws Exception {
        double[][][] cost = new double[21][13][13];
        for (int frames = 0; frames <= 20; frames++) {
            for (int motors = 0; motors <= 12; motors++) {
                for (int gears = 0; gears <= 12; gears++) {
                    cost[frames][motors][gears] = costOfDelivery(frames, motors, gears);
                }
            }
        }
        double least = Double.POSITIVE_INFINITY;
        for (int order = 0; order < 21 * 13 * 13; order++) {
            least = Math.min(least, costOfOrder(cost, order / 169, order / 13 % 13, order % 13));
        }
        double best = least;
        assertThat(run("AssembleToOrder"))
                .hasSize(3)
                .allSatisfy(x -> assertThat(costOfOrder(cost, (int) x[0], (int) x[1], (int) x[2]))
                        .isCloseTo(best, withinPercentage(0.1)));
    }

    private static double costOfOrder(double[][][] cost, int frames, int motors, int gears) {
        double sum = 0;
        for (int a = 6; a <= 20; a++) {
            for (int b = 3; b <= 12; b++) {
                for (int c = 3; c <= 12; c++) {
                    sum += cost[Math.min(frames, a)][Math.min(motors, b)][Math.min(gears, c)];
                }
            }
        }
        return sum / (15 * 10 * 10);
    }

    private static double costOfDelivery(int frames, int motors, int gears) {
        double sum = 0;
        for (int wantElectric = 2; wantElectric <= 10; wantElectric++) {
            for (int wantTouring = 2; wantTouring <= 10; wantTouring++) {
                int electric = Math.min(wantElectric, Math.min(frames, motors));
                int touring = Math.min(wantTouring, Math.min(frames - electric, gears));
                sum += 900 * (wantElectric - electric) + 350 * (wantTouring - touring);
                sum += 10 * (frames - electric - touring) + 20 * (motors - electric) + 5 * (gears - touring);
            }
        }
        return 100 * frames + 250 * motors + 60 * gears + sum / 81;
    }

    private static List<double[]> run(String example) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        "target/classes",
                        "../examples/library/" + example + ".java")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        return out.lines()
                .map(line -> Arrays.stream(line.split(" +"))
                        .skip(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
