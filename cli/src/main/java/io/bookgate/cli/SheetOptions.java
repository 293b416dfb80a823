package io.bookgate.cli;

import io.bookgate.history.bookings.StatusColumns;
import io.bookgate.history.draft.Yaml;
import io.bookgate.history.sheet.Cells;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Word;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that say how to read a spreadsheet, for what cannot be told from the file. */
final class SheetOptions {
    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Say which column holds a field, as in period=Departure. To join several columns, write "
                    + "period=Date+Time. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            converter = DateOrders.class,
            description = "The order of day, month and year in a date such as 03/04/2026. It is needed only if no "
                    + "date in the file settles it.")
    private SheetLayout.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = Decimals.class,
            description = "The decimal mark. It is needed only if no number in the file settles it.")
    private SheetLayout.@Nullable Decimal decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The encoding of a text file, such as windows-1250. It is not needed for UTF-8, Windows-1252, or"
                            + " UTF-16 with a byte order mark.")
    private @Nullable Charset encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "Which sheet of a workbook to read, if several " + "hold a table.")
    private @Nullable String sheet;

    @Option(
            names = "--status",
            paramLabel = "WORD=STATUS",
            description = "Say what a word in the status column means: booked, cancelled, no-show, rejected or skip."
                    + " May be repeated.")
    private Map<String, String> statuses = new LinkedHashMap<>();

    @Option(
            names = "--where",
            paramLabel = "HEADING=VALUE",
            description = "Keep only the rows with this value, as in Currency=EUR. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--skip-bad-rows", description = "Skip the rows that cannot be read, and write them to a file.")
    private boolean skipBadRows;

    @Option(
            names = "--bad-rows",
            paramLabel = "FILE",
            description = "Skip the rows that cannot be read, and write them to this file. With --skip-bad-rows "
                    + "alone, they go to NAME-bad-rows.csv.")
    private @Nullable Path badRows;

    @Option(
            names = "--repeated-ids",
            paramLabel = "items|payments|versions|retries",
            converter = Repeats.class,
            description = "Say what rows with the same id are. With items, each row counts. With payments, their "
                    + "amounts are added up. With versions, the latest row counts, and with retries, the first.")
    private RowRules.@Nullable RepeatedIds repeatedIds;

    @Option(
            names = "--undated-cancellations",
            paramLabel = "end|spread|at-once",
            converter = Treatments.class,
            description = "When a cancelled booking frees its space, if the export has no date for the cancellation:"
                    + " at the end of the period, spread over the time since booking, or at once. Default: spread "
                    + "for hotels, and otherwise end.")
    private RowRules.@Nullable UndatedCancellations undated;

    /** Merges these options with the {@code historyFlags} of a network file. Where both set something, these win. */
    SheetOptions over(List<String> kept) {
        SheetOptions all = new SheetOptions();
        CommandLine parser = new CommandLine(all).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        try {
            parser.parseArgs(kept.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InputException("historyFlags: " + e.getMessage() + ". Write each as --flag=VALUE.", e);
        }
        if (all.badRows != null) {
            throw new InputException("historyFlags has --bad-rows, but a network may not name a file to write."
                    + " Use --skip-bad-rows there.");
        }
        all.columns.keySet().removeIf(field -> columns.keySet().stream().anyMatch(own -> same(own, field)));
        all.columns.values().removeIf(heading -> columns.values().stream().anyMatch(own -> same(own, heading)));
        all.columns.putAll(columns);
        all.statuses
                .keySet()
                .removeIf(word ->
                        statuses.keySet().stream().map(StatusColumns::key).anyMatch(StatusColumns.key(word)::equals));
        all.statuses.putAll(statuses);
        all.where.removeIf(other -> where.stream().anyMatch(own -> same(heading(own), heading(other))));
        all.where.addAll(where);
        all.dateOrder = dateOrder != null ? dateOrder : all.dateOrder;
        all.decimal = decimal != null ? decimal : all.decimal;
        all.encoding = encoding != null ? encoding : all.encoding;
        all.sheet = sheet != null ? sheet : all.sheet;
        all.repeatedIds = repeatedIds != null ? repeatedIds : all.repeatedIds;
        all.undated = undated != null ? undated : all.undated;
        all.skipBadRows |= skipBadRows;
        all.badRows = badRows;
        return all;
    }

    private static boolean same(String one, String other) {
        return !one.isEmpty() && Cells.key(one).equals(Cells.key(other));
    }

    /** Returns the options in the form of a network file's {@code historyFlags}. */
    List<String> flags() {
        List<String> flags = new ArrayList<>();
        columns.forEach((field, heading) -> flags.add("--column=" + field + "=" + heading));
        statuses.forEach((word, status) -> flags.add("--status=" + word + "=" + status));
        where.forEach(condition -> flags.add("--where=" + condition));
        add(flags, "--date-order", dateOrder);
        add(flags, "--decimal", decimal);
        add(flags, "--repeated-ids", repeatedIds);
        add(flags, "--undated-cancellations", undated);
        if (encoding != null) {
            flags.add("--encoding=" + encoding.name());
        }
        if (sheet != null) {
            flags.add("--sheet=" + sheet);
        }
        if (skipBadRows || badRows != null) {
            flags.add("--skip-bad-rows");
        }
        return flags;
    }

    private static void add(List<String> flags, String flag, @Nullable Word value) {
        if (value != null) {
            flags.add(flag + "=" + value.word());
        }
    }

    /** Returns the layout for reading a file. The bad-rows file must not be that file or one of {@code others}. */
    SheetLayout layout(Path file, Path... others) {
        Map<String, List<String>> wanted = new LinkedHashMap<>();
        for (String condition : where) {
            String heading = heading(condition);
            wanted.computeIfAbsent(heading, unused -> new ArrayList<>())
                    .add(condition.substring(heading.length() + 1).strip());
        }
        Path skipped = badRows != null || !skipBadRows ? badRows : Path.of(Yaml.idFrom(file) + "-bad-rows.csv");
        if (skipped != null) {
            try {
                ResultFile.check(
                        "--bad-rows",
                        skipped,
                        Stream.concat(Stream.of(file), Stream.of(others)).toList());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new SheetLayout(
                columns,
                dateOrder,
                decimal,
                sheet,
                new RowRules(statuses, wanted, skipped, repeatedIds, undated),
                encoding);
    }

    private static String heading(String condition) {
        if (condition.indexOf('=') < 1) {
            throw new InputException(
                    "--where is " + Names.quote(condition) + ". Write HEADING=VALUE, such as Currency=EUR.");
        }
        return condition.substring(0, condition.indexOf('='));
    }

    static final class Repeats implements ITypeConverter<RowRules.RepeatedIds> {
        @Override
        public RowRules.RepeatedIds convert(String text) {
            return Bookgate.word(RowRules.RepeatedIds.class, text);
        }
    }

    static final class Treatments implements ITypeConverter<RowRules.UndatedCancellations> {
        @Override
        public RowRules.UndatedCancellations convert(String text) {
            return Bookgate.word(RowRules.UndatedCancellations.class, text);
        }
    }

    static final class DateOrders implements ITypeConverter<SheetLayout.DateOrder> {
        @Override
        public SheetLayout.DateOrder convert(String text) {
            return Bookgate.word(SheetLayout.DateOrder.class, text);
        }
    }

    static final class Decimals implements ITypeConverter<SheetLayout.Decimal> {
        @Override
        public SheetLayout.Decimal convert(String text) {
            return Bookgate.word(SheetLayout.Decimal.class, text);
        }
    }
}
