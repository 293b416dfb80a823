package io.bookgate.benchmarks.paper;

import io.bookgate.benchmarks.data.DataRow;
import io.bookgate.cli.terminal.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The stand-in for the paper's 96 passenger instances. */
final class Passengers {
    /** Each policy, and the column of the paper's table that it answers to. */
    private static final List<Rival> RIVALS = List.of(
            new Rival("rsg", "RSG"),
            new Rival("saa-sg", "SAA_SG"),
            new Rival("dlp", "DLP"),
            new Rival(Lab.DPD_ONE_PASS, "DPD"),
            new Rival("dpd", "DPD"),
            new Rival("vcbp", "VCBP"),
            new Rival("emsr-b", ""),
            new Rival("fcfs", ""));

    private record Rival(String policy, String column) {}

    private Passengers() {}

    static void run(Lab lab) throws IOException {
        List<String> policies = Stream.concat(Stream.of("msg"), RIVALS.stream().map(Rival::policy))
                .toList();
        List<DataRow> paper = lab.data().rows("paper/passenger_results.csv");
        List<Lab.Result> results =
                lab.compare("passenger", lab.sample(lab.data().overbooking(), 19), policies);
        lab.print("MSG's mean gain on " + results.size() + " stand-in passenger instances", gains(results, paper));
        lab.print("Revenue as a share of a reference, over the instances", shares(results));
    }

    private static Table gains(List<Lab.Result> results, List<DataRow> paper) {
        Table table = new Table("gains").text("over", "over");
        for (String group : List.of("all", "CV 0.1", "CV 0.5")) {
            table.percent(group, group, 1).percent("paper " + group, "(paper)", 1);
        }
        List<DoublePredicate> groups = List.of(cv -> true, cv -> cv == 0.1, cv -> cv == 0.5);
        for (Rival rival : RIVALS) {
            List<Object> cells = new ArrayList<>(List.of(rival.policy()));
            for (DoublePredicate group : groups) {
                List<Lab.Result> ours = results.stream()
                        .filter(result -> group.test(result.given("capacity_cv")))
                        .toList();
                List<DataRow> theirs = paper.stream()
                        .filter(row -> !rival.column().isEmpty() && group.test(row.number("gamma")))
                        .toList();
                cells.add(Margins.gain(ours, r -> r.revenue("msg"), r -> r.revenue(rival.policy())));
                cells.add(Margins.gain(theirs, row -> row.number("MSG"), row -> row.number(rival.column())));
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private static Table shares(List<Lab.Result> results) {
        Table table = new Table("shares")
                .text("policy", "policy")
                .text("reference", "of")
                .percent("mean", "mean", 1)
                .percent("least", "least", 1)
                .percent("most", "most", 1);
        for (Rival rival : RIVALS) {
            addShare(table, results, rival.policy(), "msg", result -> result.revenue("msg"));
        }
        addShare(table, results, "msg", "static", result -> result.given("static"));
        for (String policy : List.of(Lab.DPD_ONE_PASS, "dpd")) {
            addShare(table, results, policy, "decomposition", result -> result.given("decomposition"));
        }
        return table;
    }

    private static void addShare(
            Table table, List<Lab.Result> results, String policy, String of, ToDoubleFunction<Lab.Result> reference) {
        DoubleSummaryStatistics shares = results.stream()
                .mapToDouble(result -> result.revenue(policy) / reference.applyAsDouble(result))
                .summaryStatistics();
        table.row(policy, of, shares.getAverage(), shares.getMin(), shares.getMax());
    }
}
