package io.bookgate.cli;

import io.bookgate.cli.load.Loader;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.cli.terminal.Table;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.history.bookings.History;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.InputWarnings;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bookgate load}: go-live. */
@Command(
        name = "load",
        description = "Give a running controller a history: past periods to learn from, and the bookings on hand."
                + " Safe to repeat.")
final class LoadCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(index = "1", paramLabel = "HISTORY", description = "One row per request: CSV, .gz or .xlsx.")
    private Path historyFile;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "The day of the export. Periods that ended before it are the past. Default: now.")
    private @Nullable String asOf;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Network network = NetworkFile.read(networkFile);
        Instant now = asOf == null ? Instant.now() : Histories.asOf(asOf, network);
        History history = Histories.read(historyFile, sheet, network, output.err());
        InputWarnings.unfinished(history, history.periodsInOrder(), now)
                .ifPresent(doubt -> output.err().println("Warning: " + doubt + " --as-of DATE loads them as on sale."));
        Loader.Summary summary;
        try (ControllerConnection connection = new ControllerConnection(kafka.connect(), kafka.topics(), network.id());
                ProgressBar bar = output.progress("Loading", history.periods())) {
            summary = new Loader(network, history, now, connection, () -> bar.advance(1)).run();
        } catch (ControllerException e) {
            throw new Failure(e.getMessage() + " It is safe to load again.", e);
        }
        print(summary, history);
        if (summary.refused() > 0) {
            throw new Failure(summary.refused() + " bookings were not loaded, since the controller has answered them"
                    + " otherwise (" + String.join("; ", summary.refusals()) + "). Amend or cancel them there.");
        }
    }

    private void print(Loader.Summary summary, History history) {
        Table table = new Table("loads")
                .number("aggregates", "Past periods", 0)
                .number("booked", "Booked", 0)
                .number("cancelled", "Cancelled", 0)
                .number("turnedAway", "Turned away", 0)
                .number("known", "Loaded before", 0)
                .number("closed", "Period closed", 0)
                .number("refused", "Refused", 0)
                .row(
                        summary.aggregates(),
                        summary.booked(),
                        summary.cancelled(),
                        summary.turnedAway(),
                        summary.known(),
                        summary.closed(),
                        summary.refused());
        output.print(table, table.records().get(0));
        Controls controls = summary.controls();
        if (controls != null) {
            output.note("Version " + controls.version() + " of the controls is in force. Periods learned from: "
                    + controls.aggregates() + ".");
        }
        if (summary.booked() > 0 && !history.hasIds()) {
            output.note("The history has no ids, so your systems cannot cancel these bookings by theirs.");
        }
    }
}
