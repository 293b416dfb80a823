package io.bookgate.benchmarks;

import io.bookgate.benchmarks.adaptive.AdaptiveBenchmark;
import io.bookgate.benchmarks.adaptive.LearningBenchmark;
import io.bookgate.benchmarks.gate.GateBenchmark;
import io.bookgate.benchmarks.http.AvailabilityBenchmark;
import io.bookgate.benchmarks.http.CalendarBenchmark;
import io.bookgate.benchmarks.http.SearchBenchmark;
import io.bookgate.benchmarks.http.TimetableBenchmark;
import io.bookgate.benchmarks.ladders.DeparturesBenchmark;
import io.bookgate.benchmarks.ladders.HubBenchmark;
import io.bookgate.benchmarks.ladders.LadderBenchmark;
import io.bookgate.benchmarks.optimizer.OptimizerBenchmark;
import io.bookgate.benchmarks.paper.PaperBenchmark;
import io.bookgate.benchmarks.rates.RatesBenchmark;
import io.bookgate.benchmarks.replay.ReplayBenchmark;
import io.bookgate.benchmarks.replay.SyncBenchmark;
import io.bookgate.benchmarks.shops.ShopBenchmark;
import io.bookgate.schemas.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What {@code benchmarks/run} starts. */
@Command(
        name = "benchmarks/run",
        description = "Runs one of Bookgate's benchmarks.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            PaperBenchmark.class,
            ReplayBenchmark.class,
            SyncBenchmark.class,
            OptimizerBenchmark.class,
            AdaptiveBenchmark.class,
            LearningBenchmark.class,
            ShopBenchmark.class,
            LadderBenchmark.class,
            DeparturesBenchmark.class,
            HubBenchmark.class,
            RatesBenchmark.class,
            GateBenchmark.class,
            AvailabilityBenchmark.class,
            SearchBenchmark.class,
            CalendarBenchmark.class,
            TimetableBenchmark.class,
            CommandLine.HelpCommand.class,
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof InputException)) {
                        throw failure;
                    }
                    command.getErr().println(failure.getMessage());
                    return CommandLine.ExitCode.USAGE;
                })
                .execute(args));
    }
}
