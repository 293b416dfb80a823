package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.client.Clients;
import io.bookgate.controller.Role;
import io.bookgate.controller.internals.ThreadIds;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.recovery.AbandonedTransactions;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Whose open transactions a gate ends when it takes over. None of them would time out while the test runs. */
class AbandonedTransactionsIT {
    private final Clients clients = new Clients(TestKafka.config());
    private final List<Producer<byte[], byte[]>> producers = new ArrayList<>();

    @AfterEach
    void closeProducers() {
        producers.forEach(producer -> producer.close(Duration.ZERO));
    }

    @Test
    void onlyThoseOfItsOwnThreadsThatHaveLeftTheGroupAreAborted() throws Exception {
        Network network = Deployment.network(Shoppers.NETWORK_FILE.replace("%s", "north"));
        try (Deployment gate =
                        new Deployment(settings -> settings.role(Role.GATE).instanceId("here"), network);
                Admin admin = clients.admin()) {
            Topics topics = gate.topics();
            String group = Application.GATE.id(topics);
            String thread = "-" + UUID.randomUUID() + "-1";
            Producer<byte[], byte[]> gone = open(group + thread + "@gone-1", topics.decisions());
            List<Producer<byte[], byte[]>> live = Stream.of(
                            group + thread + "@here-1",
                            Application.UPDATER.id(topics) + thread + "@gone-1",
                            group + "-two-gate" + thread + "@gone-1",
                            group + thread,
                            group + "-recovery",
                            topics.prefix() + "-shop")
                    .map(id -> open(id, topics.deadLetters()))
                    .toList();

            assertThat(new AbandonedTransactions(admin, Application.GATE, topics).abort())
                    .isSubsetOf(group + thread + "@gone-1");

            assertThatThrownBy(gone::commitTransaction).isInstanceOf(KafkaException.class);
            live.forEach(Producer::commitTransaction);

            // A gate does so by itself, and its answers are then no longer held up.
            open(group + thread + "@gone-2", topics.decisions());
            gate.restart();
            for (int partition = 0; partition < Shoppers.PARTITIONS; partition++) {
                Request book = Request.Book.of("north", "p", "b" + partition, "saver", 1);
                gate.send(topics.requests(), partition, "north", Records.write(book));
            }
            assertThat(gate.nextDecisions(2)).extracting(Decision::outcome).containsOnly(Outcome.ACCEPTED);

            // If Streams named its threads otherwise, their own transactions would seem abandoned.
            List<String> members =
                    admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                            .map(member -> member.groupInstanceId().orElseThrow())
                            .toList();
            assertThat(admin.listTransactions().all().get().stream()
                            .map(TransactionListing::transactionalId)
                            .filter(id -> ThreadIds.isOf(group, id) && !id.contains(thread))
                            .map(id -> ThreadIds.member(group, id)))
                    .isNotEmpty()
                    .isSubsetOf(members);
        }
    }

    /** A producer with an open transaction on the partition of the network. */
    private Producer<byte[], byte[]> open(String transactionalId, String topic) {
        Producer<byte[], byte[]> producer =
                clients.producer(Map.of("transactional.id", transactionalId, "transaction.timeout.ms", 600_000));
        producers.add(producer);
        producer.initTransactions();
        producer.beginTransaction();
        var unused = producer.send(new ProducerRecord<>(topic, "north".getBytes(UTF_8), new byte[1]));
        producer.flush();
        return producer;
    }
}
