package io.bookgate.benchmarks.shops;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.Network.DemandObserved;
import io.bookgate.schemas.Policy;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What a shop earns with no {@code demandObserved}, as a share of what its right setting earns from the same customers. */
@Command(
        name = "shops",
        showDefaultValues = true,
        description = "What shops that ask every time, search first or do both earn with no demandObserved.")
public final class ShopBenchmark implements Runnable {
    /** How a network starts, and how its time is told. A hotel has no belief, and always has dates. */
    enum Start {
        /** With no belief, and {@code daysBefore}. */
        BLIND,
        /** With the true demand as its belief, and {@code daysBefore}. */
        BELIEF,
        /** With no belief, and dated periods. */
        DATED
    }

    @Spec
    private CommandSpec command;

    @Option(names = "--networks", split = ",", defaultValue = "bus,ferry,line,hotel")
    private List<Business> businesses;

    @Option(names = "--policies", split = ",", defaultValue = "msg,adaptive")
    private List<Policy> policies;

    @Option(names = "--starts", split = ",", defaultValue = "blind,belief,dated")
    private List<Start> starts;

    @Option(
            names = "--shops",
            split = ",",
            defaultValue = "asks,searches",
            description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<Shop> shops;

    @Option(names = "--runs", defaultValue = "10", description = "Seeded runs of each case.")
    private int runs;

    @Option(names = "--periods", defaultValue = "24", description = "In each run. All of them are scored.")
    private int periods;

    @Option(names = "--refit-every", defaultValue = "4", description = "Periods between refits.")
    private int refitEvery;

    @Override
    public void run() {
        for (Business business : businesses) {
            Table table = new Table("shops")
                    .text("case", business.name().toLowerCase(Locale.ROOT))
                    .text("shop", "shop")
                    .number("revenue", "revenue a period", 0)
                    .percent("share", "of the right setting's", 2)
                    .percent("least", "in the worst run", 2)
                    .number("demand", "demand learned", 1);
            for (Policy policy : policies) {
                for (Start start : business == Business.HOTEL ? List.of(Start.DATED) : starts) {
                    ShopTrial trial = new ShopTrial(
                            business, policy, start == Start.BELIEF, start == Start.DATED, periods, refitEvery);
                    shops.forEach(shop -> addRow(table, policy + ", " + start, trial, shop));
                }
            }
            table.print(Format.TABLE, command.commandLine().getOut());
            command.commandLine().getOut().println();
        }
    }

    private void addRow(Table table, String name, ShopTrial trial, Shop shop) {
        List<ShopTrial.Result> unset = results(trial, shop, DemandObserved.AUTO);
        List<ShopTrial.Result> right = results(trial, shop, shop.rightSetting());
        table.row(
                name.toLowerCase(Locale.ROOT),
                shop.name().toLowerCase(Locale.ROOT),
                revenue(unset) / runs / periods,
                revenue(unset) / revenue(right),
                IntStream.range(0, runs)
                        .mapToDouble(
                                run -> unset.get(run).revenue() / right.get(run).revenue())
                        .min()
                        .orElse(Double.NaN),
                unset.stream().mapToDouble(ShopTrial.Result::demand).sum() / runs);
    }

    private List<ShopTrial.Result> results(ShopTrial trial, Shop shop, DemandObserved setting) {
        return LongStream.rangeClosed(1, runs)
                .parallel()
                .mapToObj(seed -> trial.run(shop, setting, seed))
                .toList();
    }

    private static double revenue(List<ShopTrial.Result> results) {
        return results.stream().mapToDouble(ShopTrial.Result::revenue).sum();
    }
}
