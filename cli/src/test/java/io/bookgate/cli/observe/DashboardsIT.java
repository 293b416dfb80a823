package io.bookgate.cli.observe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.Tools;
import io.bookgate.cli.broker.Ports;
import io.bookgate.cli.guarantees.Child;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real Prometheus, on the configuration in {@code deploy}, scraping a demo that sells until it is stopped. */
class DashboardsIT {
    private static final Path DEPLOY = Path.of("..", "deploy");
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    private static Child demo;
    private static Process prometheus;
    private static int demoPort;
    private static int prometheusPort;

    @BeforeAll
    static void start() throws IOException {
        Path program = Tools.require("prometheus");
        demo = new Child(
                folder.resolve("demo.log"),
                Bookgate.class,
                "demo",
                "--periods=100000",
                "--http-port=0",
                "--kafka-port=0");
        demo.start();
        Pattern console = Pattern.compile("Console: http://[^:]+:(\\d+)/");
        await().atMost(Deployment.PATIENCE)
                .failFast(demo::checkAlive)
                .until(() -> console.matcher(demo.log()).find());
        demoPort = Integer.parseInt(
                console.matcher(demo.log()).results().findFirst().orElseThrow().group(1));

        Files.copy(DEPLOY.resolve("prometheus/alerts.yml"), folder.resolve("alerts.yml"));
        Path token = Files.writeString(folder.resolve("token"), "the-demo-needs-none");
        String config = Files.readString(DEPLOY.resolve("prometheus/prometheus.yml"))
                .replace("controller:8080", "127.0.0.1:" + demoPort)
                .replace("/etc/bookgate/tokens/prometheus", token.toString())
                .replace("15s", "2s");
        prometheusPort = Ports.free();
        prometheus = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config),
                        "--storage.tsdb.path=" + folder.resolve("series"),
                        "--web.listen-address=127.0.0.1:" + prometheusPort)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
    }

    @AfterAll
    static void stop() {
        if (prometheus != null) {
            prometheus.destroyForcibly().onExit().join();
        }
        if (demo != null) {
            demo.close();
        }
    }

    @Test
    void everyQueryOfBothDashboardsReturnsData() throws IOException {
        Map<String, String> queries = new LinkedHashMap<>();
        for (String name : List.of("revenue", "service")) {
            JsonNode dashboard = JSON.readTree(
                    DEPLOY.resolve("grafana/dashboards/" + name + ".json").toFile());
            for (JsonNode panel : dashboard.get("panels")) {
                List<String> own = panel.findValuesAsText("expr");
                assertThat(own).as(panel.get("title").asText()).isNotEmpty();
                own.forEach(query -> queries.put(query, name + ": " + panel.get("title")));
            }
            String choices = dashboard.at("/templating/list/1/query").asText();
            queries.put(choices.replaceFirst("label_values\\((\\w+), (\\w+)\\)", "$1{$2!=\"\"}"), name + ": variable");
        }
        assertThat(queries).hasSizeGreaterThan(30);

        awaitData(queries);
    }

    @Test
    void everySeriesThatAnAlertReadsExists() throws IOException {
        Map<String, String> queries = new LinkedHashMap<>();
        names(Files.readString(DEPLOY.resolve("prometheus/alerts.yml"))).forEach(name -> queries.put(name, "alerts"));
        assertThat(queries).hasSizeGreaterThan(10);

        awaitData(queries);
    }

    @Test
    void theReferenceListsExactlyTheSeriesThatAreServed() throws IOException {
        Set<String> documented = names(Files.readString(Path.of("..", "docs", "reference", "metrics.md")));

        await().atMost(Deployment.PATIENCE).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            bookACoach();
            String served =
                    Web.get(demoPort, "/metrics").body().replaceAll("_seconds_(bucket|count|sum|max)", "_seconds");
            assertThat(names(served)).isEqualTo(documented);
        });
    }

    @Test
    void theDemosHotelHasAPastAndNewGuestsAndItsCoachLinesCustomersMove() {
        String hotel = "/v1/networks/lakeside";
        await().atMost(Deployment.PATIENCE).failFast(demo::checkAlive).untilAsserted(() -> {
            // The first guests may find the inn full, or too dear.
            assertThat(IntStream.rangeClosed(1, 10))
                    .anySatisfy(guest -> assertThat(Web.get(demoPort, hotel + "/stays/web-" + guest)
                                    .statusCode())
                            .isEqualTo(200));
            JsonNode nights =
                    JSON.readTree(Web.get(demoPort, hotel + "/rates").body()).path("house");
            assertThat(nights)
                    .anyMatch(night -> night.path("lastYear").asInt() > 0)
                    .anyMatch(night -> night.path("pickup7d").asInt() > 0)
                    .anyMatch(night -> night.path("forecast").asDouble()
                            > night.path("onBooks").asInt());
            assertThat(Web.get(demoPort, "/metrics").body())
                    .contains("bookgate_usual_rate{days=\"30\",network=\"lakeside\",product=\"garden\"}")
                    .contains("bookgate_recommended_rate{days=\"7\",network=\"express\",product=\"through\"}")
                    .containsPattern("bookgate_diversion_ratio\\{market=\"through\",network=\"express\"} 0\\.[2-9]");
        });
    }

    /** No network of the demo keeps selling a ladder, or is in shadow mode. A call that comes too early is made again at the next poll. */
    private static void bookACoach() throws IOException, InterruptedException {
        String coach = "/v1/networks/coach";
        if (Web.get(demoPort, coach).statusCode() == 404) {
            Web.send(demoPort, "PUT", coach, Files.readString(Path.of("..", "examples", "coach.yaml")));
        }
        Web.send(
                demoPort,
                "POST",
                coach + "/periods/p" + System.nanoTime() + "/bookings",
                "{\"id\":\"A\",\"ladder\":\"north\",\"maxFare\":99}");
        String trial = "/v1/networks/trial";
        if (Web.get(demoPort, trial).statusCode() == 404) {
            Web.send(demoPort, "PUT", trial, """
                    id: trial
                    mode: shadow
                    resources: [{id: r, capacity: 1}]
                    classes: [{id: c, fare: 1, routes: [[r]]}]
                    """);
        }
        Web.send(demoPort, "POST", trial + "/periods/p/close", "");
    }

    private static Set<String> names(String text) {
        return new TreeSet<>(Pattern.compile("bookgate_[a-z_]+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList());
    }

    /** Takes each query off the list once it has returned a number. */
    private static void awaitData(Map<String, String> queries) {
        await().atMost(Deployment.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .failFast(demo::checkAlive)
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> {
                    assertThat(Web.get(prometheusPort, "/-/ready").statusCode()).isEqualTo(200);
                    bookACoach();
                    for (String query : List.copyOf(queries.keySet())) {
                        if (returnsData(query)) {
                            queries.remove(query);
                        }
                    }
                    assertThat(queries).as("queries without data").isEmpty();
                });
    }

    private static boolean returnsData(String query) throws IOException, InterruptedException {
        String asGrafanaSendsIt = query.replace("$__rate_interval", "1m")
                .replace("$__range", "1h")
                .replace("$days", "7")
                .replace("$network", ".*")
                .replace("$instance", ".*");
        String body = Web.get(prometheusPort, "/api/v1/query?query=" + URLEncoder.encode(asGrafanaSendsIt, UTF_8))
                .body();
        JsonNode answer = JSON.readTree(body);
        if (!answer.path("status").asText().equals("success")) {
            throw new IllegalArgumentException(query + " gave " + body);
        }
        return answer.at("/data/result").findValues("value").stream()
                .anyMatch(sample -> sample.get(1).asText().matches("-?[0-9].*"));
    }
}
