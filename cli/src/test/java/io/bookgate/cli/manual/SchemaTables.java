package io.bookgate.cli.manual;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The schemas of an OpenAPI document as tables of fields. A named object is linked to, and described once. */
final class SchemaTables {
    private static final String NAMED = "#/components/schemas/";

    /** The objects that another page of the reference describes. */
    private static final Map<String, String> ELSEWHERE =
            Map.of("Network", "network.md", "Controls", "records.md#controls", "Aggregate", "records.md#aggregates");

    private final JsonNode document;

    /** Any route may answer with a problem. */
    private final NavigableSet<String> linked = new TreeSet<>(List.of("Problem"));

    SchemaTables(JsonNode document) {
        this.document = document;
    }

    /** A section for each object that has been linked to, and for those that they link to, in alphabetical order. */
    List<String> linkedObjects() {
        Map<String, List<String>> sections = new TreeMap<>();
        while (!linked.isEmpty()) {
            sections.computeIfAbsent(linked.pollFirst(), name -> {
                JsonNode schema = document.at(NAMED.substring(1) + name);
                return List.of("### " + name, introduction(schema), fields(schema, name.endsWith("Body")));
            });
        }
        return sections.values().stream().flatMap(List::stream).toList();
    }

    /** What stands before a schema's own fields: its description, and the objects whose fields it has too. */
    String introduction(JsonNode schema) {
        if (name(schema).isPresent()) {
            return "See " + type(schema) + ".";
        }
        String bases = schema.path("allOf").valueStream().map(this::type).collect(joining(" and "));
        return sentences(
                schema.path("description").asText(),
                schema.has("anyOf") ? "It is one of these: " + type(schema) + "." : "",
                bases.isEmpty() ? "" : "The fields are those of " + bases + ", and these:");
    }

    /** Required fields are marked only in a request, where the reader has to supply them. */
    String fields(JsonNode schema, boolean request) {
        List<String> rows = new ArrayList<>();
        addFields("", schema, request, rows);
        return rows.isEmpty() ? "" : head("Field", "Type", "Meaning") + String.join("\n", rows);
    }

    private void addFields(String path, JsonNode reference, boolean request, List<String> rows) {
        if (!reference.isObject() || name(reference).isPresent()) {
            return;
        }
        JsonNode schema = resolved(reference);
        String prefix = path.isEmpty() ? "" : path + ".";
        schema.path("properties").forEachEntry((name, field) -> {
            boolean required = request
                    && schema.path("required")
                            .valueStream()
                            .anyMatch(each -> each.asText().equals(name));
            rows.add(row(
                    "`" + prefix + name + "`", type(field), sentences(required ? "Required." : "", meaning(field))));
            addFields(prefix + name, field, request, rows);
        });
        addFields(path + "[]", schema.path("items"), request, rows);
        addFields(prefix + "*", schema.path("additionalProperties"), request, rows);
        alternatives(schema).forEach(each -> addFields(path, each, request, rows));
    }

    String type(JsonNode reference) {
        Optional<String> named = name(reference);
        if (named.isPresent()) {
            return link(named.get());
        }
        JsonNode schema = resolved(reference);
        if (schema.has("enum") || schema.has("const")) {
            return oneOrMany(schema.path(schema.has("enum") ? "enum" : "const"))
                    .map(value -> "`" + value.asText() + "`")
                    .collect(joining(", "));
        }
        if (schema.has("allOf")) {
            return type(schema.at("/allOf/0")) + " with more fields";
        }
        Stream<String> types = schema.has("type")
                ? oneOrMany(schema.get("type")).map(type -> plainType(type.asText(), schema))
                : alternatives(schema).map(this::type);
        return types.reduce((left, right) -> left + " or " + right).orElse("any");
    }

    private String plainType(String type, JsonNode schema) {
        if (type.equals("array") && schema.has("items")) {
            return "list of " + type(schema.get("items"));
        }
        if (type.equals("object") && schema.path("additionalProperties").isObject()) {
            return "map of " + type(schema.get("additionalProperties"));
        }
        return type.equals("string") ? schema.path("format").asText(type) : type;
    }

    String meaning(JsonNode reference) {
        JsonNode schema = name(reference).isPresent() ? reference : resolved(reference);
        String examples = schema.path("examples")
                .valueStream()
                .map(value -> "`" + value.asText() + "`")
                .collect(joining(", "));
        return sentences(
                schema.path("description").asText(),
                examples.isEmpty() ? "" : "Its values include " + examples + ".",
                schema.has("default")
                        ? "The default is `" + schema.get("default").asText() + "`."
                        : "",
                schema.path("maximum").isInt() && !schema.get("maximum").equals(schema.get("minimum"))
                        ? String.format(
                                Locale.ROOT,
                                "It is at most %,d.",
                                schema.get("maximum").asInt())
                        : "");
    }

    /** What a reference leads to, with whatever is written beside the reference laid over it. */
    JsonNode resolved(JsonNode node) {
        if (!node.has("$ref")) {
            return node;
        }
        ObjectNode merged =
                resolved(document.at(node.get("$ref").asText().substring(1))).deepCopy();
        merged.setAll((ObjectNode) node);
        return merged.without("$ref");
    }

    /** The name of the object that a schema refers to. Lists, words and numbers are described where they are used. */
    private Optional<String> name(JsonNode schema) {
        String target = schema.path("$ref").asText();
        return target.matches(NAMED + "\\w+") && resolved(schema).has("properties")
                ? Optional.of(target.substring(NAMED.length()))
                : Optional.empty();
    }

    private String link(String name) {
        if (!ELSEWHERE.containsKey(name)) {
            linked.add(name);
        }
        return "[" + name + "](" + ELSEWHERE.getOrDefault(name, "#" + name.toLowerCase(Locale.ROOT)) + ")";
    }

    private static Stream<JsonNode> alternatives(JsonNode schema) {
        return Stream.of("anyOf", "oneOf").flatMap(key -> schema.path(key).valueStream());
    }

    private static Stream<JsonNode> oneOrMany(JsonNode node) {
        return node.isArray() ? node.valueStream() : Stream.of(node);
    }

    static String sentences(String... sentences) {
        return Stream.of(sentences).filter(each -> !each.isEmpty()).collect(joining(" "));
    }

    static String head(String... columns) {
        return row(columns) + "\n" + "|---".repeat(columns.length) + "|\n";
    }

    static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |";
    }
}
