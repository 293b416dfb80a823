package io.bookgate.cli;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Totals;
import io.bookgate.inventory.network.ClockChanges;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.InputWarnings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bookgate validate}: reads the files, and says what they add up to and what looks wrong. */
@Command(name = "validate", description = "Check a network file for mistakes, and optionally an export against it.")
final class ValidateCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "HISTORY",
            description = "An export of bookings. It may be CSV, .gz, .xlsx or .xls.")
    private @Nullable Path historyFile;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Network network = NetworkFile.read(networkFile);
        try {
            ClockChanges.check(network, Instant.now());
        } catch (InputException e) {
            throw e.in(networkFile.toString());
        }
        History history = historyFile == null ? null : Histories.read(historyFile, sheet, networkFile, network);
        List<String> warnings = new ArrayList<>(InputWarnings.about(network));
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("network", network.id());
        Map<String, Integer> sizes = sizes(network);
        document.putAll(sizes);
        output.note(networkFile + " is a valid network: id " + network.id()
                + sizes.entrySet().stream()
                        .map(size -> ", " + words(size.getKey()) + " " + size.getValue())
                        .collect(Collectors.joining())
                + ", policy " + network.policy().word() + ".");
        if (history != null) {
            warnings.addAll(InputWarnings.about(network, history));
            document.put("history", history.totals());
            document.put("notes", history.notes());
            output.note(historyFile + " is a valid history: " + history.summary());
            history.notes().forEach(note -> output.note("  " + note));
        }
        document.put("warnings", warnings);
        if (history != null || output.format() != Format.TABLE) {
            output.print(
                    history == null ? table(network, sizes) : totals(history.totals(), history.isOfStays()), document);
        }
        warnings.forEach(warning -> output.note("Warning: " + warning));
    }

    private static Map<String, Integer> sizes(Network network) {
        Stays stays = network.stays();
        Map<String, Integer> sizes = new LinkedHashMap<>();
        if (stays == null) {
            sizes.put("resources", network.resources().size());
            sizes.put("classes", network.classes().size());
        } else {
            sizes.put("roomTypes", stays.roomTypes().size());
            sizes.put(
                    "rooms",
                    stays.roomTypes().stream().mapToInt(Stays.RoomType::rooms).sum());
        }
        return sizes;
    }

    private static String words(String field) {
        return field.replace("Types", " types");
    }

    private static Table table(Network network, Map<String, Integer> sizes) {
        Table table = new Table("networks").text("network", "Network");
        sizes.keySet()
                .forEach(field -> table.number(
                        field,
                        field.substring(0, 1).toUpperCase(Locale.ROOT)
                                + words(field).substring(1),
                        0));
        return table.row(
                Stream.concat(Stream.of(network.id()), sizes.values().stream()).toArray());
    }

    private static Table totals(Totals totals, boolean ofStays) {
        Table table = new Table("statuses")
                .text("status", "Status")
                .number("rows", ofStays ? "Stays" : "Rows", 0)
                .number("units", ofStays ? "Room-nights" : "Units", 0)
                .number("fares", "Fares", 2);
        totals.statuses().forEach(each -> table.row(each.status(), each.rows(), each.units(), each.fares()));
        return table.row("total", totals.rows(), totals.units(), totals.fares());
    }
}
