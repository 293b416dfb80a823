package io.bookgate.cli;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.draft.NetworkDraft;
import io.bookgate.history.draft.Yaml;
import io.bookgate.schemas.Bounds;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bookgate init}: a first network for a history. */
@Command(name = "init", description = "Print a commented draft of a network file for a history.")
final class InitCommand implements Runnable {
    @Parameters(paramLabel = "HISTORY", description = "One row per request: CSV, .gz or .xlsx.")
    private Path historyFile;

    @Option(
            names = "--capacity",
            paramLabel = "N",
            description = "The units, or the weight of cargo, that a period holds. Default: the most that one served.")
    private @Nullable Double capacity;

    @Mixin
    private DraftOptions draft;

    @Mixin
    private SheetOptions sheet;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        String id = draft.id(historyFile);
        Ranges.require("--capacity", capacity, 0, Bounds.AMOUNT);
        History history = HistoryFile.readAlone(historyFile, sheet.layout(historyFile), draft.zone());
        Histories.tell(history, historyFile, command.commandLine().getErr());
        command.commandLine()
                .getOut()
                .print(new NetworkDraft(history).yaml(id, draft.zone(), capacity) + Yaml.historyFlags(sheet.flags()));
    }
}
