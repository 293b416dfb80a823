package io.bookgate.schemas.json;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Space;
import io.bookgate.schemas.Word;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one object in a record or a network file. A null field counts as absent. The readers here are for
 * records, and coerce nothing; {@link NetworkValues} has those for files.
 */
final class RecordFields {
    private final Map<String, @Nullable Object> values;
    private final boolean strict;

    /** A strict object refuses fields that it does not know. */
    RecordFields(Map<String, @Nullable Object> values, boolean strict) {
        this.values = values;
        this.strict = strict;
    }

    /** Reads one JSON value; {@code field} is its name in errors. */
    interface Reader<T> {
        T read(String field, @Nullable Object value);
    }

    /** Checks the record's version, and in a strict object that all fields are known. */
    void expect(List<String> known) {
        Integer version = optional("v", RecordFields::integer);
        if (version != null && (version < 1 || version > Bounds.RECORD_VERSION)) {
            throw new InputException("v is " + version + ". This release reads version " + Bounds.RECORD_VERSION + ".");
        }
        only(known);
    }

    void only(List<String> known) {
        String name = firstUnknown(known);
        if (name != null) {
            throw new InputException(Names.quote(name) + " is not a field. " + Names.suggest(name, known));
        }
    }

    /** Null if all fields are known, or the object is not strict. */
    @Nullable
    String firstUnknown(List<String> known) {
        if (strict) {
            for (String name : values.keySet()) {
                if (!known.contains(name)) {
                    return name;
                }
            }
        }
        return null;
    }

    boolean has(String field) {
        return values.get(field) != null;
    }

    /** The field if it is non-empty text, whatever else is wrong with it. */
    @Nullable
    String peek(String field) {
        return values.get(field) instanceof String text && !text.isEmpty() ? text : null;
    }

    <T> T required(String field, Reader<T> reader) {
        Object value = values.get(field);
        if (value == null) {
            throw new InputException(field + " is missing. Add it.");
        }
        return reader.read(field, value);
    }

    <T> @Nullable T optional(String field, Reader<T> reader) {
        Object value = values.get(field);
        return value == null ? null : reader.read(field, value);
    }

    <T> T or(String field, Reader<T> reader, T absent) {
        Object value = values.get(field);
        return value == null ? absent : reader.read(field, value);
    }

    <T> void ifGiven(String field, Reader<T> reader, Consumer<T> use) {
        if (has(field)) {
            use.accept(get(field, reader));
        }
    }

    /** Like {@link #required}, but leaves it to the reader to complain of an absent field. */
    <T> T get(String field, Reader<T> reader) {
        return reader.read(field, values.get(field));
    }

    RecordFields nested(String field, @Nullable Object value) {
        return new RecordFields(members(field, value), strict);
    }

    /** A reader of a nested object, as strict as this one. */
    <T> Reader<T> object(Function<RecordFields, T> reader) {
        return (field, value) -> {
            RecordFields nested = nested(field, value);
            try {
                return reader.apply(nested);
            } catch (InputException e) {
                throw e.under(field);
            }
        };
    }

    static <T> Reader<List<T>> list(Reader<T> reader) {
        return (field, value) -> {
            if (!(value instanceof List<?> items)) {
                throw wrong(field, value, "a list");
            }
            List<T> list = new ArrayList<>(items.size());
            for (Object item : items) {
                try {
                    list.add(reader.read("", item));
                } catch (InputException e) {
                    throw new InputException(field + "[" + list.size() + "]" + e.getMessage(), e);
                }
            }
            return list;
        };
    }

    /** A reader of an object whose field names are the user's own ids. */
    static <T> Reader<Map<String, T>> map(Reader<T> reader) {
        return (field, value) -> {
            Map<String, T> map = new LinkedHashMap<>();
            members(field, value).forEach((id, item) -> {
                try {
                    map.put(id, reader.read("", item));
                } catch (InputException e) {
                    throw new InputException(field + "[" + Names.quote(id) + "]" + e.getMessage(), e);
                }
            });
            return map;
        };
    }

    /** Limits by class, where null, or the word for it, is a value of its own: no limit. */
    static Map<String, @Nullable Integer> limits(String field, @Nullable Object value) {
        Map<String, @Nullable Integer> limits = new LinkedHashMap<>();
        map((name, limit) -> limit == null || Overrides.UNLIMITED.equals(limit)
                        ? Optional.<Integer>empty()
                        : Optional.of(integer(name, limit)))
                .read(field, value)
                .forEach((id, limit) -> limits.put(id, limit.orElse(null)));
        return limits;
    }

    static <E extends Enum<E> & Word> Reader<E> word(Class<E> type) {
        return (field, value) -> Word.parse(type, field, text(field, value));
    }

    static String text(String field, @Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw wrong(field, value, "text in quotes");
    }

    static boolean flag(String field, @Nullable Object value) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw wrong(field, value, "true or false");
    }

    static double number(String field, @Nullable Object value) {
        if (value instanceof Number number) {
            // Adding zero turns -0.0 into 0.0, so that equal content compares as equal.
            return number.doubleValue() + 0.0;
        }
        throw wrong(field, value, "a number, without quotes");
    }

    static long whole(String field, @Nullable Object value) {
        if (value instanceof Number number && number.doubleValue() == Math.rint(number.doubleValue())) {
            if (Math.abs(number.doubleValue()) > Bounds.AMOUNT) {
                throw wrong(field, value, "a smaller number");
            }
            return number.longValue();
        }
        throw wrong(field, value, "a whole number, without quotes");
    }

    static int integer(String field, @Nullable Object value) {
        long whole = whole(field, value);
        if (whole != (int) whole) {
            throw wrong(field, value, "a smaller number");
        }
        return (int) whole;
    }

    static Instant instant(String field, @Nullable Object value) {
        try {
            if (value instanceof String text) {
                return OffsetDateTime.parse(text).toInstant();
            }
        } catch (DateTimeException e) {
            // Reported below, like a value of the wrong kind.
        }
        throw wrong(field, value, "a time with its offset, such as \"2027-03-14T09:30:00Z\"");
    }

    static Duration duration(String field, @Nullable Object value) {
        try {
            return Duration.parse(value instanceof String text ? text : "");
        } catch (DateTimeException e) {
            throw wrong(field, value, "an ISO duration, such as \"PT15M\"");
        }
    }

    Space space(String field, @Nullable Object value) {
        if (!(value instanceof Map<?, ?>)) {
            return new Space.Units(number(field, value));
        }
        return object(cargo -> {
                    cargo.only(List.of("weight", "volume"));
                    return new Space.Cargo(
                            cargo.required("weight", RecordFields::number),
                            cargo.required("volume", RecordFields::number));
                })
                .read(field, value);
    }

    @SuppressWarnings("unchecked") // The parsers make no other kind of map.
    static Map<String, @Nullable Object> members(String field, @Nullable Object value) {
        if (value instanceof Map<?, ?>) {
            return (Map<String, @Nullable Object>) value;
        }
        throw wrong(field, value, "an object");
    }

    private static InputException wrong(String field, @Nullable Object value, String wanted) {
        if (value == RecordParser.TWICE) {
            return new InputException(field + " is given twice. Give it once.");
        }
        return new InputException(field + " is " + shown(value) + ". Use " + wanted + ".");
    }

    static String shown(@Nullable Object value) {
        if (value instanceof String text) {
            return Names.quote(text);
        }
        return value instanceof Map<?, ?> ? "an object" : value instanceof List<?> ? "a list" : String.valueOf(value);
    }
}
