package io.bookgate.benchmarks.paper;

import io.bookgate.cli.terminal.Table;
import io.bookgate.history.topaloglu.Overbooking;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.limits.Differences;
import io.bookgate.optimizer.policy.limits.LimitProblem;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.optimizer.stochastic.Settings;
import io.bookgate.schemas.Restrictions;
import io.bookgate.simulator.report.LineChart;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Revenue by iteration on the paper's (4,4,4,0,1,1.2,0.1), from limits of zero and from limits that seldom bind, for the
 * three methods, the paper's K and plain stochastic gradient.
 */
final class Convergence {
    private static final int ITERATIONS = 3_000;
    private static final int EVERY = 50;
    private static final int SCENARIOS = 1_000;
    private static final int SEEDS = 5;
    private static final List<Integer> TABULATED = List.of(50, 200, 1_000, ITERATIONS);

    private final Forecast forecast;
    private final LimitProblem problem;
    private final int runs;
    private final Map<String, double[]> revenues = new LinkedHashMap<>();
    private final Map<String, double[]> limits = new LinkedHashMap<>();

    /** Each limit starts at a function of its class's mean demand. */
    private Convergence(Lab lab, DoubleUnaryOperator start) {
        Overbooking overbooking = new Overbooking(1, 4, 0, 0.1);
        forecast =
                Forecast.stated(new NetworkModel(overbooking.applyTo(lab.data().topaloglu("rm_200_4_1.2_4.0"))));
        problem = new LimitProblem(forecast, SCENARIOS, Lab.SEED);
        runs = lab.runs() / SEEDS;
        Settings settings = problem.settings(1)
                .withIterations(ITERATIONS)
                .withStart(IntStream.range(0, forecast.model().classes())
                        .mapToDouble(c -> start.applyAsDouble(forecast.of(c).mean()))
                        .toArray());
        follow("MSG, K = " + LimitProblem.TERMS, Method.MSG, settings);
        follow("MSG, K = 10", Method.MSG, settings.withTerms(10).withInverseBatch(1));
        follow("RSG", Method.RSG, settings);
        follow("SAA+SG", Method.SAA_SG, settings);
        follow("SG", Method.RSG, settings.withRegularization(0));
    }

    static void run(Lab lab) throws IOException {
        Convergence low = new Convergence(lab, mean -> 0);
        Convergence high = new Convergence(lab, mean -> mean + 2 * Math.sqrt(mean));
        lab.print("Revenue after so many iterations, from limits of zero", low.table());
        lab.print("The same from limits two standard deviations above demand", high.table());
        lab.write(
                "convergence.svg",
                LineChart.sideBySide(
                        "Convergence of MSG, RSG, SAA+SG and plain stochastic gradient",
                        panel("Revenue, from limits of zero", "iteration", EVERY, low.revenues),
                        panel("Revenue, from limits that seldom bind", "iteration", EVERY, high.revenues)));
        lab.write(
                "limits.svg",
                LineChart.sideBySide(
                        "The limits that each method ends with",
                        panel("Booking limit at the last iteration", "class", 1, low.limits)));
    }

    /** Scores, every so often, what the method would return if it stopped: the mean of the last half of its iterates. */
    private void follow(String name, Method method, Settings settings) {
        double[] curve = new double[ITERATIONS / EVERY];
        for (int seed = 1; seed <= SEEDS; seed++) {
            List<double[]> iterates = new ArrayList<>();
            problem.minimize(
                    method, settings.withSeed(seed).withObserver((t, x) -> iterates.add(x.clone())), Differences.DUALS);
            List<Restrictions> stops = new ArrayList<>();
            for (int t = EVERY; t <= ITERATIONS; t += EVERY) {
                stops.add(problem.restrictions(mean(iterates.subList(t / 2, t))));
            }
            List<SimulatedEarnings> earnings = Simulation.run(forecast, stops, runs, Lab.SEED + seed);
            Arrays.setAll(curve, stop -> curve[stop] + earnings.get(stop).revenue() / SEEDS);
            limits.put(
                    name,
                    Arrays.stream(mean(iterates.subList(ITERATIONS / 2, ITERATIONS)))
                            .map(Math::rint)
                            .toArray());
        }
        revenues.put(name, curve);
    }

    /** The values of each series stand at {@code step}, twice that, and so on. */
    private static LineChart.Panel panel(String title, String across, int step, Map<String, double[]> series) {
        DoubleFunction<String> whole = value -> String.format(Locale.ROOT, "%,.0f", value);
        int count = series.values().iterator().next().length;
        List<String> labels = IntStream.rangeClosed(1, count)
                .mapToObj(i -> whole.apply(i * step))
                .toList();
        LineChart chart = new LineChart(title, labels, whole).withoutZero();
        series.forEach(chart::line);
        return new LineChart.Panel(chart, across);
    }

    private static double[] mean(List<double[]> iterates) {
        double[] mean = new double[iterates.get(0).length];
        iterates.forEach(x -> Arrays.setAll(mean, c -> mean[c] + x[c] / iterates.size()));
        return mean;
    }

    private Table table() {
        Table table = new Table("convergence").text("method", "method");
        TABULATED.forEach(t -> table.number(t.toString(), t.toString(), 0));
        revenues.forEach((name, curve) -> {
            List<Object> cells = new ArrayList<>(List.of(name));
            TABULATED.forEach(t -> cells.add(curve[t / EVERY - 1]));
            table.row(cells.toArray());
        });
        return table;
    }
}
