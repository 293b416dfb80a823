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
import java.util.stream.IntStream;

/** The three methods and plain stochastic gradient, from limits of zero, on the paper's (4,4,4,0,1,1.2,0.1). */
final class Convergence {
    private static final int ITERATIONS = 3_000;
    private static final int EVERY = 50;
    private static final int SCENARIOS = 1_000;
    private static final List<Integer> TABULATED = List.of(50, 200, 1_000, ITERATIONS);

    private final Forecast forecast;
    private final LimitProblem problem;
    private final int runs;
    private final Map<String, double[]> revenues = new LinkedHashMap<>();
    private final Map<String, double[]> limits = new LinkedHashMap<>();

    private Convergence(Lab lab) {
        Overbooking settings = new Overbooking(1, 4, 0, 0.1);
        forecast = Forecast.stated(new NetworkModel(settings.applyTo(lab.data().topaloglu("rm_200_4_1.2_4.0"))));
        problem = new LimitProblem(forecast, SCENARIOS, Lab.SEED);
        runs = lab.runs();
    }

    static void run(Lab lab) throws IOException {
        Convergence study = new Convergence(lab);
        Settings settings = study.problem.settings(1).withIterations(ITERATIONS);
        study.follow("MSG", Method.MSG, settings);
        study.follow("RSG", Method.RSG, settings);
        study.follow("SAA+SG", Method.SAA_SG, settings);
        study.follow("SG", Method.RSG, settings.withRegularization(0));
        lab.print("Revenue after so many iterations", study.table());
        lab.write(
                "convergence.svg",
                LineChart.sideBySide(
                        "Convergence of MSG, RSG, SAA+SG and plain stochastic gradient",
                        panel("Revenue per period", "iteration", EVERY, study.revenues),
                        panel("Booking limit at the last iteration", "class", 1, study.limits)));
    }

    /** Scores, every so often, what the method would return if it stopped: the mean of the last half of its iterates. */
    private void follow(String name, Method method, Settings settings) {
        List<double[]> iterates = new ArrayList<>();
        problem.minimize(method, settings.withObserver((t, x) -> iterates.add(x.clone())), Differences.DUALS);
        List<Restrictions> stops = new ArrayList<>();
        for (int t = EVERY; t <= ITERATIONS; t += EVERY) {
            stops.add(problem.restrictions(mean(iterates.subList(t / 2, t))));
        }
        List<SimulatedEarnings> earnings = Simulation.run(forecast, stops, runs, Lab.SEED + 1);
        revenues.put(
                name, earnings.stream().mapToDouble(SimulatedEarnings::revenue).toArray());
        double[] last = mean(iterates.subList(ITERATIONS / 2, ITERATIONS));
        limits.put(name, Arrays.stream(last).map(Math::rint).toArray());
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
