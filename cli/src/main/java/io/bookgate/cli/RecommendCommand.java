package io.bookgate.cli;

import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.SheetCsv;
import io.bookgate.cli.terminal.JsonOutput;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.recommend.Morning;
import io.bookgate.simulator.report.FaresReport;
import io.bookgate.simulator.report.RatesReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bookgate recommend}: recommends rates or fares from an export. */
@Command(
        name = "recommend",
        description = {
            "Recommend a hotel's rates, or each departure's fares or limits, from an export.",
            "It needs no server, and stores nothing."
        })
final class RecommendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--days",
            paramLabel = "N",
            defaultValue = "365",
            description = "How many nights or days ahead to cover. Default: 365.")
    private int days;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write a report, as one HTML file.")
    private @Nullable Path report;

    @Mixin
    private MorningOptions options;

    @Override
    public Integer call() throws IOException {
        Ranges.require("--days", days, 1, Bounds.HORIZON_DAYS);
        Network network = options.network();
        if (report != null) {
            ResultFile.check("--report", report, options.files());
        }
        PrintWriter out = command.commandLine().getOut();
        Morning morning = options.read(network, command.commandLine().getErr());
        if (network.stays() == null) {
            FareSheet sheet = morning.fares(days);
            writeReport(() -> FaresReport.of(network, sheet));
            switch (options.form()) {
                case TEXT -> FaresText.print(network, sheet, out);
                case CSV -> out.print(SheetCsv.of(sheet));
                case JSON -> out.println(JsonOutput.pretty(sheet));
            }
        } else {
            RateSheet sheet = morning.rates(days);
            writeReport(() -> RatesReport.of(network, sheet, morning.pastForecasts()));
            switch (options.form()) {
                case TEXT -> new RatesText(network, sheet, out).print();
                case CSV -> out.print(SheetCsv.of(sheet));
                case JSON -> out.println(JsonOutput.pretty(sheet));
            }
        }
        return 0;
    }

    /** Writes the report, if one was asked for. Call it before printing, so that a run that fails prints no rates. */
    private void writeReport(Supplier<String> page) {
        if (report != null) {
            String html = page.get();
            ResultFile.write(report, file -> file.write(html));
            command.commandLine().getErr().println("Wrote " + report + ".");
        }
    }
}
