package io.bookgate.cli;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.history.draft.StaysHistory;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.json.NetworkFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Helpers for the commands that read a history. */
final class Histories {
    private Histories() {}

    /** Reads a history, and tells the user what it adds up to and how it was read. */
    static History read(Path file, SheetOptions options, Path networkFile, Network network, PrintWriter err) {
        History history = read(file, options, networkFile, network);
        tell(history, file, err);
        return history;
    }

    /** Reads a history, using the options and the {@code historyFlags} in the network file. */
    static History read(Path file, SheetOptions options, Path networkFile, Network network) {
        return readAsOf(null, file, options, networkFile, network);
    }

    /** Reads a history like {@code read}, but rows from {@code moment} on do not change any earlier row. */
    static History readAsOf(
            @Nullable Instant moment, Path file, SheetOptions options, Path networkFile, Network network) {
        List<String> kept = NetworkFile.historyFlags(networkFile);
        SheetLayout layout = options.over(kept).layout(file, networkFile).asOf(moment);
        try {
            return network.stays() == null
                    ? HistoryFile.read(file, layout, network)
                    : StaysHistory.read(file, layout, network);
        } catch (InputException e) {
            if (kept.isEmpty()) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + "\n  It was read with the historyFlags of " + networkFile + ": "
                            + kept.stream().map(Names::quote).collect(Collectors.joining(" ")),
                    e);
        }
    }

    static void tell(History history, Path file, PrintWriter err) {
        err.println("Read " + file + ": " + history.summary());
        history.notes().forEach(note -> err.println("  " + note));
    }

    /** Parses {@code --as-of}. A date without a time means the start of that day. */
    static Instant asOf(String text, Network network) {
        PeriodDate named = PeriodDate.of(text, network.timeZone());
        if (named == null) {
            throw new InputException("--as-of is " + Names.quote(text)
                    + ". Write a date such as 2026-03-14, or a time such as 2026-03-14T18:30.");
        }
        return (named.time() == null ? named.date().atStartOfDay(network.timeZone()) : named.end()).toInstant();
    }
}
