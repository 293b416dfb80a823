package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.bookgate.schemas.Network;
import io.bookgate.web.server.ReplyJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** The OpenAPI document, with the records' JSON Schemas copied in so that it stands alone. */
public final class OpenApi {
    private static final List<String> PARTS =
            List.of("api", "selling", "hotels", "steering", "forecasts", "reports", "networks", "service");

    private static final byte[] JSON = assemble();

    private OpenApi() {}

    public static byte[] json() {
        return JSON;
    }

    private static byte[] assemble() {
        try {
            YAMLMapper yaml = new YAMLMapper();
            ObjectNode document = yaml.createObjectNode();
            for (String part : PARTS) {
                document = yaml.readerForUpdating(document)
                        .readValue(resource(OpenApi.class, "openapi/" + part + ".yaml"));
            }
            ObjectNode schemas = document.withObject("/components/schemas");
            for (Map.Entry<String, JsonNode> schema : List.copyOf(schemas.properties())) {
                String file = schema.getValue().path("$ref").asText();
                if (file.endsWith(".schema.json")) {
                    String moved = resource(Network.class, file)
                            .replace("\"#/", "\"#/components/schemas/" + schema.getKey() + "/");
                    schemas.set(
                            schema.getKey(),
                            ReplyJson.parse(moved.getBytes(UTF_8)).without("$schema"));
                }
            }
            return ReplyJson.bytes(document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
