package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a table's data from its blank rows, units, totals and repeated headings, and from what {@code --where} leaves out. */
final class RowFilter {
    private static final Pattern TOTAL = Pattern.compile("(grand|sub)?total[se]?|sum(me)?|gesamt(summe)?");

    private final Header header;
    private final List<Field> required;
    private final Map<Integer, List<String>> where = new HashMap<>();
    private final RowCount totals = new RowCount();
    private final RowCount headings = new RowCount();
    private final RowCount units = new RowCount();
    private final RowCount unwanted = new RowCount();
    private final RowCount shortRows = new RowCount();

    RowFilter(Header header, List<Field> fields, RowRules rules) {
        this.header = header;
        required = fields.stream()
                .filter(field -> field.required() && header.has(field))
                .toList();
        rules.where()
                .forEach((heading, values) -> where.computeIfAbsent(
                                header.filterOn(heading), unused -> new ArrayList<>())
                        .addAll(values));
    }

    boolean isData(Row row, String[] cells) {
        int first = 0;
        while (first < cells.length && Cells.trim(cells[first]).isEmpty()) {
            first++;
        }
        if (first == cells.length) {
            return false;
        }
        int width = header.start().cells().size();
        if (cells.length > width
                && Arrays.stream(cells, width, cells.length)
                        .anyMatch(cell -> !Cells.trim(cell).isEmpty())) {
            throw new InputException("row " + row.number() + " has " + cells.length + " cells, and the header " + width
                    + ". Put quotes around a value that holds the separator.");
        }
        RowCount other = otherKind(row, cells, first);
        if (other != null) {
            other.add(row.number());
        } else if (cells.length <= header.lastUsed() && header.start().kind() != Source.Kind.WORKBOOK) {
            shortRows.add(row.number());
        }
        return other == null;
    }

    private @Nullable RowCount otherKind(Row row, String[] cells, int first) {
        int given = 0;
        boolean repeatsHeader = !required.isEmpty();
        for (Field field : required) {
            int column = header.columns(field)[0];
            String text = Header.cell(column, cells);
            given += text.isEmpty() ? 0 : 1;
            repeatsHeader = repeatsHeader && text.equals(header.heading(column));
        }
        if (repeatsHeader) {
            row.turnPage();
            return headings;
        }
        if (given < required.size() && TOTAL.matcher(Cells.key(cells[first])).matches()) {
            return totals;
        }
        if (given == 0 && mayBeUnits(header, row.number(), cells)) {
            return units;
        }
        for (Map.Entry<Integer, List<String>> wanted : where.entrySet()) {
            if (wanted.getValue().stream().noneMatch(Header.cell(wanted.getKey(), cells)::equalsIgnoreCase)) {
                return unwanted;
            }
        }
        return null;
    }

    static boolean mayBeUnits(Header header, int number, String[] cells) {
        return number == header.start().row() + 1
                && String.join("", cells).chars().noneMatch(Character::isDigit);
    }

    void note(List<String> notes) {
        shortRows.note(notes, "Shorter than the header, so read as ending in empty cells");
        units.note(notes, "Left out as units");
        totals.note(notes, "Left out as totals");
        headings.note(notes, "Left out as repeated headings");
        unwanted.note(notes, "Left out by --where");
    }

    /** Throws if {@code --where} has left no row. */
    void requireAnyWanted(int kept) {
        if (kept == 0 && unwanted.any()) {
            throw new InputException("--where leaves no row. Check its value against the file.");
        }
    }
}
