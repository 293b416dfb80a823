package io.bookgate.benchmarks.paper;

import io.bookgate.cli.terminal.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The paper's 16 air-cargo instances. */
final class Cargo {
    private static final List<String> POLICIES = List.of("msg", "rsg", "saa-sg", "acdpd", "dpd", "fcfs");

    private Cargo() {}

    static void run(Lab lab) throws IOException {
        List<Lab.Result> results = lab.compare("cargo", lab.sample(lab.data().cargo(), 5), POLICIES);
        Table revenues = new Table("revenues")
                .text("instance", "instance")
                .number("msg", "msg", 0)
                .number("paperMsg", "(paper)", 0)
                .number("acdpd", "acdpd", 0)
                .number("paperAcdpd", "(paper)", 0);
        for (Lab.Result r : results) {
            revenues.row(r.instance().name(), r.revenue("msg"), paper(r, "msg"), r.revenue("acdpd"), paper(r, "acdpd"));
        }
        lab.print("Revenue on " + results.size() + " cargo instances", revenues);
        lab.print("MSG's mean gain there", gains(results));
    }

    private static Table gains(List<Lab.Result> results) {
        List<List<Lab.Result>> groups = List.of(
                results.stream().filter(result -> !flexible(result)).toList(),
                results.stream().filter(Cargo::flexible).toList());
        Table table = new Table("gains")
                .text("over", "over")
                .percent("fixed", "fixed routes", 2)
                .percent("flexible", "ninth leg", 2);
        for (String policy : POLICIES.subList(1, POLICIES.size())) {
            List<Object> cells = new ArrayList<>(List.of(policy));
            groups.forEach(group -> cells.add(Margins.gain(group, r -> r.revenue("msg"), r -> r.revenue(policy))));
            table.row(cells.toArray());
        }
        List<Object> cells = new ArrayList<>(List.of("acdpd (paper)"));
        groups.forEach(group -> cells.add(Margins.gain(group, r -> paper(r, "msg"), r -> paper(r, "acdpd"))));
        return table.row(cells.toArray());
    }

    private static boolean flexible(Lab.Result result) {
        return result.instance().network().classes().stream()
                .anyMatch(sold -> sold.routes().size() > 1);
    }

    private static double paper(Lab.Result result, String policy) {
        return result.given(policy + (flexible(result) ? "_flexible" : "_fixed_route"));
    }
}
