package io.bookgate.cli;

import io.bookgate.history.draft.Hotel;
import io.bookgate.history.draft.StaysFile;
import io.bookgate.history.draft.Yaml;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bookgate import stays}: a hotel's export as a network and a history. */
@Command(name = "stays", description = "Turn a hotel's export of reservations into a network and a history.")
final class ImportStaysCommand implements Callable<Integer> {
    private static final int MOST_BANDS = 20;
    private static final int MOST_PENALTY = 100;

    @Parameters(
            paramLabel = "FILE",
            description = "A row per stay, with arrival, nights, rate, booking date or lead time, and status.")
    private Path file;

    @Option(
            names = "--rooms",
            paramLabel = "N",
            description = "The hotel's rooms. Default: those of its fullest night.")
    private @Nullable Integer rooms;

    @Option(
            names = "--ceiling",
            paramLabel = "N",
            description = "The most rooms on the books for a night. Default: --rooms if that is given, else"
                    + " the most that the export had.")
    private @Nullable Integer ceiling;

    @Option(names = "--bands", paramLabel = "N", defaultValue = "4", description = "Bands of rates. Default: 4.")
    private int bands;

    @Option(
            names = "--penalty",
            paramLabel = "TIMES",
            defaultValue = "3",
            description = "The cost of walking a guest, as a multiple of the stay's price. Default: 3.")
    private double penalty;

    @Option(
            names = "--refund",
            paramLabel = "SHARE",
            defaultValue = "1",
            description = "The share of the price returned on a cancellation or a no-show. Default: 1.")
    private double refund;

    @Option(names = "--network", paramLabel = "FILE", description = "Where to write the network. Default: ID.yaml.")
    private @Nullable Path network;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "Where to write the history. Default: ID-history.csv.")
    private @Nullable Path history;

    @Option(names = "--overwrite", description = "Replace those files if they exist.")
    private boolean overwrite;

    @Mixin
    private DraftOptions draft;

    @Mixin
    private SheetOptions sheet;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        String id = draft.id(file);
        Path networkFile = network != null ? network : Path.of(id + ".yaml");
        Path historyFile = history != null ? history : Path.of(id + "-history.csv");
        check(networkFile, historyFile);
        SheetLayout layout = sheet.layout(file, networkFile, historyFile);
        StaysFile export = StaysFile.read(file, layout, draft.zone());
        PrintWriter err = command.commandLine().getErr();
        err.println("Read " + file + ": " + export.totals());
        export.notes().forEach(note -> err.println("  " + note));

        Hotel hotel = new Hotel(export, bands);
        int fullest = hotel.fullestNight();
        int capacity = rooms != null ? rooms : fullest;
        Ranges.require("--ceiling", ceiling, capacity, (double) Bounds.DEMAND);
        int most = Math.max(capacity, hotel.mostOnTheBooks());
        int allowed = ceiling != null ? ceiling : rooms != null ? rooms : most;
        String undated = Objects.requireNonNullElse(
                        layout.rows().undatedCancellations(), RowRules.UndatedCancellations.SPREAD)
                .word();
        String yaml = hotel.network(new Hotel.Terms(id, draft.zone(), capacity, allowed, penalty, refund))
                + Yaml.historyFlags(
                        hotel.hasUndatedCancellations() ? List.of("--undated-cancellations=" + undated) : List.of());
        ResultFile.write(networkFile, writer -> writer.write(yaml));
        ResultFile.write(historyFile, hotel::writeHistory);
        PrintWriter out = command.commandLine().getOut();
        out.println("Wrote " + networkFile + " and " + historyFile + ". Rooms: " + capacity
                + (rooms == null ? ", as on the fullest night; --rooms changes that." : ".")
                + (rooms != null && rooms != fullest ? " The fullest night had " + fullest + "." : ""));

        if (ceiling == null && most > capacity) {
            out.println("Up to " + most + " rooms were on the books for one night. "
                    + (allowed == most
                            ? "That is the ceiling, so policies may overbook as far; --ceiling changes that."
                            : "Policies may not overbook; --ceiling " + most + " lets them."));
        }
        if (hotel.hasUndatedCancellations()) {
            out.println(
                    "Some cancellations have no date, which can decide a backtest's result. The network treats them as"
                            + " --undated-cancellations " + undated + ". Export their dates if you can.");
        }
        return 0;
    }

    private void check(Path networkFile, Path historyFile) throws IOException {
        Ranges.require("--rooms", rooms, 1, (double) Bounds.DEMAND);
        Ranges.require("--bands", bands, 1, MOST_BANDS);
        Ranges.require("--penalty", penalty, 0, MOST_PENALTY);
        Ranges.require("--refund", refund, 0, 1);
        ResultFile.check("--network", networkFile, List.of(file));
        ResultFile.check("--history", historyFile, List.of(file, networkFile));
        for (Path target : List.of(networkFile, historyFile)) {
            if (!overwrite && Files.isRegularFile(target)) {
                throw new InputException(target + " exists, and may hold your changes. Add --overwrite to replace it,"
                        + " or name other files with --network and --history.");
            }
        }
    }
}
