package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.draft.NetworkDraft;
import io.bookgate.history.draft.StaysDraft;
import io.bookgate.history.draft.StaysFile;
import io.bookgate.history.draft.Yaml;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.json.NetworkFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bookgate init}: drafts a network file from a history. */
@Command(name = "init", description = "Draft a network file from an export of your bookings, and print it.")
final class InitCommand implements Runnable {
    @Parameters(
            paramLabel = "HISTORY",
            description = "The export, with one row per booking or request. It may be " + "CSV, .gz, .xlsx or .xls.")
    private Path historyFile;

    @Option(
            names = "--capacity",
            paramLabel = "N",
            description = "The capacity of one period, in units such as seats, or by weight for cargo. Default: the "
                    + "most that any period in the export served.")
    private @Nullable Double capacity;

    @Option(names = "--stays", description = "Draft a hotel's network, from an export with one row per stay.")
    private boolean stays;

    @Option(
            names = "--rooms",
            paramLabel = "[TYPE=]N",
            description =
                    "With --stays, how many rooms a type has, as in double=40. A number alone treats all rooms as "
                            + "one type. May be repeated. Default: the rooms used on the fullest night.")
    private List<String> rooms = new ArrayList<>();

    @Option(
            names = "--ceiling",
            paramLabel = "[TYPE=]N",
            description =
                    "With --stays, the most rooms that may be booked for one night, overbooking included. Default: "
                            + "--rooms if you give it, and otherwise the most in the export.")
    private List<String> ceilings = new ArrayList<>();

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The network's id. Default: an id made from the file's " + "name.")
    private @Nullable String givenId;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            defaultValue = "UTC",
            description = "The time zone of the times in the export, such as Europe/Lisbon. Default: UTC.")
    private String timeZone;

    @Mixin
    private SheetOptions sheet;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        String id = id();
        if (stays ? capacity != null : !rooms.isEmpty() || !ceilings.isEmpty()) {
            throw new InputException(
                    stays
                            ? "--capacity is given with --stays. Use --rooms."
                            : "--rooms and --ceiling are for a hotel's export. Add --stays, or use --capacity.");
        }
        if (stays) {
            draftStays(id);
            return;
        }

        Ranges.require("--capacity", capacity, 0, Bounds.AMOUNT);
        History history = HistoryFile.readAlone(historyFile, sheet.layout(historyFile), zone());
        Histories.tell(history, historyFile, command.commandLine().getErr());
        command.commandLine()
                .getOut()
                .print(new NetworkDraft(history).yaml(id, zone(), capacity) + Yaml.historyFlags(sheet.flags()));
    }

    private void draftStays(String id) {
        Map<String, Integer> counts = byType("--rooms", rooms);
        Map<String, Integer> most = byType("--ceiling", ceilings);
        StaysFile export = StaysFile.read(historyFile, sheet.layout(historyFile), zone());
        PrintWriter err = command.commandLine().getErr();
        err.println("Read " + historyFile + ": " + export.totals());
        export.notes().forEach(note -> err.println("  " + note));
        String yaml = new StaysDraft(export, counts, most).yaml(id, zone()) + Yaml.historyFlags(sheet.flags());
        NetworkFile.parse(yaml.getBytes(UTF_8), "The draft");
        command.commandLine().getOut().print(yaml);
    }

    private String id() {
        if (givenId != null && !Ids.isKey(givenId)) {
            throw new InputException("--id is " + Names.quote(givenId)
                    + ". Start with a letter or a digit, and go on with letters, digits and . _ : - only.");
        }
        return givenId != null ? givenId : Yaml.idFrom(historyFile);
    }

    private ZoneId zone() {
        try {
            return ZoneId.of(timeZone);
        } catch (DateTimeException e) {
            throw new InputException(
                    "--time-zone is " + Names.quote(timeZone) + ". Give one such as Europe/Lisbon.", e);
        }
    }

    /**
     * Parses {@code [TYPE=]N} values into counts by room type. A count without a type has the empty string as its key.
     */
    private static Map<String, Integer> byType(String flag, List<String> given) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (String each : given) {
            int sign = each.lastIndexOf('=');
            String count = each.substring(sign + 1).strip();
            if (!count.matches("\\d{1,6}")) {
                throw new InputException(
                        flag + " is " + Names.quote(each) + ". Write a number of rooms, such as 40 or double=40.");
            }
            counts.put(each.substring(0, Math.max(0, sign)).strip(), Integer.valueOf(count));
        }
        return counts;
    }
}
