package io.bookgate.simulator.recommend;

import static java.util.Objects.requireNonNull;

import io.bookgate.history.sheet.Field;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.Questions;
import io.bookgate.history.sheet.Row;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.Sheet;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rates that a hotel had posted before some morning, from files with the columns {@code as_of,date,room_type,rate}. */
public final class PostedFiles {
    private static final Field AS_OF = Field.required("posted", "as_of", Field.Kind.DATE);
    private static final Field DATE = Field.required("posted", "date", Field.Kind.DATE);
    private static final Field ROOM_TYPE = Field.optional("posted", "room_type", Field.Kind.TEXT);
    private static final Field RATE = Field.required("posted", "rate", Field.Kind.NUMBER);

    /** Matches CSV, TSV and Excel files, except hidden files (leading dot) and spreadsheet locks (leading tilde). */
    private static final Pattern TABLE = Pattern.compile("(?is)[^.~].*\\.([ct]sv(\\.gz)?|xlsx?)");

    /** Matches the end of a reader's error message, where it suggests flags that apply only to the export. */
    private static final Pattern EXPORT_FLAGS = Pattern.compile(
            "(?s)\\s+(Say which it is:|Rename one, or choose with|Name another with|Choose one with|--skip-bad-rows).*");

    private static final int NAMES_SHOWN = 5;

    private final List<String> roomTypes;
    private final Map<String, String> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final LocalDate morning;
    private final List<PostedRates.Rate> rates = new ArrayList<>();
    private final SortedSet<String> unknownTypes = new TreeSet<>();
    private final List<String> readings = new ArrayList<>();
    private int tooLate;

    private PostedFiles(Network network, LocalDate morning) {
        this.morning = morning;
        roomTypes = requireNonNull(network.stays()).roomTypeIds();
        roomTypes.forEach(type -> inAnyCase.putIfAbsent(type, type));
    }

    /**
     * Expands each folder into its CSV, TSV and Excel files, in name order, and keeps other paths as they are. Empty
     * files in a folder are skipped, since the shell creates one when this run's output is redirected there.
     */
    public static List<Path> in(List<Path> paths) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                files.add(path);
                continue;
            }
            try (Stream<Path> entries = Files.list(path)) {
                for (Path entry : entries.sorted().toList()) {
                    if (TABLE.matcher(String.valueOf(entry.getFileName())).matches()
                            && !Files.isDirectory(entry)
                            && Files.size(entry) > 0) {
                        files.add(entry);
                    }
                }
            }
        }
        return files;
    }

    /**
     * Reads the files. Rates posted on {@code morning} or later are checked, and then left out.
     *
     * @param export how the hotel's export is read. Its date order, decimal mark and encoding are used only for a file
     *     that cannot be read without them, since Bookgate's own output does not follow them
     */
    public static PostedFiles read(List<Path> files, SheetLayout export, Network network, LocalDate morning) {
        PostedFiles posted = new PostedFiles(network, morning);
        SheetLayout told =
                new SheetLayout(Map.of(), export.dateOrder(), export.decimal(), null, RowRules.NONE, export.encoding());
        for (Path file : files) {
            try {
                // A pipe cannot be read twice.
                posted.add(file, Files.isRegularFile(file) ? SheetLayout.DETECT : told);
            } catch (InputException e) {
                if (told.equals(SheetLayout.DETECT) || !Files.isRegularFile(file)) {
                    throw e;
                }
                posted.add(file, told);
            }
        }
        return posted;
    }

    /** Adds a file's rates. If any row is wrong, none is added. */
    private void add(Path file, SheetLayout layout) {
        List<PostedRates.Rate> read = new ArrayList<>();
        Questions questions = new Questions();
        try {
            new Sheet(List.of(AS_OF, DATE, ROOM_TYPE, RATE), List.of(), List.of(), questions)
                    .read(file, layout, row -> read.add(rate(row))).stream()
                            .filter(note -> !note.startsWith("Columns not used"))
                            .forEach(note -> readings.add(file + ": " + note));
        } catch (InputException e) {
            throw reworded(e);
        }
        try {
            questions.stopIfAny();
            if (!read.isEmpty() && read.stream().noneMatch(rate -> roomTypes.contains(rate.classId()))) {
                String first = read.get(0).classId();
                throw new InputException("no rate is for a room type of the network. The first is for "
                        + Names.quote(first) + ". " + Names.suggest(first, roomTypes));
            }
        } catch (InputException e) {
            throw reworded(e.in(file.toString()));
        }
        for (PostedRates.Rate rate : read) {
            if (!rate.asOf().isBefore(morning)) {
                tooLate++;
            } else if (roomTypes.contains(rate.classId())) {
                rates.add(rate);
            } else {
                unknownTypes.add(rate.classId());
            }
        }
    }

    private static InputException reworded(InputException complaint) {
        String remedy = "\n  Posted rates are one table, with the columns as_of, date, room_type and rate.";
        return new InputException(
                EXPORT_FLAGS.matcher(String.valueOf(complaint.getMessage())).replaceFirst(remedy), complaint);
    }

    private PostedRates.Rate rate(Row row) {
        LocalDate asOf = date(row, AS_OF);
        LocalDate night = date(row, DATE);
        double rate = row.number(RATE, 0, Bounds.RATE);
        if (!(rate > 0)) {
            throw row.wrong(RATE, "Give the rate that was on sale, above 0, or remove the row.");
        }
        return new PostedRates.Rate(asOf, night, roomType(row), rate);
    }

    private static LocalDate date(Row row, Field field) {
        Moment moment = row.moment(field);
        if (moment == null) {
            throw row.wrong(field, "Write a date, such as 2026-03-14.");
        }
        return moment.date();
    }

    /** Returns the row's room type. Case is ignored, unless two types differ only in case. */
    private String roomType(Row row) {
        String named = row.text(ROOM_TYPE);
        if (named.isEmpty() && roomTypes.size() > 1) {
            throw row.wrong(ROOM_TYPE, "Name the room type, such as " + Names.quote(roomTypes.get(0)) + ".");
        }
        int exact = named.isEmpty() ? 0 : roomTypes.indexOf(named);
        return exact >= 0 ? roomTypes.get(exact) : inAnyCase.getOrDefault(named, named);
    }

    public PostedRates rates() {
        return new PostedRates(rates);
    }

    /** Says in one sentence which rates are used. */
    public String summary() {
        List<LocalDate> mornings =
                rates.stream().map(PostedRates.Rate::asOf).distinct().sorted().toList();
        if (mornings.isEmpty()) {
            return "No rates were posted before " + morning + ".";
        }
        return String.format(
                Locale.ROOT,
                "%,d %s posted on %s%s.",
                rates.size(),
                rates.size() == 1 ? "rate was" : "rates were",
                mornings.size() == 1 ? "" : mornings.size() + " mornings, the latest ",
                mornings.get(mornings.size() - 1));
    }

    /** How the first files were read, and what was left out. */
    public List<String> notes() {
        List<String> notes =
                new ArrayList<>(readings.stream().distinct().limit(NAMES_SHOWN).toList());
        if (tooLate > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Left out as posted on %s or later: %,d %s.",
                    morning,
                    tooLate,
                    tooLate == 1 ? "row" : "rows"));
        }
        if (!unknownTypes.isEmpty()) {
            notes.add("Left out, since the network has no such room type: "
                    + unknownTypes.stream().limit(NAMES_SHOWN).map(Names::quote).collect(Collectors.joining(", "))
                    + (unknownTypes.size() > NAMES_SHOWN ? ", …" : "."));
        }
        return notes;
    }
}
