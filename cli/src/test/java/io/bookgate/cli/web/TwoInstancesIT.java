package io.bookgate.cli.web;

import static io.bookgate.cli.web.Client.flight;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.Topics;
import io.bookgate.web.HttpServer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two gates with tokens, each with one of two partitions. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoInstancesIT {
    /** One on either partition. */
    private static final List<String> NETWORKS = IntStream.range(0, 2)
            .mapToObj(partition -> IntStream.range(0, 100)
                    .mapToObj(i -> "net" + i)
                    .filter(id -> new TopicLayout(Topics.DEFAULT, 2, 1, 1).partitionOf(id) == partition)
                    .findFirst()
                    .orElseThrow())
            .toList();

    private static final List<Controller> GATES = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Topics topics = TestKafka.freshTopics();
        Path tokens = TestTokens.write(folder);
        for (String name : List.of("first", "second")) {
            GATES.add(Controller.start(
                    ControllerSettings.builder(TestKafka.config(), folder.resolve(name))
                            .topics(topics)
                            .role(Role.GATE)
                            .partitions(2)
                            .httpPort(0)
                            .tokenFile(tokens)
                            .build(),
                    HttpServer::start));
        }
        try (Admin kafka = Admin.create(TestKafka.config())) {
            String group = Application.GATE.id(topics);
            await().atMost(Deployment.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> 2
                            == kafka.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> !member.assignment()
                                            .topicPartitions()
                                            .isEmpty())
                                    .count());
        }
        NETWORKS.forEach(id -> client(0, TestTokens.ADMIN).publish(flight(id, 50)));
    }

    @AfterAll
    static void stop() {
        GATES.forEach(Controller::close);
    }

    private static Client client(int gate, String token) {
        return new Client(GATES.get(gate).httpPort(), token);
    }

    @Test
    void theRaceAcrossBothSellsExactlyFifty() throws Exception {
        Race.sellsExactlyFifty(
                client(0, TestTokens.SELL),
                client(1, TestTokens.SELL),
                "/v1/networks/" + NETWORKS.get(0) + "/periods/race");
    }

    @Test
    void whatOneWritesTheOtherReadsAtOnceUnderTheCallersName() {
        for (String network : NETWORKS) {
            for (int writer = 0; writer < 2; writer++) {
                Client writes = client(writer, TestTokens.ADMIN);
                Client reads = client(1 - writer, TestTokens.READ);
                String period = "/v1/networks/" + network + "/periods/by-" + writer;

                writes.send("PUT", period + "/overrides", "{'limits':{'flex':3},'by':'someone else'}")
                        .ok();
                assertThat(reads.get(period + "/overrides").get("by").asText()).isEqualTo("analyst");
                writes.book(period, "a/b é", "flex", 2).ok();
                assertThat(reads.get(period + "/availability")
                                .at("/classes/flex/available")
                                .asInt())
                        .isEqualTo(1);
                assertThat(reads.get(period + "/bookings/a%2Fb%20%C3%A9")
                                .get("quantity")
                                .asInt())
                        .isEqualTo(2);
                assertThat(client(writer, TestTokens.SELL)
                                .send("POST", period + "/bookings", "{'id':'F','class':'flex','force':true}")
                                .problem(403))
                        .contains("force takes the role admin");
            }
        }
    }

    @Test
    void eitherListsTheNetworksOfBoth() {
        for (int gate = 0; gate < 2; gate++) {
            Client client = client(gate, TestTokens.READ);
            JsonNode list = await().atMost(Deployment.PATIENCE)
                    .until(
                            () -> client.get("/v1/networks"),
                            each -> each.get("complete").asBoolean());
            assertThat(list.findValuesAsText("id")).containsAll(NETWORKS);
        }
    }

    @Test
    void everyDescribedOperationWorksForItsRoleAndForNoLowerOne() {
        List<String> roles = List.of("none", "read", "sell", "admin");
        List<String> tokens = Arrays.asList(null, TestTokens.READ, TestTokens.SELL, TestTokens.ADMIN);
        String yaml = flight("tour", 50).replace("seats", "LIS-OPO");
        LocalDate arrival = LocalDate.now(ZoneOffset.UTC).plusYears(2);
        String hotel = "id: inn\nstays: {roomTypes: [{id: double, rooms: 5, rate: 100}]}";
        Client admin = client(0, TestTokens.ADMIN);
        assertThat(admin.contract().operations()).hasSizeGreaterThan(20);
        for (Contract.Operation operation : admin.contract().operations()) {
            String name = operation.description().get("operationId").asText();
            String period = admin.publish(yaml) + "/periods/" + name;
            admin.send(
                            "POST",
                            period + (operation.path().contains("/holds/") ? "/holds" : "/bookings"),
                            "{'id':'B','class':'flex'}")
                    .ok();
            if (operation.path().endsWith("/demand")) {
                admin.send("POST", period + "/close", "").ok();
            }
            if (name.equals("patchCalendar")) {
                admin.send("POST", "/v1/networks/tour/periods/" + arrival + "/bookings", "{'id':'B','class':'flex'}")
                        .ok();
            }
            boolean ofChange = operation.path().contains("/changes/{id}");
            if (ofChange) {
                String change = "{'id':'" + name + "','overrides':{'stopSale':true}}";
                admin.send("POST", "/v1/networks/tour/changes?period=" + name, change)
                        .ok();
            }
            boolean ofStays = operation.description().at("/tags/0").asText().equals("stays");
            if (ofStays) {
                admin.send("POST", admin.publish(hotel) + "/stays", "{'id':'B','arrival':'" + arrival + "','nights':2}")
                        .ok();
            }
            String path = operation
                            .path()
                            .replace("{network}", ofStays ? "inn" : "tour")
                            .replace("{period}", name)
                            .replace("{id}", ofChange ? name : "B")
                            .replace("{file}", "main.js")
                    + switch (name) {
                        case "deleteNetwork" -> "?force=true";
                        case "quote" -> "?arrival=" + arrival + "&nights=2";
                        case "search", "patchCalendar", "patchNights" ->
                            "?from=" + arrival + "&to=" + arrival.plusDays(1);
                        default -> "";
                    };
            String example = operation
                    .description()
                    .at("/requestBody/content/application~1json/example")
                    .toString();
            String body = name.equals("putNetwork") ? yaml : example;
            int least = roles.indexOf(operation.description().get("x-role").asText());
            for (int role = 0; role < least; role++) {
                Client.Answer refusal = client(role % 2, tokens.get(role)).send(operation.method(), path, body);
                assertThat(refusal.status()).as(name).isEqualTo(role == 0 ? 401 : 403);
                assertThat(refusal.header("WWW-Authenticate")).startsWith("Bearer");
            }
            assertThat(client(least % 2, tokens.get(least))
                            .send(operation.method(), path, body)
                            .status())
                    .as(name)
                    .isIn(200, 204);
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void whenOneStopsTheOtherRepeatsItsAnswers() {
        List<String> periods = NETWORKS.stream()
                .map(id -> "/v1/networks/" + id + "/periods/last")
                .toList();
        periods.forEach(period ->
                client(1, TestTokens.SELL).book(period, "A", "flex", 50).ok());

        GATES.get(1).close();

        for (String period : periods) {
            assertThat(client(0, TestTokens.SELL)
                            .book(period, "A", "flex", 50)
                            .ok()
                            .get("repeat")
                            .asBoolean())
                    .isTrue();
            assertThat(client(0, TestTokens.SELL).book(period, "B", "flex", 1).verdict())
                    .isEqualTo("ceiling");
        }
    }
}
