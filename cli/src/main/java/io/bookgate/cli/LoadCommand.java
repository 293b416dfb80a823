package io.bookgate.cli;

import io.bookgate.cli.load.ExportDate;
import io.bookgate.cli.load.Loader;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.client.Clients;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.updater.UpdaterLog;
import io.bookgate.history.bookings.History;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bookgate load}: loads an export into a running controller. */
@Command(
        name = "load",
        description = "Load an export into a running Bookgate, which learns from the past periods and takes over the"
                + " bookings for coming ones. It is safe to load the same file again.")
final class LoadCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(
            index = "1",
            paramLabel = "HISTORY",
            description = "The export, with one row per booking or request." + " It may be CSV, .gz, .xlsx or .xls.")
    private Path historyFile;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "When the export was taken, as a date or a date and time. Periods that had ended by then "
                    + "count as past. Bookings that were made or changed later are left alone. Default: the time of"
                    + " the export's latest booking.")
    private @Nullable String asOf;

    @Option(names = "--sync", description = "Also amend, reinstate and move bookings to match the export.")
    private boolean sync;

    @Option(
            names = "--cancel-missing",
            description =
                    "Cancel the bookings that are missing from the export, between its first date and its " + "last.")
    private boolean cancelMissing;

    @Option(
            names = "--replace-demand",
            description = "Use the export's figures even for past periods that Bookgate sold itself, both for "
                    + "learning and in the results.")
    private boolean replaceDemand;

    @Option(names = "--dry-run", description = "List what would change, without changing anything.")
    private boolean dryRun;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Network network = asOnSale(NetworkFile.read(networkFile));
        Instant stated = asOf == null ? null : Histories.asOf(asOf, network);
        History history = Histories.read(historyFile, sheet, networkFile, network, output.err());
        if (cancelMissing && history.lacksBadRows()) {
            throw new InputException("--cancel-missing would cancel the bookings of the rows that could not be read."
                    + " Correct those rows, or load without it.");
        }
        ExportDate taken = ExportDate.of(history, stated, Instant.now());
        LoadReport report = new LoadReport(output, network, history, taken);
        Loader.Mode mode = new Loader.Mode(sync, cancelMissing);
        Loader.Summary summary;
        Clients clients = new Clients(kafka.config());
        try (ControllerConnection connection = connect(network);
                UpdaterLog updater = new UpdaterLog(clients, kafka.topics(), network.id())) {
            Loader loader = new Loader(network, history, taken, connection);
            Loader.Plan plan = loader.plan(
                    () -> StoredBooks.read(clients, Application.GATE.changelog(kafka.topics()), network),
                    updater,
                    replaceDemand);
            if (dryRun) {
                report.list(plan, mode);
                return;
            }
            try (ProgressBar bar = output.progress("Loading", history.periods())) {
                summary = loader.send(plan, mode, updater, () -> bar.advance(1));
            }
            report.print(plan, mode, summary, connection.notLearned());
        } catch (ControllerException e) {
            throw new Failure(e.getMessage() + " It is safe to load again.", e);
        } catch (TopicAuthorizationException e) {
            throw new Failure(
                    "Kafka does not let this user read " + String.join(" and ", e.unauthorizedTopics())
                            + ". Allow that: a load compares the export with the gate's and the updater's changelogs.",
                    e);
        }
        List<String> refusals = summary.counts().refusals();
        if (!refusals.isEmpty()) {
            throw new Failure("Not loaded, since they differ from the controller's: " + LoadReport.some(refusals) + ". "
                    + (sync
                            ? "Amend or cancel them there."
                            : "--dry-run lists the differences, and --sync follows the export."));
        }
    }

    private ControllerConnection connect(Network network) {
        return new ControllerConnection(kafka.connect(), kafka.topics(), network.id());
    }

    /**
     * Returns the network to load into. For a hotel that is already on sale, this is the controller's version, because
     * a file drafted from a later export has different peaks and mean rates.
     */
    private Network asOnSale(Network stated) {
        if (stated.stays() == null) {
            return stated;
        }
        try (ControllerConnection connection = connect(stated)) {
            Network running = connection.published();
            if (running == null
                    || running.stays() == null
                    || !running.timeZone().equals(stated.timeZone())) {
                return stated;
            }
            if (!running.classes().equals(stated.classes())
                    || !running.resources().equals(stated.resources())) {
                output.err().println("The controller keeps its own rooms and rates, which differ from this file's.");
            }
            return running;
        }
    }
}
