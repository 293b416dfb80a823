package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.cli.TopicClient;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.store.Packer;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.HttpServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a gate does with all that was written while it was away. */
class CatchingUpIT {
    @Test
    void aBacklogIsDecidedUnderNetworksAndControlsThatWerePublishedAfterItOnAnyPartition() {
        try (Deployment deployment = new Deployment(settings -> settings.role(Role.GATE))) {
            deployment.controller().close();
            Topics topics = deployment.topics();
            TopicLayout layout = new TopicLayout(topics, deployment.controller().partitions(), 1, 0);
            for (String network : List.of("home", "astray", "never")) {
                for (String id : List.of("1", "2")) {
                    byte[] request = Records.write(Request.Book.of(network, "p", id, "c", 1));
                    deployment.send(topics.requests(), null, network, request);
                }
            }
            for (String network : List.of("home", "astray")) {
                Controls one = Controls.of(network, 7, Policy.MSG, Restrictions.ofLimits(Map.of("c", 1)));
                deployment.send(topics.limits(), null, network, Records.write(one));
            }
            deployment.send(topics.networks(), null, "home", network("home"));
            deployment.send(topics.networks(), 1 - layout.partitionOf("astray"), "astray", network("astray"));

            deployment.restart();

            assertThat(deployment.nextDecisions(6))
                    .extracting(Decision::network, Decision::id, Decision::reason, Decision::limitsVersion)
                    .containsExactlyInAnyOrder(
                            tuple("home", "1", null, 7L),
                            tuple("home", "2", Reason.LIMIT, 7L),
                            tuple("astray", "1", null, 7L),
                            tuple("astray", "2", Reason.LIMIT, 7L),
                            tuple("never", "1", Reason.UNKNOWN_NETWORK, 0L),
                            tuple("never", "2", Reason.UNKNOWN_NETWORK, 0L));
        }
    }

    @Test
    void aRestoreFailsOnlyReadinessAndAThreadThatDiesFailsLiveness(@TempDir Path emptyState) throws Exception {
        try (Deployment deployment =
                new Deployment(settings -> settings.role(Role.GATE).partitions(1))) {
            deployment.controller().close();
            String changelog = Application.GATE.changelog(deployment.topics());
            Map<String, Object> kafka = TestKafka.config();
            kafka.put("transactional.id", changelog);
            try (var producer = new KafkaProducer<>(kafka, new ByteArraySerializer(), new ByteArraySerializer())) {
                // A restore cannot end while a transaction on the changelog is open. This one holds a later format.
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(
                                changelog, Packer.key('N').name("n").bytes(), new byte[] {99}))
                        .get();
                ControllerSettings settings = ControllerSettings.builder(TestKafka.config(), emptyState)
                        .topics(deployment.topics())
                        .role(Role.GATE)
                        .httpPort(0)
                        .build();
                try (Controller restoring = Controller.start(settings, HttpServer::start)) {
                    assertThat(restoring.awaitReady(Duration.ofSeconds(2))).isFalse();
                    assertThat(restoring.live()).isTrue();

                    producer.commitTransaction();

                    await().atMost(Deployment.PATIENCE).until(() -> !restoring.live());
                    assertThat(restoring.ready()).isFalse();
                    assertThat(restoring.failure().get()).hasStackTraceContaining("Run the release that wrote it");
                }
            }
        }
    }

    @Test
    void localStateDoesNotOutliveItsTopics() throws Exception {
        try (Deployment deployment = new Deployment(
                        settings -> settings.role(Role.GATE).partitions(1), NetworkFile.fromRecord(network("n")));
                Admin admin = Admin.create(TestKafka.config())) {
            Topics topics = deployment.topics();
            byte[] request = Records.write(Request.Book.of("n", "p", "1", "c", 1));
            deployment.send(topics.requests(), null, "n", request);
            deployment.nextDecisions(1);
            deployment.controller().close();
            List<String> all = List.of(Application.GATE.changelog(topics), topics.requests(), topics.decisions());
            admin.deleteTopics(all).all().get();
            await().atMost(Deployment.PATIENCE)
                    .until(() -> admin.listTopics().names().get().stream().noneMatch(all::contains));

            deployment.restart();

            try (TopicClient afresh = new TopicClient()) {
                afresh.send(topics.requests(), null, "n", request);
                assertThat(afresh.next(topics.decisions(), 1))
                        .map(record -> Records.readDecision(record.value()))
                        .extracting(Decision::reason, Decision::repeat)
                        .containsExactly(tuple(null, false));
            }
        }
    }

    private static byte[] network(String id) {
        return NetworkFile.toJson(Network.builder(id)
                .resources(List.of(Resource.of("r", 9)))
                .classes(List.of(BookingClass.of("c", 1, "r")))
                .build());
    }
}
