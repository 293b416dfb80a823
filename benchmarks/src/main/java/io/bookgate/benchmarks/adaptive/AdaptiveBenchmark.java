package io.bookgate.benchmarks.adaptive;

import static java.util.Objects.requireNonNull;

import io.bookgate.benchmarks.data.DataFolder;
import io.bookgate.benchmarks.data.Instance;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.plan.Policies;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.policy.Effort;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.schemas.Policy;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sets {@code adaptive} beside {@code msg} and each set's reference figure, on paths that neither was fitted to. */
@Command(
        name = "adaptive",
        description = "What adaptive earns on Topaloglu's, the overbooking and the cargo instances.")
public final class AdaptiveBenchmark implements Runnable {
    private static final long SCORING_SEED = 20_091_201;

    enum Suite {
        TOPALOGLU,
        OVERBOOKING,
        CARGO
    }

    @Mixin
    private DataFolder data;

    @Spec
    private CommandSpec command;

    @Option(names = "--sets", split = ",", defaultValue = "topaloglu,overbooking,cargo", description = "Default: all.")
    private List<Suite> sets;

    @Option(names = "--paths", defaultValue = "20000", description = "Periods to score on. Default: ${DEFAULT-VALUE}.")
    private int paths;

    @Option(names = "--every", defaultValue = "1", description = "Take every n-th instance only.")
    private int every;

    @Option(names = "--quick", description = "Solve as for a network with a yearly pattern or many seasons.")
    private boolean quick;

    @Override
    public void run() {
        for (Suite set : sets) {
            switch (set) {
                case TOPALOGLU -> printAgainstConverged(score(data.topaloglu(), "ub_lr"));
                case OVERBOOKING -> score(data.overbooking(), "static");
                case CARGO -> score(data.cargo(), "");
            }
        }
    }

    private void printAgainstConverged(Map<String, Double> revenues) {
        double share = data.rows("topaloglu/converged.csv").stream()
                .filter(row -> revenues.containsKey(row.text("instance")))
                .mapToDouble(row -> requireNonNull(revenues.get(row.text("instance"))) / row.number("ub_converged"))
                .average()
                .orElse(Double.NaN);
        command.commandLine().getOut().printf(Locale.ROOT, "Of the converged bound: %.2f%%.%n%n", 100 * share);
    }

    /** Prints a table, and gives what {@code adaptive} earned by instance. */
    private Map<String, Double> score(List<Instance> instances, String reference) {
        Map<String, Double> revenues = new HashMap<>();
        Table table = new Table("instances")
                .text("instance", "Instance")
                .number("msg", "msg", 0)
                .number("adaptive", "adaptive", 0)
                .percent("gain", "Over msg", 2)
                .percent("interval", "± 95%", 2)
                .percent("share", reference.isEmpty() ? "Of msg" : "Of " + reference, 2);
        DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
        DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
        int losses = 0;
        for (int i = 0; i < instances.size(); i += every) {
            Instance instance = instances.get(i);
            Forecast truth = instance.forecast();
            var controls = Stream.of(Policy.MSG, Policy.ADAPTIVE)
                    .map(policy -> Policies.solve(
                            policy, truth, Situation.DEFAULT_SEED, quick ? Effort.QUICK : Effort.FULL, null))
                    .toList();
            // Each instance is scored on periods of its own, so that their sampling errors cancel in the mean.
            List<SimulatedEarnings> earned = Simulation.run(truth, controls, paths, SCORING_SEED + i);
            double msg = earned.get(0).revenue();
            double adaptive = earned.get(1).revenue();
            double interval = 1.96 * earned.get(1).standardErrorAgainst(earned.get(0)) / msg;
            double share =
                    adaptive / (reference.isEmpty() ? msg : instance.row().number(reference));
            table.row(instance.name(), msg, adaptive, adaptive / msg - 1, interval, share);
            revenues.put(instance.name(), adaptive);
            gains.accept(adaptive / msg - 1);
            shares.accept(share);
            losses += adaptive / msg - 1 < -interval ? 1 : 0;
        }
        table.row("mean", null, null, gains.getAverage(), null, shares.getAverage());
        table.row("least", null, null, gains.getMin(), null, shares.getMin());
        PrintWriter out = command.commandLine().getOut();
        table.print(Format.TABLE, out);
        out.printf("Significantly below msg: %d of %d.%n%n", losses, gains.getCount());
        out.flush();
        return revenues;
    }
}
