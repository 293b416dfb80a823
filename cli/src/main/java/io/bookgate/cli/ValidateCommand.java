package io.bookgate.cli;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Totals;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.InputWarnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bookgate validate}: reads the files, and says what they add up to and what looks wrong. */
@Command(name = "validate", description = "Check a network file and, if one is given, a history against it.")
final class ValidateCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(index = "1", arity = "0..1", paramLabel = "HISTORY", description = "A history: CSV, .gz or .xlsx.")
    private @Nullable Path historyFile;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Network network = NetworkFile.read(networkFile);
        History history = historyFile == null ? null : Histories.read(historyFile, sheet, networkFile, network);
        List<String> warnings = new ArrayList<>(InputWarnings.about(network));
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("network", network.id());
        document.put("resources", network.resources().size());
        document.put("classes", network.classes().size());
        output.note(networkFile + " is a valid network: id " + network.id() + ", resources "
                + network.resources().size() + ", classes " + network.classes().size() + ", policy "
                + network.policy().word() + ".");
        if (history != null) {
            warnings.addAll(InputWarnings.about(network, history));
            document.put("history", history.totals());
            document.put("notes", history.notes());
            output.note(historyFile + " is a valid history: " + history.totals().sentence());
            history.notes().forEach(note -> output.note("  " + note));
        }
        document.put("warnings", warnings);
        if (history != null || output.format() != Format.TABLE) {
            output.print(history == null ? sizes(network) : totals(history.totals()), document);
        }
        warnings.forEach(warning -> output.note("Warning: " + warning));
    }

    private static Table sizes(Network network) {
        return new Table("networks")
                .text("network", "Network")
                .number("resources", "Resources", 0)
                .number("classes", "Classes", 0)
                .row(network.id(), network.resources().size(), network.classes().size());
    }

    private static Table totals(Totals totals) {
        Table table = new Table("statuses")
                .text("status", "Status")
                .number("rows", "Rows", 0)
                .number("units", "Units", 0)
                .number("fares", "Fares", 2);
        totals.statuses().forEach(each -> table.row(each.status(), each.rows(), each.units(), each.fares()));
        return table.row("total", totals.rows(), totals.units(), totals.fares());
    }
}
