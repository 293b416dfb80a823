package io.bookgate.history.sheet;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The row that names the columns, and which column holds each field. */
final class Header {
    static final Pattern UNIT = Pattern.compile("[(\\[][^(\\[]*[)\\]]\\s*$");

    private static final int[] NONE = {};

    private final Source.Start start;
    private final Map<String, int[]> columns = new HashMap<>();
    private final BitSet used = new BitSet();
    private final BitSet filtered = new BitSet();
    private final BitSet leftOut = new BitSet();
    private final List<Field> fields;
    private final Map<Field, String> renamed;
    private final List<String> faults = new ArrayList<>();
    private final List<String> keys;

    /** {@code wordy} marks the columns that hold words. No numeric field is read from them. */
    private Header(Source.Start start, List<Field> fields, Map<Field, String> renamed, BitSet wordy) {
        this.start = start;
        this.fields = fields;
        this.renamed = renamed;
        keys = start.cells().stream().map(Cells::key).toList();
        for (Field field : fields) {
            String heading = renamed.get(field);
            if (heading != null && !heading.isEmpty() && !claim(field, heading, new BitSet())) {
                faults.add("--column " + field.name() + " names " + Names.quote(heading) + ", which is not a heading. "
                        + Names.suggest(heading, headings()));
            }
        }
        List<Field> usual =
                fields.stream().filter(field -> !renamed.containsKey(field)).toList();
        usual.forEach(field -> claim(field, field.name(), wordy));
        for (Field field : usual) {
            for (int i = 0; i < field.aliases().size() && !has(field); i++) {
                claimByAlias(field, field.aliases().get(i), wordy);
            }
        }
        renamed.forEach((field, heading) -> {
            if (heading.isEmpty()) {
                Stream.concat(Stream.of(field.name()), field.aliases().stream())
                        .flatMap(alias -> matching(alias, used).stream())
                        .findFirst()
                        .ifPresent(leftOut::set);
            }
        });
    }

    /**
     * Finds the header: the first row that names the most fields. If no row names every required field, it returns the
     * likeliest one.
     */
    static Header find(List<Source.Start> starts, List<Field> fields, Map<String, String> given) {
        Map<Field, String> renamed = renamed(fields, given);
        List<Header> headers = starts.stream()
                .map(start -> new Header(start, fields, renamed, new BitSet()))
                .filter(header -> !header.headings().isEmpty())
                .toList();
        Header best = headers.stream()
                .max(Comparator.comparing(Header::couldBeHeadings)
                        .thenComparingInt(header -> header.columns.size())
                        .thenComparingInt(header -> header.headings().size()))
                .orElseThrow(() -> new InputException("the file is empty. It needs a row of headings, then data."));
        if (!best.isSound()) {
            return best;
        }
        Header first = headers.stream()
                .filter(header -> header.isSound()
                        && header.start.how().equals(best.start.how())
                        && header.columns.size() == best.columns.size())
                .findFirst()
                .orElseThrow();
        for (Header other : headers) {
            String how = other.start.how();
            if (other.isSound() && other.start.kind() == Source.Kind.WORKBOOK && !how.equals(first.start.how())) {
                throw new InputException(
                        first.start.how() + " and " + how + " both hold such a table. Choose one with --sheet NAME.");
            }
        }
        return first;
    }

    /** A row of data can hold a word that is a heading elsewhere, such as "Cancelled", but it holds numbers too. */
    private boolean couldBeHeadings() {
        return isSound()
                || (headings().size() > 1
                        && headings().stream()
                                .allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter)
                                        || cell.chars().noneMatch(Character::isDigit)));
    }

    private boolean isSound() {
        return faults.isEmpty() && fields.stream().allMatch(field -> !field.required() || has(field));
    }

    /** This header with no price or count taken from a column of words, such as the names of rate plans under "Rate". */
    Header withNumbersIn(Sample sample) {
        BitSet wordy = new BitSet();
        IntStream.range(0, keys.size()).filter(sample::holdsWords).forEach(wordy::set);
        Header checked = new Header(start, fields, renamed, wordy);
        wordy.stream().filter(used::get).forEach(checked.leftOut::set);
        return checked;
    }

    /** What is wrong with the headings, or with the user's names for them. */
    List<String> faults() {
        return faults;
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

    /** In {@code A if B}, the heading A counts only in a file that has the heading B too. */
    private void claimByAlias(Field field, String alias, BitSet wordy) {
        String[] parts = alias.split(" if ", 2);
        if (parts.length == 1 || keys.contains(Cells.key(parts[1]))) {
            claim(field, parts[0], wordy);
        }
    }

    /** Takes the column with this heading or, failing that, those that a {@code +} in it joins. */
    private boolean claim(Field field, String heading, BitSet wordy) {
        BitSet taken = (BitSet) used.clone();
        if (field.kind() == Field.Kind.NUMBER) {
            taken.or(wordy);
        }
        List<List<Integer>> found = List.of(matching(heading, taken));
        if (found.get(0).isEmpty() && heading.contains("+")) {
            found = Stream.of(heading.split("\\+", -1))
                    .map(part -> matching(part.strip(), taken))
                    .toList();
        }
        if (found.stream().anyMatch(List::isEmpty)) {
            return false;
        }
        for (List<Integer> same : found) {
            if (same.size() > 1) {
                faults.add("columns " + (same.get(0) + 1) + " and " + (same.get(1) + 1) + " could both be "
                        + Names.quote(field.name()) + ". Rename one, or choose with --column " + field.name()
                        + "=HEADING.");
            }
            used.set(same.get(0));
        }
        columns.put(field.name(), found.stream().mapToInt(same -> same.get(0)).toArray());
        return true;
    }

    /** The columns with this heading. It tries an exact match, then ignores case and spacing, then a trailing unit. */
    private List<Integer> matching(String heading, BitSet taken) {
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
                if (same && !taken.get(i)) {
                    found.add(i);
                }
            }
        }
        return found;
    }

    /** The column that {@code --where} names, which counts as used from then on. */
    int filterOn(String heading) {
        List<Integer> found = matching(heading, new BitSet());
        if (found.isEmpty()) {
            throw new InputException("--where names " + Names.quote(heading) + ", which is not a heading. "
                    + Names.suggest(heading, headings()));
        }
        used.set(found.get(0));
        filtered.set(found.get(0));
        return found.get(0);
    }

    boolean isFilteredOn(int column) {
        return filtered.get(column);
    }

    /**
     * Whether a column has a field's usual heading but is not read, because the user said so or its cells do not fit.
     */
    boolean isLeftOut(int column) {
        return leftOut.get(column);
    }

    private String withoutUnit(int column) {
        return Cells.key(UNIT.matcher(heading(column)).replaceFirst(""));
    }

    List<String> headings() {
        return start.cells().stream()
                .map(Cells::trim)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    static String quoted(List<String> names, int most) {
        return names.stream().limit(most).map(Names::quote).collect(Collectors.joining(", "))
                + (names.size() > most ? ", …" : "");
    }

    Source.Start start() {
        return start;
    }

    /** The field's columns: none, one, or several that are joined. */
    int[] columns(Field field) {
        return columns.getOrDefault(field.name(), NONE);
    }

    boolean has(Field field) {
        return columns.containsKey(field.name());
    }

    /** Whether the user has given the field a column, or left it out. */
    boolean isNamed(Field field) {
        return renamed.containsKey(field);
    }

    /** The field's cell in a row, without the space around it; empty if it has none. */
    String cell(Field field, String[] cells) {
        int[] own = columns(field);
        if (own.length < 2) {
            return own.length == 0 ? "" : cell(own[0], cells);
        }
        return JoinedCells.of(
                field.kind(),
                IntStream.of(own).mapToObj(column -> cell(column, cells)).toList());
    }

    static String cell(int column, String[] cells) {
        return column < cells.length ? Cells.trim(cells[column]) : "";
    }

    /** The field's heading in the file or, if it has none, its name. */
    String heading(Field field) {
        return has(field)
                ? IntStream.of(columns(field)).mapToObj(this::heading).collect(Collectors.joining("+"))
                : field.name();
    }

    int lastUsed() {
        return used.length() - 1;
    }

    String heading(int column) {
        return Cells.trim(start.cells().get(column));
    }

    List<Integer> unusedColumns() {
        return IntStream.range(0, keys.size())
                .filter(i -> !used.get(i) && !heading(i).isEmpty())
                .boxed()
                .toList();
    }
}
