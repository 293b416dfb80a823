package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document that a server gives, as a judge of that server's answers. */
final class Contract {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final JsonNode document;
    private final Map<JsonNode, Schema> compiled = new ConcurrentHashMap<>();

    record Operation(String method, String path, JsonNode description) {}

    Contract(JsonNode document) {
        this.document = document.deepCopy();
        for (String container : List.of("items", "additionalProperties", "fullest")) {
            for (JsonNode parent : this.document.findParents(container)) {
                if (parent.get(container) instanceof ObjectNode element) {
                    element.put("unevaluatedProperties", false);
                }
            }
        }
    }

    List<Operation> operations() {
        List<Operation> operations = new ArrayList<>();
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, description) -> {
                    if (!method.equals("parameters")) {
                        operations.add(new Operation(method.toUpperCase(Locale.ROOT), path, description));
                    }
                }));
        return operations;
    }

    /** Fails unless the document describes the answer with all its fields, and the body too if that was taken. */
    void check(String method, String target, String body, Client.Answer answer) {
        String path = target.replaceFirst("\\?.*", "");
        JsonNode operation = operations().stream()
                .filter(each ->
                        each.method().equals(method) && path.matches(each.path().replaceAll("\\{\\w+}", "[^/]+")))
                .map(Operation::description)
                .findFirst()
                .orElse(MissingNode.getInstance());
        JsonNode response = answer.status() >= 400
                ? document.at("/components/responses/Problem")
                : resolve(operation.at("/responses/" + answer.status()));
        assertThat(response.isMissingNode())
                .as("%s %s gave %s, which is not described", method, path, answer)
                .isFalse();
        if (answer.status() != 204) {
            JsonNode content =
                    response.path("content").get(answer.header("Content-Type").replaceFirst(";.*", ""));
            assertThat(content).as("the type of %s", answer).isNotNull();
            validate(content.path("schema"), answer.body());
        }
        if (answer.status() >= 400) {
            assertThat(answer.json().get("status").asInt()).isEqualTo(answer.status());
        } else if (body.startsWith("{")) {
            validate(resolve(operation.path("requestBody")).at("/content/application~1json/schema"), body);
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }

    private void validate(JsonNode schema, String json) {
        if (!schema.isEmpty()) {
            assertThat(compiled.computeIfAbsent(schema, this::compile).validate(json, InputFormat.JSON))
                    .as(json)
                    .isEmpty();
        }
    }

    private Schema compile(JsonNode schema) {
        ObjectNode root = schema.deepCopy();
        root.put("unevaluatedProperties", false).set("components", document.get("components"));
        return SCHEMAS.getSchema(root.toString(), InputFormat.JSON);
    }
}
