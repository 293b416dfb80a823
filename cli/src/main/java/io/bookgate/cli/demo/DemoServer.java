package io.bookgate.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.ControllerConnection;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import io.bookgate.web.server.ReplyJson;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The demo's running controller, as its customers and analysts reach it.
 *
 * @param kafka the properties of a client of its broker
 */
public record DemoServer(Map<String, Object> kafka, URI console) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    public ControllerConnection connect(Network network) {
        return new ControllerConnection(kafka, Topics.DEFAULT, network.id());
    }

    /** Calls a route below the network's own, and returns the answer. A null body is left out. */
    JsonNode call(String method, Network network, String route, @Nullable Map<String, Object> body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(console.resolve("v1/networks/" + network.id() + "/" + route))
                .method(
                        method,
                        body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(ReplyJson.bytes(body)))
                .build();
        HttpResponse<String> answer = HTTP.send(request, BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new Failure("The demo's own request was refused: " + answer.body());
        }
        return JSON.readTree(answer.body());
    }
}
