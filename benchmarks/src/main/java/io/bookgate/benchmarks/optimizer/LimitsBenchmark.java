package io.bookgate.benchmarks.optimizer;

import io.bookgate.benchmarks.data.DataFolder;
import io.bookgate.benchmarks.data.Instance;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.limits.BookingLimits;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.optimizer.simulation.Simulation;
import io.bookgate.optimizer.stochastic.Method;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the three methods' limits earn, with their defaults, beside the data's reference figures. */
@Command(name = "limits", description = "Sets MSG's limits beside the best known, and RSG and SAA+SG beside MSG.")
public final class LimitsBenchmark implements Runnable {
    /** The periods behind each figure of the suite's {@code static} column. */
    private static final int REFERENCE_RUNS = 2_000;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataFolder data;

    @Option(names = "--short", description = "Every seventh instance.")
    private boolean brief;

    @Option(names = "--runs", paramLabel = "N", description = "Periods per instance. Default: ${DEFAULT-VALUE}.")
    private int runs = 8_000;

    /** The first figure is a share of the reference, with its standard error; the last two are shares of MSG's. */
    private record Result(String name, double msg, double error, double rsg, double saaSg) {}

    @Override
    public void run() {
        report("overbooking suite", data.overbooking(), "static");
        report("no overbooking", data.topaloglu(), "ub_lr");
    }

    private void report(String title, List<Instance> instances, String reference) {
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < instances.size(); i += brief ? 7 : 1) {
            results.add(measure(instances.get(i), reference, i));
        }
        Table table = new Table("instances")
                .text("instance", title)
                .percent("msg", "msg of " + reference, 2)
                .percent("error", "standard error", 2)
                .percent("rsg", "rsg of msg", 2)
                .percent("saaSg", "saa-sg of msg", 2);
        results.forEach(each -> table.row(each.name(), each.msg(), each.error(), each.rsg(), each.saaSg()));
        double error = Math.sqrt(mean(results, each -> each.error() * each.error()) / results.size());
        table.row("mean", mean(results, Result::msg), error, mean(results, Result::rsg), mean(results, Result::saaSg));
        table.row(
                "least", least(results, Result::msg), null, least(results, Result::rsg), least(results, Result::saaSg));
        PrintWriter out = spec.commandLine().getOut();
        table.print(Format.TABLE, out);
        out.println();
    }

    private Result measure(Instance instance, String column, int number) {
        Forecast forecast = instance.forecast();
        // Each instance is scored on periods of its own, so that their sampling errors cancel in the mean.
        List<SimulatedEarnings> earned = Simulation.run(
                forecast,
                Stream.of(Method.values())
                        .map(method -> BookingLimits.solve(method, forecast, 1))
                        .toList(),
                runs,
                1_000 + number);
        double reference = instance.row().number(column);
        double msg = earned.get(0).revenue();
        double ofBoth = column.equals("static") ? Math.sqrt(1 + (double) runs / REFERENCE_RUNS) : 1;
        return new Result(
                instance.name(),
                msg / reference,
                ofBoth * earned.get(0).standardError() / reference,
                earned.get(1).revenue() / msg,
                earned.get(2).revenue() / msg);
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
        return results.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    private static double least(List<Result> results, ToDoubleFunction<Result> figure) {
        return results.stream().mapToDouble(figure).min().orElse(Double.NaN);
    }
}
