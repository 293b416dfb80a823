package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The row that names the columns, and which column holds each field. */
final class Header {
    private static final Pattern UNIT = Pattern.compile("[(\\[][^(\\[]*[)\\]]\\s*$");

    private final Source.Start start;
    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> keys;
    private int lastUsed;

    private Header(Source.Start start, List<Field> fields, Map<Field, String> renamed) {
        this.start = start;
        keys = start.cells().stream().map(Cells::key).toList();
        for (Field field : fields) {
            String heading = renamed.get(field);
            if (heading != null && !heading.isEmpty() && !claim(field, heading)) {
                faults.add("--column " + field.name() + " names " + Names.quote(heading) + ", which is not a heading. "
                        + Names.suggest(heading, headings()));
            }
        }
        List<Field> usual =
                fields.stream().filter(field -> !renamed.containsKey(field)).toList();
        usual.forEach(field -> claim(field, field.name()));
        for (Field field : usual) {
            for (int i = 0; i < field.aliases().size() && !columns.containsKey(field.name()); i++) {
                claim(field, field.aliases().get(i));
            }
        }
        for (Field field : fields) {
            if (field.required() && !columns.containsKey(field.name())) {
                faults.add("there is no column " + Names.quote(field.name()) + ". Row " + start.row() + " has "
                        + quoted(headings()) + ". Say which one it is with --column " + field.name() + "=HEADING.");
            }
        }
    }

    /** The first row that names every required field. */
    static Header find(List<Source.Start> starts, List<Field> fields, Map<String, String> given) {
        Map<Field, String> renamed = renamed(fields, given);
        List<Header> headers = starts.stream()
                .map(start -> new Header(start, fields, renamed))
                .filter(header -> !header.headings().isEmpty())
                .toList();
        Header best = headers.stream()
                .max(Comparator.<Header>comparingInt(header -> header.columns.size())
                        .thenComparingInt(header -> header.headings().size()))
                .orElseThrow(() -> new InputException("the file is empty. It needs a row of headings, then data."));
        if (!best.faults.isEmpty()) {
            throw new InputException(best.faults.get(0));
        }
        Header first = headers.stream()
                .filter(header -> header.faults.isEmpty()
                        && header.start.how().equals(best.start.how())
                        && header.columns.size() == best.columns.size())
                .findFirst()
                .orElseThrow();
        for (Header other : headers) {
            String how = other.start.how();
            if (other.faults.isEmpty()
                    && other.start.kind() == Source.Kind.WORKBOOK
                    && !how.equals(first.start.how())) {
                throw new InputException(
                        first.start.how() + " and " + how + " both hold such a table. Choose one with --sheet NAME.");
            }
        }
        return first;
    }

    private static Map<Field, String> renamed(List<Field> fields, Map<String, String> given) {
        Map<Field, String> renamed = new HashMap<>();
        given.forEach((name, heading) -> renamed.put(
                fields.stream()
                        .filter(field -> Cells.key(field.name()).equals(Cells.key(name)))
                        .findFirst()
                        .orElseThrow(() -> new InputException("--column names the field " + Names.quote(name) + ". "
                                + Names.suggest(
                                        name, fields.stream().map(Field::name).toList()))),
                heading));
        return renamed;
    }

    /** Takes the free column with this heading: as typed, else in any case and spacing, else with a unit after it. */
    private boolean claim(Field field, String heading) {
        String key = Cells.key(heading);
        List<Integer> found = new ArrayList<>();
        for (int looseness = 0; looseness < 3 && found.isEmpty(); looseness++) {
            for (int i = 0; i < keys.size(); i++) {
                boolean same = switch (looseness) {
                    case 0 -> heading(i).equals(heading);
                    case 1 -> !key.isEmpty() && keys.get(i).equals(key);
                    default ->
                        !key.isEmpty()
                                && keys.get(i).startsWith(key)
                                && withoutUnit(i).equals(key);
                };
                if (same && !columns.containsValue(i)) {
                    found.add(i);
                }
            }
        }
        if (found.size() > 1) {
            faults.add("columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " could both be "
                    + Names.quote(field.name()) + ". Rename one, or choose with --column " + field.name()
                    + "=HEADING.");
        }
        if (!found.isEmpty()) {
            columns.put(field.name(), found.get(0));
            lastUsed = Math.max(lastUsed, found.get(0));
        }
        return !found.isEmpty();
    }

    private String withoutUnit(int column) {
        return Cells.key(UNIT.matcher(heading(column)).replaceFirst(""));
    }

    private List<String> headings() {
        return start.cells().stream()
                .map(Cells::trim)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    static String quoted(List<String> names) {
        return names.stream().limit(20).map(Names::quote).collect(Collectors.joining(", "))
                + (names.size() > 20 ? ", …" : "");
    }

    Source.Start start() {
        return start;
    }

    /** The field's column, or -1. */
    int column(Field field) {
        return columns.getOrDefault(field.name(), -1);
    }

    int lastUsed() {
        return lastUsed;
    }

    String heading(int column) {
        return Cells.trim(start.cells().get(column));
    }

    List<String> unused() {
        return IntStream.range(0, keys.size())
                .filter(i -> !columns.containsValue(i) && !heading(i).isEmpty())
                .mapToObj(this::heading)
                .toList();
    }
}
