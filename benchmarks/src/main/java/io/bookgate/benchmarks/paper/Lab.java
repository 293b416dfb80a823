package io.bookgate.benchmarks.paper;

import io.bookgate.benchmarks.data.DataFolder;
import io.bookgate.benchmarks.data.Instance;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.optimizer.policy.classic.Baselines;
import io.bookgate.simulator.compare.Comparison;
import io.bookgate.simulator.compare.ComparisonResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What the experiments share: the data, how much of it to run, and where results go. */
record Lab(DataFolder data, boolean brief, Path folder, PrintWriter out, PrintWriter err) {
    static final long SEED = Situation.DEFAULT_SEED;
    static final String DPD_ONE_PASS = "dpd-one-pass";

    /** How the policies did on one instance. */
    record Result(Instance instance, ComparisonResult standings) {
        double revenue(String policy) {
            return standings.of(policy).revenue();
        }

        double given(String column) {
            return instance.row().number(column);
        }
    }

    int runs() {
        return brief ? 500 : 2_000;
    }

    /** All instances or, in a short run, every so many. */
    List<Instance> sample(List<Instance> instances, int every) {
        return brief ? every(instances, every) : instances;
    }

    static List<Instance> every(List<Instance> instances, int every) {
        return IntStream.range(0, instances.size())
                .filter(i -> i % every == 0)
                .mapToObj(instances::get)
                .toList();
    }

    /** Compares the policies on each instance, and writes their revenues to NAME.csv. */
    List<Result> compare(String name, List<Instance> instances, List<String> policies) throws IOException {
        List<Result> results = new ArrayList<>();
        try (ProgressBar bar = ProgressBar.start(err, name, instances.size())) {
            for (Instance instance : instances) {
                // A seed each, so that the instances' sampling errors average out.
                Comparison comparison = new Comparison(instance.network(), SEED + results.size());
                policies.forEach(policy -> enter(comparison, policy));
                results.add(new Result(instance, comparison.sell(runs(), done -> {})));
                bar.advance(1);
            }
        }
        Table table = new Table(name).text("instance", "instance");
        results.get(0).standings().all().forEach(standing -> table.number(standing.policy(), standing.policy(), 0));
        for (Result result : results) {
            List<Object> cells = new ArrayList<>(List.of(result.instance().name()));
            result.standings().all().forEach(standing -> cells.add(Math.round(standing.revenue())));
            table.row(cells.toArray());
        }
        StringWriter csv = new StringWriter();
        table.print(Format.CSV, new PrintWriter(csv));
        write(name + ".csv", csv.toString());
        return results;
    }

    private static void enter(Comparison comparison, String policy) {
        if (policy.equals(DPD_ONE_PASS)) {
            comparison.enter(policy, Baselines::dpdInOnePass);
        } else {
            comparison.enter(policy);
        }
    }

    void print(String title, Table table) {
        out.println(title);
        table.print(Format.TABLE, out);
        out.println();
    }

    void write(String file, String text) throws IOException {
        err.println("Wrote " + Files.writeString(folder.resolve(file), text));
    }
}
