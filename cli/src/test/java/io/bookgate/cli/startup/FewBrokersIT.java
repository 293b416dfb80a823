package io.bookgate.cli.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.broker.Ports;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.schemas.Topics;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A cluster with Kafka's default of three replicas for its own topics, and fewer brokers up than that. */
class FewBrokersIT {
    @RegisterExtension
    final Log log = new Log();

    @TempDir
    Path folder;

    private final Map<String, String> common = new HashMap<>(EmbeddedBroker.NEVER_RESTARTED);
    private EmbeddedBroker first;
    private Admin admin;

    @BeforeEach
    void start() {
        common.putAll(Map.of(
                "transaction.state.log.replication.factor", "3",
                "transaction.state.log.min.isr", "2",
                "transaction.state.log.num.partitions", "1",
                "offsets.topic.replication.factor", "3",
                "offsets.topic.num.partitions", "1",
                "log.cleaner.dedupe.buffer.size", "" + (8 << 20)));
        common.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        common.put("allow.everyone.if.no.acl.found", "true");
        first = EmbeddedBroker.start(folder.resolve("1"), 0, common);
        admin = Admin.create(Map.of("bootstrap.servers", first.bootstrapServers()));
    }

    @AfterEach
    void stop() {
        admin.close();
        first.close();
    }

    private KafkaRaftServer join(int node) throws Exception {
        String logs = folder.resolve("" + node).toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(node)
                .setClusterId(admin.describeCluster().clusterId().get())
                .setControllerListenerName("CONTROLLER")
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .run();
        ConfigResource controller = new ConfigResource(ConfigResource.Type.BROKER, "1");
        String voters = admin.describeConfigs(List.of(controller))
                .all()
                .get()
                .get(controller)
                .get("controller.quorum.voters")
                .value();
        Map<String, String> settings = new HashMap<>(common);
        settings.putAll(Map.of(
                "process.roles",
                "broker",
                "node.id",
                "" + node,
                "log.dirs",
                logs,
                "listeners",
                "CLIENT://127.0.0.1:" + Ports.free(),
                "listener.security.protocol.map",
                "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "CLIENT",
                "controller.listener.names",
                "CONTROLLER",
                "controller.quorum.voters",
                voters));
        KafkaRaftServer broker = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        broker.startup();
        return broker;
    }

    private void awaitBrokers(int count) {
        await().atMost(Deployment.PATIENCE)
                .until(() -> admin.describeCluster().nodes().get().size() == count);
    }

    @Test
    void aLoneBrokerThatCannotHoldTransactionsIsRefusedWithTheRemedy() throws Exception {
        assertThatThrownBy(() -> TopicSetup.prepare(admin, Topics.DEFAULT, 1, first.bootstrapServers()))
                .hasMessageContainingAll(
                        "1 broker up and transaction.state.log.replication.factor=3",
                        "transaction.state.log.replication.factor=1",
                        "transaction.state.log.min.isr=1",
                        "offsets.topic.replication.factor=1");
        assertThat(admin.listTopics().names().get()).isEmpty();
    }

    @Test
    void oneThatHidesItsSettingsGetsTheSameRemedyAsSoonAsItFailsToCoordinate() throws Exception {
        admin.createAcls(List.of(onCluster(AclOperation.ALL, AclPermissionType.ALLOW)))
                .all()
                .get();
        admin.createAcls(List.of(onCluster(AclOperation.DESCRIBE_CONFIGS, AclPermissionType.DENY)))
                .all()
                .get();
        await().atMost(Deployment.PATIENCE)
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().size() == 2);
        FutureTask<TopicLayout> start =
                new FutureTask<>(() -> TopicSetup.prepare(admin, Topics.DEFAULT, 1, first.bootstrapServers()));

        new Thread(start).start();

        try {
            await().atMost(Deployment.PATIENCE)
                    .untilAsserted(() -> assertThat(log.take())
                            .contains("WARN Kafka is not coordinating", "transaction.state.log.replication.factor=1"));
        } finally {
            start.cancel(true);
            admin.close(Duration.ZERO);
        }
    }

    private static AclBinding onCluster(AclOperation operation, AclPermissionType permission) {
        return new AclBinding(
                new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL),
                new AccessControlEntry("User:ANONYMOUS", "*", operation, permission));
    }

    @Test
    void aFirstStartWhileABrokerIsDownStillGivesThreeReplicasAndFewerGetAWarning() throws Exception {
        KafkaRaftServer second = join(2);
        try {
            KafkaRaftServer third = join(3);
            awaitBrokers(3);
            third.shutdown();
            awaitBrokers(2);

            int replicas = TopicSetup.prepare(admin, Topics.DEFAULT, 1, first.bootstrapServers())
                    .replicas();

            assertThat(replicas).isEqualTo(3);
            assertThat(new TopicSettings(admin).of(Topics.DEFAULT.decisions(), "min.insync.replicas"))
                    .isEqualTo("2");
            assertThat(log.take()).contains("have 3 replicas, and Kafka has 2 brokers up");

            Topics thin = new Topics("thin");
            new TopicSettings(admin).create(thin.requests(), Map.of());
            TopicSetup.prepare(admin, thin, 1, first.bootstrapServers());
            assertThat(log.take()).contains("replication factor of 1, not 3", "kafka-reassign-partitions.sh");
        } finally {
            second.shutdown();
        }
    }
}
