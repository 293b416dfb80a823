package io.bookgate.cli.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.guarantees.LogFile;
import io.bookgate.client.Clients;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.controller.kafka.SetupException;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.schemas.Topics;
import io.bookgate.web.HttpServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker with an authorizer and a policy for new topics, as managed ones have. */
class LockedDownKafkaIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    /** Those of docs/reference/kafka.md. */
    private static final List<String> LEAST_RIGHTS = List.of(
            "TOPIC READ",
            "TOPIC WRITE",
            "TOPIC CREATE",
            "TOPIC DESCRIBE_CONFIGS",
            "GROUP READ",
            "TRANSACTIONAL_ID WRITE");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Admin operator;

    @RegisterExtension
    final Log log = new Log();

    /** A topic's prefix says what it may not have. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            Map<String, String> settings = topic.configs();
            boolean managed = Long.parseLong(settings.getOrDefault("segment.bytes", "" + Long.MAX_VALUE)) < 50 << 20
                    || settings.containsKey("min.insync.replicas")
                    || settings.containsKey("message.timestamp.after.max.ms");
            if ((topic.topic().startsWith("managed") && managed)
                    || (topic.topic().startsWith("uncompacted") && settings.containsValue("compact"))) {
                throw new PolicyViolationException("Not on this plan.");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() {
        start(EmbeddedBroker.NEVER_RESTARTED);
    }

    private static void start(Map<String, String> timing) {
        Map<String, String> settings = new HashMap<>(timing);
        settings.put("listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN + " username=operator password=word user_operator=word user_bookgate=word;");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:operator;User:ANONYMOUS");
        settings.put("create.topic.policy.class.name", Policy.class.getName());
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, settings);
        operator = Admin.create(as("operator"));
    }

    @AfterAll
    static void stop() {
        operator.close();
        broker.close();
    }

    private static Map<String, Object> as(String user) {
        return Map.of(
                "bootstrap.servers",
                broker.bootstrapServers(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + " username=" + user + " password=word;");
    }

    private static void grant(String prefix, Stream<String> rights) throws Exception {
        List<AclBinding> bindings = rights.map(right -> right.split(" ", 2))
                .map(words -> new AclBinding(
                        new ResourcePattern(ResourceType.valueOf(words[0]), prefix, PatternType.PREFIXED),
                        new AccessControlEntry(
                                "User:bookgate", "*", AclOperation.valueOf(words[1]), AclPermissionType.ALLOW)))
                .toList();
        operator.createAcls(bindings).all().get();
        await().atMost(Deployment.PATIENCE)
                .until(() -> operator.describeAcls(AclBindingFilter.ANY)
                        .values()
                        .get()
                        .containsAll(bindings));
    }

    private static void prepare(Topics topics) throws Exception {
        try (Admin admin = Admin.create(as("bookgate"))) {
            TopicSetup.prepare(admin, topics, 1, broker.bootstrapServers());
        }
    }

    private static void startAndStop(Topics topics, Role role) throws InterruptedException {
        ControllerSettings settings = ControllerSettings.builder(as("bookgate"), folder.resolve("state"))
                .topics(topics)
                .role(role)
                .httpPort(0)
                .build();
        try (Controller controller = Controller.start(settings, HttpServer::start)) {
            assertThat(controller.awaitReady(Deployment.PATIENCE)).isTrue();
        }
    }

    /** An operator's producer, with one record in an open transaction. */
    private static Producer<byte[], byte[]> open(String transactionalId, ProducerRecord<byte[], byte[]> record)
            throws Exception {
        Producer<byte[], byte[]> producer =
                new Clients(as("operator")).producer(Map.of("transactional.id", transactionalId));
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(record).get();
        return producer;
    }

    /** Starts a controller for a network with one seat, and returns its answer to a booking. */
    private static String startAndBook(Topics topics, String id) throws Exception {
        ControllerSettings settings = ControllerSettings.builder(as("bookgate"), folder.resolve("state"))
                .topics(topics)
                .httpPort(0)
                .partitions(1)
                .networks(List.of(Deployment.network(
                        "{id: n, resources: [{id: r, capacity: 1}], classes: [{id: c, fare: 1, routes: [[r]]}]}")))
                .build();
        try (Controller controller = Controller.start(settings, HttpServer::start)) {
            assertThat(controller.awaitReady(Deployment.PATIENCE)).isTrue();
            HttpRequest booking = HttpRequest.newBuilder(URI.create(
                            "http://127.0.0.1:" + controller.httpPort() + "/v1/networks/n/periods/p/bookings"))
                    .POST(HttpRequest.BodyPublishers.ofString("{\"id\":\"" + id + "\",\"class\":\"c\"}"))
                    .build();
            HttpClient client = HttpClient.newHttpClient();
            return await().atMost(Deployment.PATIENCE)
                    .until(
                            () -> client.send(booking, HttpResponse.BodyHandlers.ofString()),
                            answer -> answer.statusCode() != 503)
                    .body();
        }
    }

    @Test
    void withTheLeastRightsAndWithoutRefusedSettingsItSellsAtAFirstAndASecondStart() throws Exception {
        Topics topics = new Topics("managed");
        grant(topics.prefix(), LEAST_RIGHTS.stream());

        assertThat(startAndBook(topics, "first")).contains("\"accepted\"");
        assertThat(log.take())
                .contains(
                        "refused the setting segment.bytes for managed.networks, managed.limits, managed.overrides, so")
                .contains("refused the setting message.timestamp.after.max.ms for managed.requests, so")
                .contains("refused the setting min.insync.replicas")
                .doesNotContain("setting retention", "lacks the right");
        assertThat(new TopicSettings(operator).of(topics.requests(), "retention.ms"))
                .isEqualTo("-1");

        assertThat(startAndBook(topics, "second")).contains("\"rejected\"");
    }

    @Test
    void rightsThatCoverOnlyTheFirstReleasesTopicsStillSell() throws Exception {
        for (String prefix : List.of("narrow.", "narrow-gate", "narrow-updater")) {
            grant(prefix, LEAST_RIGHTS.stream());
        }

        assertThat(startAndBook(new Topics("narrow"), "first")).contains("\"accepted\"");
        assertThat(log.take()).contains("WARN Topic narrow-network-files is missing", "Grant Create");
    }

    @Test
    void aRefusedSettingThatIsNeededStopsTheStartBeforeAnyTopicIsMade() throws Exception {
        grant("uncompacted", LEAST_RIGHTS.stream());

        assertThatThrownBy(() -> prepare(new Topics("uncompacted")))
                .hasMessageContainingAll("uncompacted.networks", "cleanup.policy=compact", "Not on this plan.");
        assertThat(operator.listTopics().names().get()).noneMatch(name -> name.startsWith("uncompacted"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            a, TOPIC,                  Read or Write on topic a.requests
            b, TOPIC READ,             Read on topic b.requests
            c, TOPIC WRITE,            Write on topic c.requests
            d, TOPIC CREATE,           Create on topic d.requests
            e, TOPIC DESCRIBE_CONFIGS, DescribeConfigs on topic e.requests
            f, GROUP READ,             Read on group f-gate
            g, TRANSACTIONAL_ID WRITE, Write on transactional id g-gate-*
            """)
    void aMissingRightIsNamed(String prefix, String withheld, String named) throws Exception {
        grant(prefix, LEAST_RIGHTS.stream().filter(right -> !right.startsWith(withheld)));

        assertThatThrownBy(() -> prepare(new Topics(prefix)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("lacks the right " + named);
    }

    @Test
    void anOldRequestsTopicThatMayNotBeChangedStopsTheStartWithTheRemedy() throws Exception {
        Topics topics = new Topics("old");
        new TopicSettings(operator).create(topics.requests(), Map.of());
        grant(topics.prefix(), LEAST_RIGHTS.stream());

        assertThatThrownBy(() -> prepare(topics))
                .hasMessageContainingAll("old.requests has retention.ms=604800000", "AlterConfigs", "retention.ms=-1");
    }

    @Test
    void aHangingTransactionThatMayNotBeEndedStopsOnlyTheRoleThatNeedsItsTopic() throws Exception {
        Topics topics = new Topics("hung");
        TopicSetup.prepare(operator, topics, 1, broker.bootstrapServers());
        try (Producer<byte[], byte[]> shop = open("hung-shop", new ProducerRecord<>(topics.requests(), new byte[1]))) {
            shop.abortTransaction();
            shop.beginTransaction();
            shop.send(new ProducerRecord<>(topics.deadLetters(), new byte[1])).get();
            shop.commitTransaction();
        }
        stop();
        new LogFile(folder.resolve("kafka"), new TopicPartition(topics.requests(), 0)).cutAtMarker(0);
        start(Map.of("broker.session.timeout.ms", "6000"));

        grant(topics.prefix(), Stream.of("TOPIC DESCRIBE", "TOPIC DESCRIBE_CONFIGS"));
        for (String own :
                List.of("-updater", "-network-files", ".networks", ".overrides", ".demand", ".limits", ".dead")) {
            grant(topics.prefix() + own, LEAST_RIGHTS.stream());
        }
        startAndStop(topics, Role.UPDATER);

        grant(topics.prefix(), LEAST_RIGHTS.stream());
        startAndStop(topics, Role.UPDATER);
        assertThat(log.take()).contains("can do without hung.requests-0");

        assertThatThrownBy(() -> startAndStop(topics, Role.GATE))
                .hasMessageContainingAll(
                        "hung.requests-0", "Alter on the cluster", "ClusterAction on Kafka 3.0 to 3.7");
    }

    @Test
    void aLiveTransactionThatMayNotBeListedIsWaitedFor() throws Exception {
        Topics topics = new Topics("live");
        grant(topics.prefix(), LEAST_RIGHTS.stream());
        prepare(topics);
        ProducerRecord<byte[], byte[]> controls = new ProducerRecord<>(topics.limits(), new byte[1], new byte[1]);
        controls.headers().add("bookgate.sequence", "updater-0:1".getBytes(UTF_8));

        try (Producer<byte[], byte[]> updater = open("unlisted", controls)) {
            FutureTask<Boolean> start = new FutureTask<>(() -> {
                startAndStop(topics, Role.GATE);
                return true;
            });
            new Thread(start).start();
            await().atMost(Deployment.PATIENCE)
                    .until(() -> start.isDone() || log.take().contains("Waiting up to"));
            assertThat(start).isNotDone();
            updater.commitTransaction();

            assertThat(start.get()).isTrue();
        }
        assertThat(log.take()).doesNotContain("lacked the marker");
    }
}
