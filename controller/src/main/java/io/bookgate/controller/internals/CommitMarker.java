package io.bookgate.controller.internals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.ClientRequest;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.DefaultHostResolver;
import org.apache.kafka.clients.ManualMetadataUpdater;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.NetworkClientUtils;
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
 * Writes the marker that commits a transaction on one partition, through Kafka's internal client. {@code Admin} can
 * only abort, and aborting a transaction whose commit marker was lost would take back answers that shops have read.
 */
public final class CommitMarker {
    private static final int PATIENCE_MILLIS = 30_000;

    private final Map<String, Object> kafka;

    public CommitMarker(Map<String, Object> kafka) {
        this.kafka = kafka;
    }

    /** Throws Kafka's {@code ApiException} if the partition's leader refuses. */
    public void write(Node leader, TopicPartition partition, ProducerState producer, int epoch) throws IOException {
        TxnMarkerEntry marker = new TxnMarkerEntry(
                producer.producerId(),
                (short) epoch,
                producer.coordinatorEpoch().orElse(0),
                TransactionResult.COMMIT,
                List.of(partition),
                (short) 0);
        send(leader, marker).maybeThrow();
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
