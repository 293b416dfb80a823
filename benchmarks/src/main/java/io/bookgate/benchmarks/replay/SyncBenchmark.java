package io.bookgate.benchmarks.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.benchmarks.data.DataFolder;
import io.bookgate.benchmarks.data.DataRow;
import io.bookgate.benchmarks.http.LocalController;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Loads the resort's export of one morning, syncs those of the next ones, and compares each with reading the file. */
@Command(name = "sync", description = "Sync a day's changes in a hotel's export, beside validating that export.")
public final class SyncBenchmark implements Callable<Integer> {
    /** Nearly two years have been sold by then, and the whole summer is on the books. */
    private static final LocalDate LAST_MORNING = LocalDate.of(2017, 5, 11);

    private static final double MOST_RATIO = 3;

    @Option(names = "--days", defaultValue = "3", description = "How many mornings to sync. Default: 3.")
    private int days;

    @Mixin
    private DataFolder data;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (days < 1) {
            throw new InputException("--days is " + days + ". Use a number from 1.");
        }
        Path hotel = data.resolve("hotel/resort-types.yaml");
        Network network = NetworkFile.read(hotel);
        List<DataRow> stays = data.rows("hotel/resort-types.csv");
        long daysLater = ChronoUnit.DAYS.between(LAST_MORNING, LocalDate.now(network.timeZone()));
        Table table = new Table("syncs")
                .text("morning", "Morning")
                .number("changes", "Changes", 0)
                .number("validate", "CPU seconds of validate", 1)
                .number("sync", "Of load --sync", 1)
                .number("ratio", "Ratio", 2);
        double validating = 0;
        double syncing = 0;
        Path export = Files.createTempFile("bookgate-", ".csv");
        try (LocalController local = LocalController.start(List.of(network))) {
            String[] load = {
                "load",
                hotel.toString(),
                export.toString(),
                "--sync",
                "--format=json",
                "--bootstrap-servers=" + local.broker().bootstrapServers()
            };
            MorningExports.write(stays, LAST_MORNING.minusDays(days), daysLater, export);
            CommandRun.of("", load);
            for (int left = days - 1; left >= 0; left--) {
                LocalDate morning = LAST_MORNING.minusDays(left);
                MorningExports.write(stays, morning, daysLater, export);
                double validate = CommandRun.of("", "validate", hotel.toString(), export.toString())
                        .cpuSeconds();
                CommandRun sync = CommandRun.of("", load);
                table.row(morning.toString(), changes(sync), validate, sync.cpuSeconds(), sync.cpuSeconds() / validate);
                validating += validate;
                syncing += sync.cpuSeconds();
            }
        } finally {
            Files.delete(export);
        }
        PrintWriter out = command.commandLine().getOut();
        table.print(Format.TABLE, out);
        boolean met = syncing <= MOST_RATIO * validating;
        out.printf(
                Locale.ROOT,
                "A sync costs %.2f times the CPU of validate, which is %s %.0f.%n",
                syncing / validating,
                met ? "at most" : "MORE than",
                MOST_RATIO);
        return met ? 0 : 1;
    }

    private static int changes(CommandRun sync) throws IOException {
        JsonNode counts = new ObjectMapper().readTree(sync.output());
        return Stream.of("booked", "cancelled", "amended", "reinstated", "moved")
                .mapToInt(kind -> counts.required(kind).asInt())
                .sum();
    }
}
