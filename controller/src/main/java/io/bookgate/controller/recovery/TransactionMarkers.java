package io.bookgate.controller.recovery;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.internals.CommitMarker;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.ClusterAuthorizationException;

/** Writes the marker that ends a transaction on one partition. */
final class TransactionMarkers {
    private final Admin admin;
    private final Map<String, Object> kafka;

    TransactionMarkers(Admin admin, Map<String, Object> kafka) {
        this.admin = admin;
        this.kafka = kafka;
    }

    /**
     * Writes the marker, or throws {@link RecoveryException} if Kafka refuses. If a right is missing, the message
     * suggests running {@code command} as a user who has it.
     */
    void write(Hanging hanging, boolean commit, String command) throws InterruptedException {
        try {
            if (commit) {
                commit(hanging);
            } else {
                abort(hanging);
            }
        } catch (ExecutionException | ApiException | IOException e) {
            Throwable cause = e instanceof ExecutionException ? requireNonNull(e.getCause()) : e;
            String remedy = cause instanceof ClusterAuthorizationException
                    ? ". Ending it takes the right Alter on the cluster, or ClusterAction on Kafka 3.0 to 3.7. Run this"
                            + " as a Kafka user who has it, and start again: " + command
                    : ". Kafka did not end it (" + cause.getMessage() + "). Start again.";
            throw new RecoveryException(hanging.describe() + remedy, e);
        }
    }

    private void abort(Hanging hanging) throws ExecutionException, InterruptedException {
        ProducerState producer = hanging.producer();
        admin.abortTransaction(new AbortTransactionSpec(
                        hanging.partition(),
                        producer.producerId(),
                        (short) producer.producerEpoch(),
                        producer.coordinatorEpoch().orElse(0)))
                .all()
                .get();
    }

    private void commit(Hanging hanging) throws ExecutionException, InterruptedException, IOException {
        ProducerState producer = hanging.producer();
        int epoch = producer.producerEpoch();
        if (!hanging.ours() && hanging.coordinator() != null) {
            // The audit treats a late marker from two epochs back as an unproved commit. This commit is proved, so its
            // marker gets a more recent epoch.
            epoch = Math.max(epoch, hanging.coordinator().producerEpoch() - 1);
        }
        new CommitMarker(kafka).write(leader(hanging.partition()), hanging.partition(), producer, epoch);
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
}
