package io.bookgate.cli;

import io.bookgate.history.bookings.History;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Word;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.recommend.Morning;
import io.bookgate.simulator.recommend.PostedFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What {@code recommend} and {@code quote} share: a network, its export, and the morning on which to look at them. */
final class MorningOptions {
    /**
     * After this many days without a booking, the export is probably old. Even a small hotel is seldom quiet longer.
     */
    private static final int QUIET_DAYS = 7;

    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(
            index = "1",
            paramLabel = "EXPORT",
            description = "An export of past and future bookings. It may be " + "CSV, .gz, .xlsx or .xls.")
    private Path export;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            converter = Days.class,
            description =
                    "Work as if it were the morning of this date, and ignore what was booked or cancelled from then "
                            + "on. Default: the day after the export's latest booking.")
    private @Nullable LocalDate asOf;

    @Option(
            names = "--posted",
            paramLabel = "FILE",
            description =
                    "The rates that the hotel posted earlier, in a file or a folder of files. The columns are as_of,"
                            + " date, room_type and rate, so the CSV output of recommend will do. May be repeated.")
    private List<Path> posted = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "text|csv|json",
            defaultValue = "text",
            converter = Forms.class,
            description = "How to print the result. Default: text.")
    private Form form;

    @Mixin
    private SheetOptions sheet;

    /** Text is a summary for people. The others have every row. */
    enum Form implements Word {
        TEXT,
        CSV,
        JSON
    }

    Form form() {
        return form;
    }

    Network network() {
        Network network = NetworkFile.read(networkFile);
        if (network.stays() == null && !posted.isEmpty()) {
            throw new InputException("--posted is for a hotel's rates, and " + networkFile
                    + " sells no stays. Leave it out: the export has the fares that were paid.");
        }
        return network;
    }

    Path networkFile() {
        return networkFile;
    }

    /** Returns every file that the command reads. */
    List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>(List.of(networkFile, export));
        files.addAll(PostedFiles.in(posted));
        return files;
    }

    /** Reads the files, and tells on {@code err} how they were read. */
    Morning read(Network network, PrintWriter err) throws IOException {
        Instant moment =
                asOf == null ? null : asOf.atStartOfDay(network.timeZone()).toInstant();
        History history = Histories.readAsOf(moment, export, sheet, networkFile, network);
        Histories.tell(history, export, err);
        LocalDate day = asOf != null ? asOf : Morning.after(network, history);
        Morning morning = Morning.of(network, history, day, postedBefore(day, network, err));
        LocalDate latest = morning.latestBooking();
        if (latest == null) {
            err.println("Warning: the export has no booking dated before " + day + ". Check --as-of.");
        } else if (latest.plusDays(QUIET_DAYS).isBefore(day)) {
            err.println("Warning: the latest booking before " + day + " was made on " + latest
                    + ". Whatever was booked since is missing, so use a newer export if there is one.");
        }
        return morning;
    }

    private PostedRates postedBefore(LocalDate morning, Network network, PrintWriter err) throws IOException {
        if (posted.isEmpty()) {
            return PostedRates.NONE;
        }
        List<Path> files = PostedFiles.in(posted);
        PostedFiles read = PostedFiles.read(
                files, sheet.over(NetworkFile.historyFlags(networkFile)).layout(export), network, morning);
        err.println("Read " + (files.size() == 1 ? files.get(0) : files.size() + " files of posted rates") + ": "
                + read.summary());
        read.notes().forEach(note -> err.println("  " + note));
        return read.rates();
    }

    static final class Days implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                LocalDate date = LocalDate.parse(text);
                if (date.getYear() >= Bounds.FIRST_YEAR && date.getYear() <= Bounds.LAST_YEAR) {
                    return date;
                }
            } catch (DateTimeParseException e) {
                throw new TypeConversionException("it is " + Names.quote(text) + ". Write a date such as 2026-03-14.");
            }
            throw new TypeConversionException("it is " + Names.quote(text) + ". Use a year from " + Bounds.FIRST_YEAR
                    + " to " + Bounds.LAST_YEAR + ".");
        }
    }

    /** Also accepts "table", which is what the other commands call their text format. */
    static final class Forms implements ITypeConverter<Form> {
        @Override
        public Form convert(String text) {
            return text.equals("table") ? Form.TEXT : Bookgate.word(Form.class, text);
        }
    }
}
