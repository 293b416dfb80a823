package io.bookgate.schemas.json;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Word;
import io.bookgate.schemas.json.RecordFields.Reader;
import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Readers for a network file, where every scalar is text as typed. Given no value, each says what to write. */
final class NetworkValues {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(_\\d{3}){0,9}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    private NetworkValues() {}

    static String text(String field, @Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw wrong(field, value, "Give it as text.");
    }

    static double number(String field, @Nullable Object value) {
        if (value instanceof String text && NUMBER.matcher(text).matches()) {
            // Adding zero turns -0 into 0, which is how it is written back.
            return Double.parseDouble(text.replace("_", "")) + 0.0;
        }
        throw wrong(field, value, "Give a plain number, such as 120 or 0.92.");
    }

    static int whole(String field, @Nullable Object value) {
        double number = number(field, value);
        if (number != (int) number) {
            throw wrong(field, value, "Give a whole number of at most nine digits.");
        }
        return (int) number;
    }

    static <E extends Enum<E> & Word> Reader<E> word(Class<E> type) {
        return (field, value) -> Word.parse(type, field, text(field, value));
    }

    /** A date, a time, a zone or a duration. */
    static <T> Reader<T> temporal(Function<String, T> parser, String remedy) {
        return (field, value) -> {
            try {
                return parser.apply(text(field, value));
            } catch (DateTimeException e) {
                throw wrong(field, value, remedy);
            }
        };
    }

    static <T> Reader<List<T>> list(String example, Reader<T> items) {
        return (field, value) -> {
            if (!(value instanceof List<?>)) {
                throw wrong(field, value, "Give a list, such as " + example + ".");
            }
            return RecordFields.list(items).read(field, value);
        };
    }

    /** A mapping whose keys are the user's own ids. */
    static <T> Reader<Map<String, T>> byId(String example, Reader<T> values) {
        return (field, value) -> {
            if (!(value instanceof Map<?, ?>)) {
                throw wrong(field, value, "Give a mapping, such as " + example + ".");
            }
            return RecordFields.map(values).read(field, value);
        };
    }

    /** A mapping within {@code parent}. In a file, it may have no other fields than the known ones. */
    static <T> Reader<T> mapping(RecordFields parent, List<String> known, Function<RecordFields, T> reader) {
        return (field, value) -> {
            if (!(value instanceof Map<?, ?>)) {
                throw wrong(field, value, "Give a mapping with the fields " + String.join(", ", known) + ".");
            }
            refuseUnknown(field, parent.nested(field, value), known);
            return parent.object(reader).read(field, value);
        };
    }

    static void refuseUnknown(String place, RecordFields in, List<String> known) {
        String name = in.firstUnknown(known);
        if (name != null) {
            String remedy = name.matches("\\d+")
                    ? "Write numbers with a decimal point, and without thousands separators."
                    : Names.suggest(name, known);
            throw new InputException(place + " has the unknown field " + Names.quote(name) + ". " + remedy);
        }
    }

    static InputException wrong(String field, @Nullable Object value, String remedy) {
        String shown = value == null ? "missing" : value instanceof Map<?, ?> ? "a mapping" : RecordFields.shown(value);
        return new InputException(field + " is " + shown + ". " + remedy);
    }
}
