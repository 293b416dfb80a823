package io.bookgate.cli.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.cli.Deployment;
import io.bookgate.controller.Controller;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;

/** A shop's view of one instance. Every answer is held to the OpenAPI document, and "try again" is obeyed. */
final class Client {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static Contract contract;

    private final int port;
    private final String token;

    record Answer(int status, String body, HttpResponse<String> response) {
        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        JsonNode json() {
            return parse(body);
        }

        /** The body of a 200. */
        JsonNode ok() {
            assertThat(status).as(body).isEqualTo(200);
            return json();
        }

        /** A decision's outcome or, on a rejection, its reason. */
        String verdict() {
            JsonNode decision = ok();
            return decision.get(decision.hasNonNull("reason") ? "reason" : "outcome")
                    .asText();
        }

        /** The detail of a problem with this status. */
        String problem(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            return json().get("detail").asText();
        }
    }

    Client(int port, String token) {
        this.port = port;
        this.token = token;
    }

    static Client of(Controller controller) {
        return new Client(controller.httpPort(), null);
    }

    /** JSON in which single quotes stand for double ones. */
    static JsonNode json(String text) {
        return parse(text.replace('\'', '"'));
    }

    private static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (IOException e) {
            throw new AssertionError(text, e);
        }
    }

    /** A network that sells flex at 100 and saver at 40, first come, first served, on one resource called seats. */
    static String flight(String id, int seats) {
        return """
                id: %s
                policy: fcfs
                resources: [{id: seats, capacity: %d}]
                classes:
                  - {id: flex, fare: 100, routes: [[seats]]}
                  - {id: saver, fare: 40, routes: [[seats]]}
                """.formatted(id, seats);
    }

    Contract contract() {
        synchronized (Client.class) {
            if (contract == null) {
                contract = new Contract(once("GET", "/openapi.json", "").ok());
            }
            return contract;
        }
    }

    /** Returns the network's path. */
    String publish(String yaml) {
        String path = "/v1/networks/" + Deployment.network(yaml).id();
        send("PUT", path, yaml).ok();
        return path;
    }

    JsonNode get(String path) {
        return send("GET", path, "").ok();
    }

    Answer book(String period, String id, String classId, int quantity) {
        ObjectNode body =
                MAPPER.createObjectNode().put("id", id).put("class", classId).put("quantity", quantity);
        return send("POST", period + "/bookings", body.toString());
    }

    /** Single quotes in the body stand for double ones. */
    Answer send(String method, String path, String body) {
        String sent = body.replace('\'', '"');
        Answer answer = await().atMost(Deployment.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .until(
                        () -> once(method, path, sent),
                        each -> each.header("Retry-After").isEmpty());
        contract().check(method, path, sent, answer);
        return answer;
    }

    Answer once(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Deployment.PATIENCE)
                .method(method, BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        HttpResponse<String> response =
                HTTP.sendAsync(request.build(), BodyHandlers.ofString()).join();
        return new Answer(response.statusCode(), response.body(), response);
    }
}
