package io.bookgate.controller.recovery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.ClientRequest;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.DefaultHostResolver;
import org.apache.kafka.clients.ManualMetadataUpdater;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.NetworkClientUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest.TxnMarkerEntry;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/**
 * Writes the marker that ends a transaction on one partition. It sends the request of {@link Admin#abortTransaction}
 * through Kafka's internal client, because that method cannot commit, and an abort would take back published decisions.
 */
final class TransactionMarkers {
    private static final int PATIENCE_MILLIS = 30_000;

    private final Admin admin;
    private final Map<String, Object> kafka;

    TransactionMarkers(Admin admin, Map<String, Object> kafka) {
        this.admin = admin;
        this.kafka = kafka;
    }

    void write(TopicPartition partition, ProducerState producer, boolean commit)
            throws ExecutionException, InterruptedException {
        TxnMarkerEntry marker = new TxnMarkerEntry(
                producer.producerId(),
                (short) producer.producerEpoch(),
                producer.coordinatorEpoch().orElse(0),
                TransactionResult.forId(commit),
                List.of(partition),
                (short) 0);
        String hangs = partition + " has a hanging transaction at offset "
                + producer.currentTransactionStartOffset().orElseThrow() + ", which holds up all its readers";
        Errors error;
        try {
            error = send(leader(partition), marker);
        } catch (IOException e) {
            throw new RecoveryException(hangs + ", and its broker did not answer. Start Bookgate again.", e);
        }
        if (error == Errors.CLUSTER_AUTHORIZATION_FAILED) {
            throw new RecoveryException(hangs + ". Start Bookgate once as a user with the right Alter on the cluster.");
        }
        if (error != Errors.NONE) {
            throw new RecoveryException(hangs + ". Kafka refused to end it: " + error.message() + " Start again.");
        }
    }

    private Node leader(TopicPartition partition) throws ExecutionException, InterruptedException {
        String topic = partition.topic();
        return requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic))
                .partitions()
                .get(partition.partition())
                .leader();
    }

    private Errors send(Node leader, TxnMarkerEntry marker) throws IOException {
        try (Metrics metrics = new Metrics();
                NetworkClient client = connect(leader, metrics)) {
            if (!NetworkClientUtils.awaitReady(client, leader, Time.SYSTEM, PATIENCE_MILLIS)) {
                throw new IOException("No connection to " + leader);
            }
            ClientRequest request = client.newClientRequest(
                    leader.idString(),
                    new WriteTxnMarkersRequest.Builder(List.of(marker)),
                    Time.SYSTEM.milliseconds(),
                    true);
            return NetworkClientUtils.sendAndReceive(client, request, Time.SYSTEM)
                    .responseBody()
                    .errorCounts()
                    .keySet()
                    .iterator()
                    .next();
        }
    }

    private NetworkClient connect(Node broker, Metrics metrics) {
        return ClientUtils.createNetworkClient(
                new AdminClientConfig(kafka),
                List.of(broker.host() + ":" + broker.port()),
                "bookgate-recovery",
                metrics,
                "recovery",
                new LogContext(),
                new ApiVersions(),
                Time.SYSTEM,
                1,
                PATIENCE_MILLIS,
                null,
                new ManualMetadataUpdater(List.of(broker)),
                new DefaultHostResolver(),
                null,
                null);
    }
}
