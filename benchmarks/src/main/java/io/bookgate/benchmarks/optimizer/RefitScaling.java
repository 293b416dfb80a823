package io.bookgate.benchmarks.optimizer;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.Optimizer;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** How the time of a refit grows with the network. It runs in a JVM of its own, whose heap is 2 GB. */
final class RefitScaling {
    private static final int[][] SIZES = {{144, 16}, {1_500, 100}, {5_000, 200}, {10_000, 1_000}};

    private RefitScaling() {}

    /** Prints the table, and gives the exit code of the JVM that made it. */
    static int inSmallHeap(boolean brief) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return new ProcessBuilder(java, "-Xmx2g", "-cp", classPath, RefitScaling.class.getName(), String.valueOf(brief))
                .inheritIO()
                .start()
                .waitFor();
    }

    public static void main(String[] args) {
        Table table = new Table("growth")
                .text("ceilings", "ceilings")
                .text("policy", "policy")
                .number("classes", "classes", 0)
                .number("resources", "resources", 0)
                .number("requests", "requests", 0)
                .number("seconds", "refit s", 2)
                .number("cpuSeconds", "CPU s", 2)
                .percent("fcfs", "fcfs of hindsight", 1)
                .percent("share", "policy of hindsight", 1);
        for (boolean overbooked : new boolean[] {true, false}) {
            BookingLimits.solve(Method.MSG, Forecast.stated(new NetworkModel(Hubs.of(144, 16, overbooked))), 2);
            for (int[] size : SIZES) {
                if (overbooked || !Boolean.parseBoolean(args[0])) {
                    measure(table, Policy.MSG, size[0], size[1], overbooked);
                    measure(table, Policy.ADAPTIVE, size[0], size[1], overbooked);
                }
            }
        }
        table.print(Format.TABLE, new PrintWriter(System.out, true, StandardCharsets.UTF_8));
    }

    private static void measure(Table table, Policy policy, int classes, int resources, boolean overbooked) {
        Network network = Hubs.of(classes, resources, overbooked).toBuilder()
                .policy(policy)
                .build();
        Forecast forecast = Forecast.stated(new NetworkModel(network));
        long start = System.nanoTime();
        long cpuAtStart = CpuTime.nanos();
        Restrictions limits = Optimizer.optimize(network).restrictions();
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpu = (CpuTime.nanos() - cpuAtStart) / 1e9;
        List<SimulatedEarnings> earned =
                Simulation.run(forecast, List.of(Restrictions.FCFS, limits), true, 100_000 / classes, 2, done -> {});
        double hindsight = earned.get(2).revenue();
        table.row(
                overbooked ? "2 × capacity" : "capacity",
                policy.word(),
                classes,
                resources,
                forecast.total(),
                seconds,
                cpu,
                earned.get(0).revenue() / hindsight,
                earned.get(1).revenue() / hindsight);
    }
}
