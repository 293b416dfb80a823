package io.bookgate.cli;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.HistoryFile;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;

/** What the commands that read a history share. */
final class Histories {
    private Histories() {}

    /** Reads a history, and tells the user what it adds up to and how it was read. */
    static History read(Path file, SheetOptions options, Network network, PrintWriter err) {
        History history = HistoryFile.read(file, options.layout(), network);
        tell(history, file, err);
        return history;
    }

    static void tell(History history, Path file, PrintWriter err) {
        err.println("Read " + file + ": " + history.totals().sentence());
        history.notes().forEach(note -> err.println("  " + note));
    }

    /** The start of the day that {@code --as-of} names. */
    static Instant asOf(String date, Network network) {
        try {
            return LocalDate.parse(date).atStartOfDay(network.timeZone()).toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException("--as-of is " + Names.quote(date) + ". Write a date such as 2026-03-14.", e);
        }
    }
}
