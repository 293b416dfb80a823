package io.bookgate.benchmarks.paper;

import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.policy.classic.Baselines;
import java.io.IOException;
import java.util.List;

/** Topaloglu's instances as published, where bounds and revenues from elsewhere check the baselines. */
final class FixedCapacity {
    private static final List<String> POLICIES = List.of("dpd", "acdpd", "emsr-b", "vcbp", "msg", "dlp", "fcfs");

    private FixedCapacity() {}

    static void run(Lab lab) throws IOException {
        List<Lab.Result> results =
                lab.compare("fixed-capacity", lab.sample(lab.data().topaloglu(), 5), POLICIES);
        Table bounds = new Table("bounds")
                .text("instance", "instance")
                .number("ours", "ours", 1)
                .number("published", "published", 0);
        for (Lab.Result result : results) {
            bounds.row(
                    result.instance().name(),
                    Baselines.dlpBound(result.instance().forecast()),
                    result.given("ub_dlp"));
        }
        lab.print("The DLP bound on Topaloglu's instances", bounds);

        Table shares = new Table("shares").text("policy", "policy").percent("share", "of the bound", 1);
        for (String policy : POLICIES) {
            shares.row(policy, Margins.share(results, r -> r.revenue(policy), r -> r.given("ub_lr")));
        }
        for (String column : List.of("rev_lr", "rev_dlp")) {
            shares.row("published " + column, Margins.share(results, r -> r.given(column), r -> r.given("ub_lr")));
        }
        lab.print("Mean revenue there, as a share of his Lagrangian bound", shares);
    }
}
