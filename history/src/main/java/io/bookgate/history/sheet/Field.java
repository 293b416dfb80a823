package io.bookgate.history.sheet;

import java.util.List;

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

    public static Field required(String name, Kind kind, String... aliases) {
        return new Field(name, kind, true, List.of(aliases));
    }

    public static Field optional(String name, Kind kind, String... aliases) {
        return new Field(name, kind, false, List.of(aliases));
    }
}
