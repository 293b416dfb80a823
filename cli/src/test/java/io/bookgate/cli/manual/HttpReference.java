package io.bookgate.cli.manual;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The OpenAPI document as Markdown: a list of the routes, the routes by subject, and the objects that they share. */
final class HttpReference {
    private final JsonNode document;
    private final SchemaTables schemas;
    private final List<Operation> operations = new ArrayList<>();

    private record Operation(String route, JsonNode path, JsonNode details) {
        String link() {
            return "[`" + route + "`](#"
                    + route.toLowerCase(Locale.ROOT)
                            .replaceAll("[^a-z0-9 -]", "")
                            .replace(' ', '-') + ")";
        }

        String summary() {
            return details.get("summary").asText();
        }

        String role() {
            return details.get("x-role").asText();
        }
    }

    HttpReference(JsonNode document) {
        this.document = document;
        schemas = new SchemaTables(document);
        document.get("paths")
                .forEachEntry((url, path) -> path.forEachEntry((method, details) -> {
                    if (!method.equals("parameters")) {
                        String shortened = url.replace("/v1/networks/{network}/periods/{period}", "P")
                                .replace("/v1/networks/{network}", "N");
                        operations.add(new Operation(method.toUpperCase(Locale.ROOT) + " " + shortened, path, details));
                    }
                }));
    }

    String markdown() {
        List<String> blocks = new ArrayList<>(List.of("## Routes"));
        for (JsonNode tag : document.get("tags")) {
            blocks.add(under(tag)
                    .map(each -> SchemaTables.row(each.link(), each.role(), each.summary()))
                    .collect(joining("\n", SchemaTables.head(title(tag), "Role", "Purpose"), "")));
        }
        for (JsonNode tag : document.get("tags")) {
            blocks.add("## " + title(tag));
            blocks.add(tag.get("description").asText());
            under(tag).forEach(operation -> blocks.addAll(section(operation)));
        }
        blocks.add("## Objects");
        blocks.addAll(schemas.linkedObjects());
        return blocks.stream()
                .filter(block -> !block.isBlank())
                .map(HttpReference::wrapped)
                .collect(joining("\n\n", "", "\n"));
    }

    private Stream<Operation> under(JsonNode tag) {
        return operations.stream().filter(each -> each.details().at("/tags/0").equals(tag.get("name")));
    }

    private static String title(JsonNode tag) {
        String name = tag.get("name").asText();
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }

    private List<String> section(Operation operation) {
        JsonNode details = operation.details();
        List<String> blocks = new ArrayList<>();
        blocks.add("### `" + operation.route() + "`");
        blocks.add(operation.summary() + ". "
                + (operation.role().equals("none") ? "It needs no token." : "Role: `" + operation.role() + "`."));
        blocks.add(details.path("description").asText());
        blocks.add(parameters(operation));
        if (details.has("requestBody")) {
            JsonNode body = schemas.resolved(details.get("requestBody"));
            blocks.addAll(message(body.path("required").asBoolean() ? "Body" : "Optional body", body, true));
        }
        details.get("responses").forEachEntry((status, response) -> {
            if (!status.equals("default")) {
                blocks.addAll(message("Answer " + status, schemas.resolved(response), false));
            }
        });
        return blocks;
    }

    private String parameters(Operation operation) {
        String rows = Stream.of(operation.path(), operation.details())
                .flatMap(owner -> owner.path("parameters").valueStream())
                .map(schemas::resolved)
                .filter(parameter -> !parameter.get("in").asText().equals("path"))
                .map(this::parameter)
                .collect(joining("\n"));
        return rows.isEmpty() ? "" : SchemaTables.head("Parameter", "Type", "Meaning") + rows;
    }

    private String parameter(JsonNode parameter) {
        JsonNode schema = parameter.get("schema");
        return SchemaTables.row(
                "`" + parameter.get("name").asText() + "`"
                        + (parameter.get("in").asText().equals("header") ? " header" : ""),
                schemas.type(schema),
                SchemaTables.sentences(
                        parameter.path("required").asBoolean() ? "Required." : "",
                        parameter.path("description").asText(),
                        parameter.has("example")
                                ? "For example, `" + parameter.get("example").asText() + "`."
                                : "",
                        schemas.meaning(schema)));
    }

    private List<String> message(String label, JsonNode message, boolean request) {
        JsonNode json = message.at("/content/application~1json");
        JsonNode schema = json.path("schema");
        return List.of(
                SchemaTables.sentences(
                        "**" + label + ".**", message.path("description").asText(), schemas.introduction(schema)),
                schemas.fields(schema, request),
                json.has("example") ? "```json\n" + json.get("example") + "\n```" : "");
    }

    private static String wrapped(String block) {
        return block.startsWith("|") || block.startsWith("```")
                ? block
                : block.replaceAll("(.{1,120})(?: |$)", "$1\n").strip();
    }
}
