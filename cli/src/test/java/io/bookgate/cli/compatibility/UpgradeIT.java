package io.bookgate.cli.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.Run;
import io.bookgate.cli.guarantees.Child;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's {@code serve} on the data directory that each release wrote, by the script {@code record-data} beside them. */
class UpgradeIT {
    /** Release 0.1.0 left out of revenue what cancelled bookings had paid and did not get back: here 20, and 180. */
    private static final Map<String, String> CORRECTED = Map.of(
            "ferry/periods periods 2 revenue",
            "200",
            "ferry/periods/2027-05-01 revenue",
            "200",
            "shuttle/periods periods 0 revenue",
            "780",
            "shuttle/periods/2026-05-04 revenue",
            "780");

    private static final Path RELEASES = PublicApiTest.RELEASES.toAbsolutePath();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The longest that answers can be kept. Once a sample is that old, its closed period has rightly been freed. */
    private static final Duration ANSWERS_KEPT = Duration.ofDays(3660);

    private static final String CLOSED = "ferry/periods/2027-04-01";
    /** What a period reports that follows from the controls, which a later release may learn otherwise. */
    private static final Set<String> LEARNED = Set.of("limitsVersion", "limit", "available");

    private String networks;
    private String kafka;

    static List<String> releases() throws IOException {
        try (Stream<Path> files = Files.list(RELEASES)) {
            return files.filter(Files::isDirectory)
                    .map(release -> release.getFileName().toString())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatAReleaseStoredOpensWholeAndSellsOn(String release, @TempDir Path folder) throws Exception {
        unzip(RELEASES.resolve(release).resolve("data.zip"), folder);
        try (Child serve = new Child(
                folder.resolve("serve.log"),
                Bookgate.class,
                "serve",
                RELEASES.resolve("ferry.yaml"),
                RELEASES.resolve("shuttle.yaml"),
                "--data-dir=" + folder.resolve("data"),
                "--http-port=0",
                "--kafka-port=0",
                "--answer-retention=" + ANSWERS_KEPT)) {
            serve.start();
            await("ready")
                    .atMost(Deployment.PATIENCE)
                    .failFast(serve::checkAlive)
                    .until(() -> serve.log().contains("Ready at"));
            networks = find(serve.log(), "Ready at (http://[\\d.:]+\\d)") + "/v1/networks/";
            kafka = find(serve.log(), "Kafka at ([\\d.:]+\\d)");
            Map<String, JsonNode> answers = answers(release);

            everythingIsAsTheReleaseReportedIt(answers);
            aRepeatedLoadAddsNothing();
            earlierAnswersStillHold();
            theRoomThatWasLeftIsSold();
            learningGoesOn(answers.get("shuttle/limits"));
            boolean twoSpellings = release.equals("0.1.0");
            if (twoSpellings) {
                twoSpellingsOfAMomentStayApart();
                aDayThatDoesNotExistCanBeWoundUp();
            }

            JsonNode audit = Run.bookgate("audit", "--bootstrap-servers", kafka, "--wait=2m", "--format=json")
                    .json();
            assertThat(audit.get("faults"))
                    .map(fault ->
                            fault.get("kind").asText() + " " + fault.get("id").asText())
                    .isEqualTo(twoSpellings ? List.of("two-ids newer") : List.of());
            assertThat(audit.get("losses")).isEmpty();
            assertThat(audit.get("decisions")).isEqualTo(audit.get("requests"));
        }
    }

    private void everythingIsAsTheReleaseReportedIt(Map<String, JsonNode> answers) throws Exception {
        Instant recorded =
                Instant.parse(answers.get("ferry/overrides").get("at").asText());
        boolean freed = Instant.now().isAfter(recorded.plus(ANSWERS_KEPT.minusDays(1)));
        for (var answer : answers.entrySet()) {
            String path = answer.getKey();
            boolean gone = freed && (path.startsWith(CLOSED) || path.equals("ferry/periods"));
            if (!gone && !path.endsWith("/limits")) {
                assertHolds(path, get(path), answer.getValue(), path.contains("/bookings/") ? Set.of() : LEARNED);
            }
        }
        assertThat(get(CLOSED).get("status").asText()).isEqualTo("closed");
    }

    /** Answers may gain fields, and wrong results may be corrected. */
    private static void assertHolds(String place, JsonNode now, JsonNode before, Set<String> free) {
        if (before.isObject()) {
            before.properties().stream()
                    .filter(field -> !free.contains(field.getKey()))
                    .forEach(field -> assertHolds(
                            place + " " + field.getKey(), now.path(field.getKey()), field.getValue(), free));
        } else if (before.isArray()) {
            assertThat(now.size()).as("the length of %s", place).isEqualTo(before.size());
            for (int i = 0; i < before.size(); i++) {
                assertHolds(place + " " + i, now.get(i), before.get(i), free);
            }
        } else {
            assertThat(now.toString()).as(place).isEqualTo(CORRECTED.getOrDefault(place, before.toString()));
        }
    }

    private void aRepeatedLoadAddsNothing() throws Exception {
        JsonNode before = get("shuttle/periods/2026-05-04");
        Run load = Run.bookgate(
                "load",
                RELEASES.resolve("shuttle.yaml"),
                RELEASES.resolve("history.csv"),
                "--as-of=2026-04-01",
                "--bootstrap-servers=" + kafka,
                "--format=json");
        assertThat(load.code()).as(load.err()).isZero();
        assertThat(Stream.of("known", "booked", "cancelled", "turnedAway").map(load.json()::get))
                .map(JsonNode::asInt)
                .containsExactly(5, 0, 0, 0);
        assertHolds("after the load", get("shuttle/periods/2026-05-04"), before, LEARNED);
        assertThat(sold("shuttle/periods/2026-05-04")).isEqualTo(6);
    }

    private void earlierAnswersStillHold() throws Exception {
        String may = "ferry/periods/2027-05-01/bookings";
        assertThat(said("POST", may, "{'id':'party','class':'foot','quantity':2,'fare':18.5}"))
                .isEqualTo("accepted again");
        assertThat(said("PATCH", may + "/party", "{'changeId':'1','quantity':3}"))
                .isEqualTo("accepted again");
        assertThat(said("POST", may, "{'id':'too-many','class':'foot','quantity':9}"))
                .isEqualTo("ceiling again");
        assertThat(said("DELETE", may + "/gone", "")).isEqualTo("cancelled again");
        assertThat(said("POST", may, "{'id':'never-came','class':'foot'}")).isEqualTo("cancelled-first");
        assertThat(book(CLOSED, "too-late", 1)).isEqualTo("period-closed");
    }

    /** The deck has 6 places by an override, of which the party holds 3 and the return trip 1. */
    private void theRoomThatWasLeftIsSold() throws Exception {
        String may = "ferry/periods/2027-05-01";
        assertThat(said("POST", may + "/bookings", "{'id':'third-cabin','class':'any'}"))
                .isEqualTo("override");
        assertThat(book(may, "three", 3)).isEqualTo("ceiling");
        assertThat(book(may, "two", 2)).isEqualTo("accepted");
        assertThat(said("DELETE", may + "/bookings/return", "")).isEqualTo("cancelled");
        assertThat(book(may, "one", 1)).isEqualTo("accepted");
        assertThat(book("ferry/periods/2027-05-08", "all", 4)).isEqualTo("accepted");
    }

    private void learningGoesOn(JsonNode stored) throws Exception {
        JsonNode inForce = get("shuttle/limits");
        assertThat(inForce.get("aggregates").asInt()).isEqualTo(2);
        assertThat(inForce.get("version").asLong())
                .isGreaterThanOrEqualTo(stored.get("version").asLong());
        assertThat(said("POST", "shuttle/periods/2026-06-01/bookings", "{'id':'all','class':'saver','quantity':10}"))
                .isEqualTo("limit");
        assertThat(said("POST", "shuttle/periods/2026-05-04/close", "")).isEqualTo("closed");
        await("a refit on the two periods of the history and this one")
                .atMost(Deployment.PATIENCE)
                .until(() -> get("shuttle/limits").get("aggregates").asInt() == 3);
    }

    private void twoSpellingsOfAMomentStayApart() throws Exception {
        String older = "ferry/periods/2027-07-06T01:00";
        String newer = "ferry/periods/2027-07-05T23:00:00Z";
        assertThat(book("ferry/periods/2027-07-06T01:00:00", "third-spelling", 1))
                .isEqualTo("accepted");
        assertThat(book("ferry/periods/2027-07-05T23:00Z", "fourth-spelling", 1))
                .isEqualTo("ceiling");
        assertThat(List.of(sold(older), sold(newer))).containsExactly(4, 4);
        assertThat(said("DELETE", newer + "/bookings/newer", "")).isEqualTo("cancelled");
        assertThat(List.of(sold(older), sold(newer))).containsExactly(4, 0);
    }

    private void aDayThatDoesNotExistCanBeWoundUp() throws Exception {
        String day = "ferry/periods/2027-02-30";
        assertThat(said("DELETE", day + "/bookings/no-such-day", "")).isEqualTo("cancelled");
        assertThat(said("POST", day + "/close", "")).isEqualTo("closed");
    }

    private int sold(String period) throws Exception {
        return get(period).get("sold").asInt();
    }

    private String book(String period, String id, int quantity) throws Exception {
        return said("POST", period + "/bookings", "{'id':'" + id + "','class':'foot','quantity':" + quantity + "}");
    }

    /** A decision's reason, or else its outcome, and whether it is a repeat. The body has single quotes. */
    private String said(String method, String path, String body) throws Exception {
        JsonNode decision = call(method, path, body.replace('\'', '"'));
        return decision.get(decision.hasNonNull("reason") ? "reason" : "outcome")
                        .asText()
                + (decision.get("repeat").asBoolean() ? " again" : "");
    }

    private JsonNode get(String path) throws Exception {
        return call("GET", path, "");
    }

    private JsonNode call(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(networks + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Deployment.PATIENCE)
                .build();
        HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode())
                .as("%s %s: %s", method, path, response.body())
                .isEqualTo(200);
        return JSON.readTree(response.body());
    }

    private static Map<String, JsonNode> answers(String release) throws IOException {
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        for (String line : Files.readAllLines(RELEASES.resolve(release).resolve("answers.jsonl"))) {
            JsonNode noted = JSON.readTree(line);
            answers.put(noted.get("path").asText(), noted.get("answer"));
        }
        return answers;
    }

    private static String find(String log, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(log);
        assertThat(found.find()).as("%s in %s", pattern, log).isTrue();
        return found.group(1);
    }

    private static void unzip(Path archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path target = folder.resolve(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(target);
                } else {
                    Files.copy(zip, target);
                }
            }
        }
    }
}
