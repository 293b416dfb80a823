package io.bookgate.cli.terminal;

import io.bookgate.schemas.Names;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * A result in rows and columns. A column's key names it in JSON and CSV, and its heading in a table. A null or
 * non-finite cell is "-" in a table, empty in CSV and null in JSON.
 */
public final class Table {
    private static final int CSV_DECIMALS = 6;

    private final String name;
    private final List<Column> columns = new ArrayList<>();
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private enum Kind {
        TEXT,
        NUMBER,
        PERCENT
    }

    private record Column(String key, String heading, Kind kind, int decimals) {}

    /** As JSON, the table is {@code {"name": [{key: cell, …}, …]}}. */
    public Table(String name) {
        this.name = name;
    }

    public Table text(String key, String heading) {
        columns.add(new Column(key, heading, Kind.TEXT, 0));
        return this;
    }

    /** A column of numbers, which only the table format rounds to {@code decimals}. */
    public Table number(String key, String heading, int decimals) {
        columns.add(new Column(key, heading, Kind.NUMBER, decimals));
        return this;
    }

    /** A column of shares: 0.25 in JSON and CSV, and 25% in a table. */
    public Table percent(String key, String heading, int decimals) {
        columns.add(new Column(key, heading, Kind.PERCENT, decimals));
        return this;
    }

    public Table row(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for " + columns.size() + " columns");
        }
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(cells));
        row.replaceAll(cell -> cell instanceof Number number && !Double.isFinite(number.doubleValue()) ? null : cell);
        rows.add(row);
        return this;
    }

    /** The rows as maps from key to cell, to be put in a larger JSON document. */
    public List<Map<String, @Nullable Object>> records() {
        List<Map<String, @Nullable Object>> records = new ArrayList<>();
        for (List<@Nullable Object> row : rows) {
            Map<String, @Nullable Object> record = new LinkedHashMap<>();
            for (int i = 0; i < columns.size(); i++) {
                record.put(columns.get(i).key(), row.get(i));
            }
            records.add(record);
        }
        return records;
    }

    public void print(Format format, PrintWriter out) {
        switch (format) {
            case TABLE -> aligned().forEach(out::println);
            case JSON -> out.println(JsonOutput.pretty(Map.of(name, records())));
            case CSV -> {
                out.println(csv(columns.stream().map(Column::key).toList()));
                rows.forEach(row -> out.println(csv(row)));
            }
        }
        out.flush();
    }

    /** Prints the row that was added last, under the headings if it is the first. JSON has to wait for all rows. */
    public void printLatest(Format format, PrintWriter out) {
        List<@Nullable Object> row = rows.get(rows.size() - 1);
        if (format == Format.CSV) {
            if (rows.size() == 1) {
                out.println(csv(columns.stream().map(Column::key).toList()));
            }
            out.println(csv(row));
        } else if (format == Format.TABLE) {
            // Later rows are not known yet, so widths come from the first row, with room for numbers to grow.
            int[] widths = widths(List.of(headings(), shown(rows.get(0))));
            Arrays.setAll(widths, i -> widths[i] + (columns.get(i).kind() == Kind.TEXT ? 0 : 2));
            if (rows.size() == 1) {
                out.println(padded(headings(), widths));
            }
            out.println(padded(shown(row), widths));
        }
        out.flush();
    }

    private List<String> aligned() {
        List<List<String>> lines = new ArrayList<>();
        lines.add(headings());
        rows.forEach(row -> lines.add(shown(row)));
        int[] widths = widths(lines);
        return lines.stream().map(line -> padded(line, widths)).toList();
    }

    private List<String> headings() {
        return columns.stream().map(column -> printable(column.heading())).toList();
    }

    private int[] widths(List<List<String>> lines) {
        int[] widths = new int[columns.size()];
        lines.forEach(line -> Arrays.setAll(widths, i -> Math.max(widths[i], width(line.get(i)))));
        return widths;
    }

    private String padded(List<String> cells, int[] widths) {
        StringJoiner line = new StringJoiner("  ");
        for (int i = 0; i < widths.length; i++) {
            String padding = " ".repeat(Math.max(0, widths[i] - width(cells.get(i))));
            line.add(columns.get(i).kind() == Kind.TEXT ? cells.get(i) + padding : padding + cells.get(i));
        }
        return line.toString().stripTrailing();
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }

    private List<String> shown(List<@Nullable Object> row) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> shown(columns.get(i), row.get(i)))
                .toList();
    }

    private static String shown(Column column, @Nullable Object cell) {
        if (cell instanceof Number number && column.kind() != Kind.TEXT) {
            boolean percent = column.kind() == Kind.PERCENT;
            BigDecimal rounded = new BigDecimal(number.toString())
                    .movePointRight(percent ? 2 : 0)
                    .setScale(column.decimals(), RoundingMode.HALF_UP);
            return String.format(Locale.ROOT, "%,." + column.decimals() + "f", rounded) + (percent ? "%" : "");
        }
        return cell == null ? "-" : printable(cell.toString());
    }

    /** The text without control characters, which could move the cursor or forge a line. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", "\ufffd");
    }

    private static String csv(List<? extends @Nullable Object> cells) {
        return CSVFormat.DEFAULT.format(cells.stream().map(Table::csvCell).toArray());
    }

    private static @Nullable String csvCell(@Nullable Object cell) {
        if (cell instanceof Number number) {
            return new BigDecimal(number.toString())
                    .setScale(CSV_DECIMALS, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return cell == null ? null : Names.inert(cell.toString());
    }
}
