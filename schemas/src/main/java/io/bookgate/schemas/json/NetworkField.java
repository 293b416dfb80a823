package io.bookgate.schemas.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Word;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value in a network file, with the path that an error about it starts with. */
final class NetworkField {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(_\\d{3}){0,9}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

    private final JsonNode node;
    private final String path;
    private final boolean strict;

    private NetworkField(JsonNode node, String path, boolean strict) {
        this.node = node;
        this.path = path;
        this.strict = strict;
    }

    static NetworkField root(JsonNode tree, boolean strict) {
        if (!tree.isObject()) {
            throw new InputException((tree.isNull() ? "this is empty" : "this is not a network")
                    + ". A network has the fields id, resources and classes.");
        }
        return new NetworkField(tree, "", strict);
    }

    NetworkField get(String name) {
        return new NetworkField(node.path(name), path.isEmpty() ? name : path + "." + name, strict);
    }

    boolean given() {
        return !node.isMissingNode() && !node.isNull();
    }

    boolean isMapping() {
        return node.isObject();
    }

    boolean isList() {
        return node.isArray();
    }

    /** Checks that this is a mapping and, in a file, that it has no other fields than these. */
    void allow(List<String> names) {
        if (!node.isObject()) {
            throw wrong("Give a mapping with the fields " + String.join(", ", names) + ".");
        }
        node.fieldNames().forEachRemaining(name -> {
            if (strict && !names.contains(name)) {
                String remedy = name.matches("\\d+")
                        ? "Write numbers with a decimal point, and without thousands separators."
                        : Names.suggest(name, names);
                throw new InputException((path.isEmpty() ? "the network" : path) + " has the unknown field "
                        + Names.quote(name) + ". " + remedy);
            }
        });
    }

    String text() {
        if (!node.isTextual()) {
            throw wrong("Give it as text.");
        }
        return node.textValue();
    }

    @Nullable
    String textOrNull() {
        return given() ? text() : null;
    }

    double number() {
        if (!node.isTextual() || !NUMBER.matcher(node.textValue()).matches()) {
            throw wrong("Give a plain number, such as 120 or 0.92.");
        }
        // Adding zero turns -0 into 0, which is how it is written back.
        return Double.parseDouble(node.textValue().replace("_", "")) + 0.0;
    }

    double number(double otherwise) {
        return given() ? number() : otherwise;
    }

    int whole() {
        double number = number();
        if (number != (int) number) {
            throw wrong("Give a whole number of at most nine digits.");
        }
        return (int) number;
    }

    <E extends Enum<E> & Word> E word(Class<E> type) {
        return Word.parse(type, path, text());
    }

    /** A date, a time, a zone or a duration. */
    <T> T temporal(Function<String, T> parser, String remedy) {
        try {
            return parser.apply(text());
        } catch (DateTimeException e) {
            throw wrong(remedy);
        }
    }

    <T> List<T> list(String example, Function<NetworkField, T> reader) {
        if (!node.isArray()) {
            throw wrong("Give a list, such as " + example + ".");
        }
        List<T> items = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            items.add(reader.apply(new NetworkField(node.get(i), path + "[" + i + "]", strict)));
        }
        return items;
    }

    <T> List<T> listOrEmpty(String example, Function<NetworkField, T> reader) {
        return given() ? list(example, reader) : List.of();
    }

    /** Runs a record's constructor, whose complaints name only the field, and gives them this path. */
    <T> T build(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InputException e) {
            throw e.under(path);
        }
    }

    InputException wrong(String remedy) {
        String value;
        if (node.isContainerNode()) {
            value = node.isArray() ? "a list" : "a mapping";
        } else {
            value = given() ? Names.quote(node.asText()) : "missing";
        }
        return new InputException(path + " is " + value + ". " + remedy);
    }
}
