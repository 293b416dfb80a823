package io.bookgate.audit;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeProducersResult.PartitionProducerState;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Finds transactions of requests that were committed by someone other than their sender. The records look like any
 * others, but the marker's timestamp reveals it: a coordinator writes all markers of a transaction before its producer
 * may begin the next.
 */
final class ForcedCommits {
    /** The marker and the start of the next transaction get their timestamps from different brokers. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(2);

    private ForcedCommits() {}

    static void find(Clients clients, AuditedTopics reader, Topics topics, Findings findings) {
        List<TopicPartition> partitions = reader.partitions(topics.requests());
        Admin admin = clients.admin();
        try {
            // Query the partitions first, so that a producer that continues meanwhile cannot make a marker look late.
            Map<TopicPartition, PartitionProducerState> writers =
                    join(admin.describeProducers(partitions).all());
            Set<Long> ids = new HashSet<>();
            writers.values().forEach(on -> on.activeProducers().forEach(writer -> ids.add(writer.producerId())));
            Map<Long, TransactionDescription> latest = latestTransactions(admin, ids);
            writers.forEach((partition, on) -> on.activeProducers().stream()
                    .filter(writer -> endedLate(writer, latest.get(writer.producerId())))
                    .forEach(writer -> report(partition, writer, reader, findings)));
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof ApiException) || e.getCause() instanceof TimeoutException) {
                throw e.getCause() instanceof KafkaException cause ? cause : e;
            }
            findings.unchecked("topics for forced commits, since Kafka does not describe their producers");
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Map<Long, TransactionDescription> latestTransactions(Admin admin, Set<Long> producers) {
        Map<Long, TransactionDescription> latest = new HashMap<>();
        // An empty filter would list every transaction of the cluster.
        if (!producers.isEmpty()) {
            ListTransactionsOptions those = new ListTransactionsOptions().filterProducerIds(producers);
            List<String> names = join(admin.listTransactions(those).all()).stream()
                    .map(TransactionListing::transactionalId)
                    .toList();
            join(admin.describeTransactions(names).all()).values().forEach(each -> latest.put(each.producerId(), each));
        }
        return latest;
    }

    /**
     * Whether a producer's last marker was written after its next transaction began. Ending a transaction may raise the
     * epoch by one, so only a rise of two shows that there is a later transaction.
     */
    private static boolean endedLate(ProducerState writer, @Nullable TransactionDescription latest) {
        return latest != null
                && writer.currentTransactionStartOffset().isEmpty()
                && latest.producerEpoch() >= writer.producerEpoch() + 2
                && latest.transactionStartTimeMs().stream()
                        .anyMatch(begun -> writer.lastTimestamp() > begun + CLOCK_SKEW.toMillis());
    }

    /**
     * Reports a late marker. Kafka does not say which records a marker ended, so it is certain to be a commit only if
     * the partition has no aborted record at all.
     */
    private static void report(
            TopicPartition partition, ProducerState writer, AuditedTopics reader, Findings findings) {
        if (reader.hasAborted(partition)) {
            findings.unchecked("transactions of requests that were ended in their sender's place, perhaps by an abort");
        } else {
            findings.fault(
                    Fault.Kind.FORCED_COMMIT,
                    partition.topic() + " partition " + partition.partition() + " has a transaction of producer "
                            + writer.producerId() + " that someone else committed at "
                            + Instant.ofEpochMilli(writer.lastTimestamp()) + ", and that the sender may have aborted");
        }
    }

    private static <T> T join(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }
}
