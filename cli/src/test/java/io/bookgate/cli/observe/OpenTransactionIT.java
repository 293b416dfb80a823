package io.bookgate.cli.observe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.client.Clients;
import io.bookgate.controller.Role;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Records;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A transaction that another producer leaves open stops every committed reader of its partition. */
class OpenTransactionIT {

    @Test
    void itShowsAsLagBeforeTheGateAndAsUnreadinessAfterIt() throws Exception {
        try (Deployment gate =
                        new Deployment(settings -> settings.role(Role.GATE).partitions(1));
                Producer<byte[], byte[]> shop = open(gate.topics().requests());
                Producer<byte[], byte[]> stranger = open(gate.topics().decisions())) {
            gate.send(gate.topics().requests(), 0, "n", Records.write(Request.Book.of("n", "p", "1", "c", 1)));

            await().atMost(Deployment.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    sample(gate, "bookgate_lag_records{application=\"gate\",topic=\"requests\"}"))
                            .isEqualTo(2));
            assertThat(sample(gate, "bookgate_blocked_seconds{topic=\"requests\"}"))
                    .isPositive();
            shop.abortTransaction();

            await().atMost(Deployment.PATIENCE).until(() -> !gate.controller().ready());
            assertThat(Web.get(gate.controller().httpPort(), "/health/ready").body())
                    .contains("open transaction on " + gate.topics().decisions());
            assertThat(sample(gate, "bookgate_blocked_seconds{topic=\"decisions\"}"))
                    .isGreaterThan(15);
            assertThat(sample(gate, "bookgate_blocked_seconds{topic=\"requests\"}"))
                    .isZero();
            assertThat(gate.controller().live()).isTrue();

            stranger.abortTransaction();
            await().atMost(Deployment.PATIENCE).until(gate.controller()::ready);
            assertThat(gate.nextDecisions(1)).extracting(Decision::id).containsExactly("1");
        }
    }

    private static Producer<byte[], byte[]> open(String topic) throws Exception {
        Producer<byte[], byte[]> producer = new Clients(TestKafka.config())
                .producer(Map.of("transactional.id", topic, "transaction.timeout.ms", 600_000));
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(topic, 0, null, "{}".getBytes(UTF_8)))
                .get();
        return producer;
    }

    private static double sample(Deployment gate, String series) throws Exception {
        return Web.get(gate.controller().httpPort(), "/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElse(Double.NaN);
    }
}
