package io.bookgate.history.sheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which fields of a file have a column, and what the other columns hold. */
public final class ColumnSurvey {
    /** The distinct cells that are kept of all columns together, which bounds the memory. */
    private static final int VALUES = 200_000;

    private static final int COLUMNS = 1_000;

    private final Header header;
    private final List<Field> required;
    private final Map<Integer, UnreadColumn> unread = new LinkedHashMap<>();

    ColumnSurvey(Header header, List<Field> fields) {
        this.header = header;
        required = fields.stream().filter(Field::required).toList();
        List<Integer> columns = header.unusedColumns().stream()
                .filter(column -> !header.isLeftOut(column))
                .limit(COLUMNS)
                .toList();
        columns.forEach(
                column -> unread.put(column, new UnreadColumn(header.heading(column), VALUES / columns.size())));
    }

    void add(String[] cells, boolean booked) {
        if (unread.isEmpty()) {
            return;
        }
        int product = required.stream()
                .map(field -> header.cell(field, cells))
                .toList()
                .hashCode();
        unread.forEach((column, values) -> values.add(Header.cell(column, cells), booked, product));
    }

    /** The columns that no field reads and that are not empty. */
    List<UnreadColumn> unread() {
        return unread.values().stream().filter(column -> !column.isEmpty()).toList();
    }

    public boolean has(Field field) {
        return header.has(field);
    }

    /** Whether the user has given the field a column, or left it out. */
    public boolean isNamed(Field field) {
        return header.isNamed(field);
    }

    /** Whether none of the fields has a column, and the user has left none out. */
    public boolean lacks(Field... fields) {
        return List.of(fields).stream().noneMatch(field -> has(field) || isNamed(field));
    }

    /** The field's heading in the file or, if it has none, its name. */
    public String heading(Field field) {
        return header.heading(field);
    }
}
