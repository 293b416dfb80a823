package io.bookgate.history.sheet;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a reader looks for.
 *
 * @param aliases other usual headings, which count when no heading is the name itself
 */
public record Field(String name, Kind kind, boolean required, List<String> aliases) {
    /** What the cells hold. Dates and numbers are evidence of how the file spells others of their kind. */
    public enum Kind {
        TEXT,
        DATE,
        NUMBER
    }

    /** {@code table} is what its aliases are listed under in {@link Vocabulary}. */
    public static Field required(String table, String name, Kind kind) {
        return new Field(name, kind, true, aliases(table, name));
    }

    public static Field optional(String table, String name, Kind kind) {
        return new Field(name, kind, false, aliases(table, name));
    }

    /** Whether the heading is the field's name or one of its usual headings. */
    public boolean isUsual(String heading) {
        String key = Cells.key(Header.UNIT.matcher(heading).replaceFirst(""));
        return Stream.concat(Stream.of(name), aliases.stream()).map(Cells::key).anyMatch(key::equals);
    }

    private static List<String> aliases(String table, String name) {
        return Stream.of(table, "any")
                .distinct()
                .flatMap(each -> Vocabulary.list(each + "." + name).stream())
                .toList();
    }
}
