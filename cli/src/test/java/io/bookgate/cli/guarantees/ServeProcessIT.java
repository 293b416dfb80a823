package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.Ports;
import io.bookgate.cli.observe.Web;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.schemas.Topics;
import io.bookgate.web.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How {@code serve} and {@code demo} start and stop, seen from outside the process. */
@DisabledOnOs(OS.WINDOWS)
class ServeProcessIT {
    @TempDir
    Path folder;

    @Test
    void theDemoStartsAtFirstComeFirstServedEarnsMoreAndLeavesNothingBehind() throws IOException {
        try (Child demo = bookgate("demo", "--periods", 6, "--format", "csv", "--http-port", 0, "--kafka-port", 0)
                .start()) {
            awaitLine(demo, "until Ctrl-C");
            demo.signal("TERM");
            assertThat(demo.exitCode()).isZero();

            assertThat(demo.log())
                    .containsPattern("Console: http://127.0.0.1:\\d+/")
                    .contains("also has lakeside, a hotel")
                    .doesNotContain("WARN", "ERROR");
            List<Double> gains = demo.log()
                    .lines()
                    .filter(line -> line.startsWith("day-"))
                    .map(line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1)))
                    .toList();
            assertThat(gains).hasSize(6).startsWith(0.0);
            assertThat(gains.subList(1, 6)).allMatch(gain -> gain > 0.1);
            try (Stream<Path> left = Files.list(folder)) {
                assertThat(left.filter(file -> file.getFileName().toString().startsWith("bookgate-")))
                        .isEmpty();
            }
        }
    }

    @Test
    void optionsComeFromTheEnvironmentUnlessGivenAndLogsCanBeJson() throws IOException {
        int port = Ports.free();
        try (Child serve = bookgate("serve", "--http-port", port)) {
            serve.environment.putAll(Map.of(
                    "BOOKGATE_BOOTSTRAP_SERVERS", TestKafka.bootstrapServers(),
                    "BOOKGATE_TOPIC_PREFIX", TestKafka.freshTopics().prefix(),
                    "BOOKGATE_HTTP_PORT", "0",
                    "BOOKGATE_DATA_DIR", "elsewhere",
                    "BOOKGATE_ROLE", "gate",
                    "BOOKGATE_PARTITIONS", "1",
                    "BOOKGATE_LOG_FORMAT", "json",
                    "BOOKGATE_VERSION", "1.2"));
            awaitLine(serve.start(), "Ready at http://127.0.0.1:" + port);
            serve.signal("TERM");
            assertThat(serve.exitCode()).isZero();

            assertThat(folder.resolve("elsewhere/state")).isDirectory();
            for (String line : serve.log().lines().toList()) {
                JsonNode event = new ObjectMapper().readTree(line);
                assertThat(event.fieldNames()).toIterable().contains("time", "level", "message");
            }
        }
    }

    /** Of two instances with one id, Kafka stops the earlier. */
    @Test
    void aDeadUpdaterIsStartedAgainWhileSalesGoOnAndADeadGateEndsTheProcess() throws Exception {
        Topics topics = TestKafka.freshTopics();
        int port = Ports.free();
        Path network = Files.writeString(folder.resolve("bus.yaml"), """
                id: bus
                policy: fcfs
                resources: [{id: seats, capacity: 9}]
                classes: [{id: flex, fare: 10, routes: [[seats]]}]
                """);
        ControllerSettings.Builder twin = ControllerSettings.builder(TestKafka.config(), folder.resolve("twin"))
                .topics(topics)
                .instanceId("same")
                .httpPort(0);
        try (Child serve =
                bookgate("serve", network, "--http-port", port, "--instance-id", "same", "--partitions", 1)) {
            serve.environment.put("BOOKGATE_BOOTSTRAP_SERVERS", TestKafka.bootstrapServers());
            serve.environment.put("BOOKGATE_TOPIC_PREFIX", topics.prefix());
            awaitLine(serve.start(), "Ready at");

            Controller updater = Controller.start(twin.role(Role.UPDATER).build(), HttpServer::start);
            try (updater) {
                awaitLine(serve, "The updater has stopped");
                assertThat(Web.send(port, "GET", "/health/ready", "").statusCode())
                        .isEqualTo(200);
            }
            String booking = "{\"id\":\"A\",\"class\":\"flex\"}";
            assertThat(Web.send(port, "POST", "/v1/networks/bus/periods/p/bookings", booking)
                            .body())
                    .contains("accepted");
            await().atMost(Deployment.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    Web.send(port, "GET", "/metrics", "").body())
                            .contains("bookgate_running{application=\"updater\"} 1")
                            .containsPattern("bookgate_updater_failures_total [1-9]"));

            try (Controller gate = Controller.start(twin.role(Role.GATE).build(), HttpServer::start)) {
                assertThat(serve.exitCode()).as(serve.log()).isEqualTo(1);
                assertThat(serve.log()).contains("bookgate: The gate has stopped");
                assertThat(gate.live()).isTrue();
            }
        }
    }

    @Test
    void aWrongValueInTheEnvironmentIsNamedByItsVariable() {
        try (Child serve = bookgate("serve", "--http-port", 0, "--kafka-port", 0)) {
            serve.environment.putAll(Map.of("BOOKGATE_ROLE", "gait", "BOOKGATE_LOG_FORMAT", "json"));
            assertThat(serve.start().exitCode()).isEqualTo(2);
            assertThat(serve.log().lines())
                    .singleElement()
                    .asString()
                    .startsWith("{")
                    .contains("BOOKGATE_ROLE", "gait");
        }
    }

    @Test
    void aPortInUseIsOneMessage() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(refusal("--http-port", taken.getLocalPort(), "--kafka-port", 0))
                    .contains("Port " + taken.getLocalPort(), "already in use", "--http-port");
            assertThat(refusal("--http-port", 0, "--kafka-port", taken.getLocalPort()))
                    .contains("Port " + taken.getLocalPort(), "already in use", "--kafka-port");
        }
    }

    @Test
    void aLockedDataDirectoryIsOneMessage() {
        try (DataDirectory held = DataDirectory.open(folder.resolve("data"))) {
            assertThat(refusal("--http-port", 0, "--kafka-port", 0, "--data-dir", held.root()))
                    .contains(held.root().toString(), "locked");
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerIsOneMessage() throws IOException {
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + mute.getLocalPort();
            assertThat(refusal("--http-port", 0, "--bootstrap-servers", address, "--kafka-timeout", "2s"))
                    .contains("Cannot reach Kafka", address, "within 2 s", "raise --kafka-timeout");
        }
    }

    @Test
    void aTopicWithTheWrongCleanupPolicyIsOneMessage() throws Exception {
        Topics topics = TestKafka.freshTopics();
        create(new NewTopic(topics.networks(), 1, (short) 1));
        assertThat(refusalOn(topics)).contains(topics.networks(), "cleanup.policy", "compact");
    }

    @Test
    void topicsWithDifferentPartitionCountsAreOneMessage() throws Exception {
        Topics topics = TestKafka.freshTopics();
        create(new NewTopic(topics.requests(), 2, (short) 1), new NewTopic(topics.demand(), 1, (short) 1));
        assertThat(refusalOn(topics)).contains(topics.requests(), topics.demand(), "partition");
    }

    private static void create(NewTopic... topics) throws Exception {
        try (Admin admin = Admin.create(TestKafka.config())) {
            admin.createTopics(List.of(topics)).all().get();
        }
    }

    private String refusalOn(Topics topics) {
        return refusal(
                "--http-port",
                0,
                "--bootstrap-servers",
                TestKafka.bootstrapServers(),
                "--topic-prefix",
                topics.prefix());
    }

    /** The one line with which {@code serve} gives up. */
    private String refusal(Object... options) {
        try (Child serve = bookgate(
                        Stream.concat(Stream.of("serve"), Stream.of(options)).toArray())
                .start()) {
            assertThat(serve.exitCode()).as(serve.log()).isEqualTo(1);
            assertThat(serve.log().lines())
                    .singleElement()
                    .asString()
                    .startsWith("bookgate: ")
                    .doesNotContain("Exception");
            return serve.log();
        }
    }

    private Child bookgate(Object... args) {
        return new Child(folder.resolve(System.nanoTime() + ".log"), Bookgate.class, args);
    }

    private static void awaitLine(Child child, String text) {
        await().atMost(Deployment.PATIENCE.multipliedBy(2))
                .failFast(child::checkAlive)
                .until(() -> child.log().contains(text));
    }
}
