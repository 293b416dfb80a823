package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.audit.AuditReport;
import io.bookgate.audit.TopicAudit;
import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.Ports;
import io.bookgate.cli.observe.Web;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** For a minute 32 clients hold, confirm and abandon 50 places over HTTP, while {@code serve} is killed twice. */
@DisabledOnOs(OS.WINDOWS)
class HoldDrill {
    private static final int PLACES = 50;
    private static final int CLIENTS = 32;
    private static final Duration SELLING = Duration.ofSeconds(20);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final int port = Ports.free();
    private final Set<String> paidFor = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> counts = new ConcurrentHashMap<>();
    private volatile boolean stopped;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void noPlaceIsSoldTwiceOrLostAndEveryConfirmedHoldIsABooking() throws Exception {
        Files.writeString(folder.resolve("show.yaml"), """
                id: show
                policy: fcfs
                resources: [{id: seats, capacity: %d}]
                classes: [{id: seat, fare: 10, routes: [[seats]]}]
                """.formatted(PLACES));
        int kafka = Ports.free();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try (Child serve = new Child(
                        folder.resolve("serve.log"),
                        Bookgate.class,
                        "serve",
                        "show.yaml",
                        "--http-port",
                        port,
                        "--kafka-port",
                        kafka,
                        "--partitions",
                        1)
                .start()) {
            List<Future<?>> clients = IntStream.range(0, CLIENTS)
                    .<Future<?>>mapToObj(client -> threads.submit(() -> shop(client)))
                    .toList();
            for (int life = 0; life < 3; life++) {
                if (life > 0) {
                    serve.kill();
                    serve.start();
                }
                call("GET", "", "");
                Thread.sleep(SELLING.toMillis());
            }
            stopped = true;
            for (Future<?> client : clients) {
                client.get();
            }

            await().atMost(Deployment.PATIENCE)
                    .untilAsserted(() -> assertThat(call("GET", "/availability", "")
                                    .at("/classes/seat/available")
                                    .asInt())
                            .isEqualTo(PLACES - paidFor.size()));
            assertThat(call("GET", "/bookings", "").get("bookings").findValuesAsText("id"))
                    .containsExactlyInAnyOrderElementsOf(paidFor);
            AuditReport report = TopicAudit.run(
                    Map.of("bootstrap.servers", "127.0.0.1:" + kafka),
                    Topics.DEFAULT,
                    network -> true,
                    Deployment.PATIENCE);
            assertThat(report.faults()).isEmpty();
            assertThat(counts).containsKeys("hold ceiling", "confirm accepted", "confirm hold-expired");
            System.out.println(new TreeMap<>(counts) + ", " + (report.decisions() - report.requests()) + " expiries");
        } finally {
            threads.shutdownNow();
        }
    }

    /** A client keeps its latest booking and cancels the one before, so that places go on changing hands. */
    private Void shop(int client) throws InterruptedException {
        Random random = new Random(client);
        String kept = null;
        for (int cart = 0; !stopped; cart++) {
            String id = client + "-" + cart;
            JsonNode hold =
                    call("POST", "/holds", "{\"id\":\"" + id + "\",\"class\":\"seat\",\"expiresIn\":\"PT0.5S\"}");
            int dice = random.nextInt(6);
            if (!isAccepted(hold) || dice == 0) {
                continue;
            }
            if (dice == 1) {
                call("DELETE", "/holds/" + id, "");
                continue;
            }
            if (dice > 2) {
                long left = Duration.between(
                                Instant.now(),
                                Instant.parse(hold.get("expiresAt").asText()))
                        .toMillis();
                Thread.sleep(Math.max(0, left + random.nextInt(-15, 10)));
            }
            if (isAccepted(call("POST", "/holds/" + id + "/confirm", ""))) {
                paidFor.add(id);
                if (kept != null) {
                    assertThat(call("DELETE", "/bookings/" + kept, "")
                                    .get("outcome")
                                    .asText())
                            .isEqualTo("cancelled");
                    paidFor.remove(kept);
                }
                kept = id;
            }
        }
        return null;
    }

    private boolean isAccepted(JsonNode decision) {
        counts.merge(
                decision.get("type").asText() + " " + decision.get("reason").asText("accepted"), 1L, Long::sum);
        return decision.get("reason").isNull();
    }

    /** Sends it until it has an answer. */
    private JsonNode call(String method, String path, String body) throws InterruptedException {
        for (Instant end = Instant.now().plus(Deployment.PATIENCE);
                Instant.now().isBefore(end);
                Thread.sleep(200)) {
            try {
                HttpResponse<String> answer = Web.send(port, method, "/v1/networks/show/periods/p" + path, body);
                if (answer.statusCode() == 200) {
                    return JSON.readTree(answer.body());
                }
            } catch (IOException e) {
                // The server has been killed.
            }
        }
        throw new AssertionError(method + " " + path + " got no answer.");
    }
}
