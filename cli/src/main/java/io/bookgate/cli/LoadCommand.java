package io.bookgate.cli;

import io.bookgate.cli.load.Difference;
import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.cli.load.LoadCounts;
import io.bookgate.cli.load.Loader;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.cli.terminal.Table;
import io.bookgate.client.Clients;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.controller.kafka.Application;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.StayClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.InputWarnings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.errors.TopicAuthorizationException;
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
    private static final int NAMED = 5;

    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(index = "1", paramLabel = "HISTORY", description = "One row per request: CSV, .gz or .xlsx.")
    private Path historyFile;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "The day of the export. Periods that ended before it are the past. Default: now.")
    private @Nullable String asOf;

    @Option(names = "--sync", description = "Also amend, reinstate and move bookings to match the export.")
    private boolean sync;

    @Option(
            names = "--cancel-missing",
            description = "Cancel the bookings that the export lacks, from its first date to its last.")
    private boolean cancelMissing;

    @Option(names = "--dry-run", description = "List the changes, and make none.")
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
        Instant now = asOf == null ? Instant.now() : Histories.asOf(asOf, network);
        History history = Histories.read(historyFile, sheet, networkFile, network, output.err());
        if (cancelMissing && history.lacksBadRows()) {
            throw new InputException("--cancel-missing would cancel the bookings of the rows that could not be read."
                    + " Correct those rows, or load without it.");
        }
        InputWarnings.unfinished(history, history.periodsInOrder(), now)
                .ifPresent(doubt -> output.err().println("Warning: " + doubt + " --as-of DATE loads them as on sale."));
        Loader.Mode mode = new Loader.Mode(sync, cancelMissing);
        List<Difference> differences;
        Loader.Summary summary;
        try (ControllerConnection connection = connect(network)) {
            Loader loader = new Loader(network, history, now, connection);
            differences = loader.plan(() -> books(network));
            if (dryRun) {
                list(differences, mode, history);
                return;
            }
            try (ProgressBar bar = output.progress("Loading", history.periods())) {
                summary = loader.send(differences, mode, () -> bar.advance(1));
            }
        } catch (ControllerException e) {
            throw new Failure(e.getMessage() + " It is safe to load again.", e);
        }
        print(summary, history);
        name(differences, mode);
        List<String> refusals = summary.counts().refusals();
        if (!refusals.isEmpty()) {
            throw new Failure("Not loaded, since the controller has them otherwise: " + some(refusals) + ". "
                    + (sync
                            ? "Amend or cancel them there."
                            : "--dry-run lists the differences, and --sync follows the export."));
        }
    }

    private ControllerConnection connect(Network network) {
        return new ControllerConnection(kafka.connect(), kafka.topics(), network.id());
    }

    /** Each import of a hotel cuts its own bands of rates, so a later one is loaded into those that are on sale. */
    private Network asOnSale(Network stated) {
        if (stated.stays() == null && !StayClass.areAll(stated)) {
            return stated;
        }
        try (ControllerConnection connection = connect(stated)) {
            Network running = connection.published();
            if (running == null
                    || (stated.stays() == null ? !StayClass.areAll(running) : running.stays() == null)
                    || !running.timeZone().equals(stated.timeZone())) {
                return stated;
            }
            if (!running.classes().equals(stated.classes())
                    || !running.resources().equals(stated.resources())) {
                output.err()
                        .println("The controller keeps its own rooms and " + (stated.stays() == null ? "bands of " : "")
                                + "rates, which differ from this file's.");
            }
            return running;
        }
    }

    private List<StoredBooking> books(Network network) {
        String changelog = Application.GATE.changelog(kafka.topics());
        try {
            return StoredBooking.readAll(new Clients(kafka.config()), changelog, network.id());
        } catch (TopicAuthorizationException e) {
            String problem = "Kafka does not let this user read " + changelog + ", which holds the books";
            if (sync || cancelMissing || dryRun) {
                throw new Failure(problem + ". Allow it to read that topic.", e);
            }
            output.err().println("Warning: " + problem + ", so moved and reinstated bookings go unnoticed.");
            return List.of();
        }
    }

    private void list(List<Difference> differences, Loader.Mode mode, History history) {
        Table table = new Table("changes")
                .text("change", "Change")
                .text("period", history.isOfStays() ? "Arrival" : "Period")
                .text("id", "Id")
                .text("detail", "Detail")
                .text("made", "Would be made");
        for (Difference each : differences) {
            Kind kind = each.kind();
            if (kind != Kind.SAME && kind != Kind.CLOSED) {
                String otherwise = kind == Kind.MISSING
                        ? "with --cancel-missing"
                        : new Loader.Mode(true, false).sends(kind) ? "with --sync" : "no";
                table.row(kind.word(), each.when(), each.id(), each.detail(), mode.sends(kind) ? "yes" : otherwise);
            }
        }
        output.print(table);
        output.note("Nothing was changed.");
    }

    private void name(List<Difference> differences, Loader.Mode mode) {
        if (mode.sync()) {
            note(differences, Kind.REINSTATE, "Reinstated", each -> each.name() + ", now " + Names.quote(each.id()));
        }
        note(
                differences,
                Kind.MISSING,
                mode.cancelMissing()
                        ? "Cancelled, since the export lacks them"
                        : "On the books but not in the export, and left alone without --cancel-missing",
                Difference::name);
        note(
                differences,
                Kind.NOT_COVERED,
                "On the books outside the export's dates, and left alone",
                Difference::name);
    }

    private void note(List<Difference> differences, Kind kind, String what, Function<Difference, String> words) {
        List<String> named = differences.stream()
                .filter(each -> each.kind() == kind)
                .map(words)
                .toList();
        if (!named.isEmpty()) {
            output.note(what + ": " + some(named) + ".");
        }
    }

    private static String some(List<String> all) {
        return String.join("; ", all.subList(0, Math.min(NAMED, all.size())))
                + (all.size() > NAMED ? "; and " + (all.size() - NAMED) + " more" : "");
    }

    private void print(Loader.Summary summary, History history) {
        LoadCounts counts = summary.counts();
        Table table = new Table("loads")
                .number("aggregates", history.isOfStays() ? "Past weeks" : "Past periods", 0)
                .number("booked", "Booked", 0)
                .number("cancelled", "Cancelled", 0)
                .number("turnedAway", "Turned away", 0)
                .number("known", "Loaded before", 0)
                .number("closed", history.isOfStays() ? "Already past" : "Period closed", 0)
                .number("refused", "Refused", 0);
        List<Integer> cells = new ArrayList<>(List.of(
                summary.aggregates(),
                counts.of(Kind.BOOK),
                counts.of(Kind.CANCEL) + counts.of(Kind.MISSING),
                counts.turnedAway(),
                counts.of(Kind.SAME),
                counts.of(Kind.CLOSED),
                counts.refusals().size()));
        if (sync) {
            table.number("amended", "Amended", 0)
                    .number("reinstated", "Reinstated", 0)
                    .number("moved", "Moved", 0);
            cells.addAll(List.of(counts.of(Kind.AMEND), counts.of(Kind.REINSTATE), counts.of(Kind.MOVE)));
        }
        table.row(cells.toArray());
        output.print(table, table.records().get(0));
        Controls controls = summary.controls();
        if (controls != null) {
            output.note("Version " + controls.version() + " of the controls is in force. "
                    + (history.isOfStays() ? "Weeks" : "Periods") + " learned from: " + controls.aggregates() + ".");
        }
        if (counts.of(Kind.BOOK) > 0 && !history.hasIds()) {
            output.note("The history has no ids, so your systems cannot cancel these bookings by theirs.");
        }
    }
}
