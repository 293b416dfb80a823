package io.bookgate.benchmarks.paper;

import io.bookgate.benchmarks.data.Instance;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.schemas.Policy;
import java.time.Duration;
import java.util.List;

/** The CPU time of one solve, on all threads, once the JVM is warm. */
final class Times {
    /** Seconds from the paper's table of computation times, in Python with Gurobi. */
    private static final List<Published> PAPER = List.of(
            new Published(Policy.MSG, 8, 32),
            new Published(Policy.RSG, 12, 44),
            new Published(Policy.SAA_SG, 16, 57),
            new Published(Policy.VCBP, 45, 94),
            new Published(Policy.DPD, 57, 85));

    private record Published(Policy policy, int fourSpokes, int eightSpokes) {}

    private Times() {}

    static void run(Lab lab) {
        List<Instance> instances = Lab.every(lab.data().overbooking(), lab.brief() ? 25 : 7);
        List<Forecast> four = withSpokes(instances, 4);
        List<Forecast> eight = withSpokes(instances, 8);
        Table table = new Table("times")
                .text("policy", "policy")
                .number("four", "4 spokes", 2)
                .number("paperFour", "(paper)", 0)
                .number("eight", "8 spokes", 2)
                .number("paperEight", "(paper)", 0);
        for (Published published : PAPER) {
            Policy policy = published.policy();
            four.forEach(warmUp -> Policies.solve(policy, warmUp, Lab.SEED));
            table.row(
                    policy.word(),
                    meanSeconds(policy, four),
                    published.fourSpokes(),
                    meanSeconds(policy, eight),
                    published.eightSpokes());
        }
        lab.print("CPU seconds per solve, over " + instances.size() + " passenger instances", table);
    }

    private static List<Forecast> withSpokes(List<Instance> instances, int spokes) {
        return instances.stream()
                .filter(instance -> instance.network().resources().size() == 2 * spokes)
                .map(Instance::forecast)
                .toList();
    }

    private static double meanSeconds(Policy policy, List<Forecast> forecasts) {
        Duration before = cpuTime();
        forecasts.forEach(forecast -> Policies.solve(policy, forecast, Lab.SEED));
        return cpuTime().minus(before).toMillis() / 1e3 / forecasts.size();
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
