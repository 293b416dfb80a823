package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the partitions and the transaction coordinators each know of the producers. */
final class Producers {
    static final String OFFSETS = "__consumer_offsets";

    private static final Logger LOG = LoggerFactory.getLogger(Producers.class);

    private final Admin admin;
    private final Topics topics;

    Producers(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
    }

    List<ProducerState> on(TopicPartition partition) throws ExecutionException, InterruptedException {
        return admin.describeProducers(List.of(partition))
                .partitionResult(partition)
                .get()
                .activeProducers();
    }

    /** Null if the coordinator has forgotten the producer, or does not tell us. */
    @Nullable
    TransactionListing listing(long producerId) throws ExecutionException, InterruptedException {
        ListTransactionsOptions one = new ListTransactionsOptions().filterProducerIds(List.of(producerId));
        return admin.listTransactions(one).all().get().stream().findFirst().orElse(null);
    }

    TransactionDescription describe(TransactionListing listing) throws ExecutionException, InterruptedException {
        String id = listing.transactionalId();
        return admin.describeTransactions(List.of(id)).description(id).get();
    }

    /** Whether Kafka has no authorizer. An authorizer silently hides the transactions that a user may not describe. */
    boolean allAreListed() throws InterruptedException {
        try {
            admin.describeAcls(AclBindingFilter.ANY).values().get();
            return false;
        } catch (ExecutionException e) {
            return e.getCause() instanceof SecurityDisabledException;
        }
    }

    /** Whether the end of every transaction raises the epoch of a client as new as ours (KIP-890, from Kafka 4.0). */
    boolean epochPerTransaction() throws ExecutionException, InterruptedException {
        FinalizedVersionRange version = admin.describeFeatures()
                .featureMetadata()
                .get()
                .finalizedFeatures()
                .get("transaction.version");
        return version != null && version.maxVersionLevel() >= 2;
    }

    /** Where Kafka keeps the offsets of the two groups; none if we may not look there. */
    List<TopicPartition> offsetsPartitions() throws ExecutionException, InterruptedException {
        try {
            Set<TopicPartition> partitions = new HashSet<>();
            for (var topic :
                    admin.describeTopics(List.of(OFFSETS)).allTopicNames().get().values()) {
                for (Application application : Application.values()) {
                    int code = application.id(topics).hashCode();
                    int hash = code == Integer.MIN_VALUE ? 0 : Math.abs(code);
                    partitions.add(new TopicPartition(
                            OFFSETS, hash % topic.partitions().size()));
                }
            }
            admin.describeProducers(partitions).all().get();
            return List.copyOf(partitions);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw e;
            }
            LOG.debug("{} is not open to inspection", OFFSETS, e);
            return List.of();
        }
    }

    /**
     * The transactional ids whose coordinator has lost their latest epochs. The partitions refuse the coordinator's
     * markers as out of date, so these ids may never be able to finish a transaction or start another.
     */
    List<String> withLostEpochs(List<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        List<TopicPartition> all = new ArrayList<>(partitions);
        all.addAll(offsetsPartitions());
        Map<Long, Integer> epochs = new HashMap<>();
        for (var partition : admin.describeProducers(all).all().get().values()) {
            partition
                    .activeProducers()
                    .forEach(each -> epochs.merge(each.producerId(), each.producerEpoch(), Math::max));
        }
        if (epochs.isEmpty()) {
            return List.of(); // An empty filter would list every transaction of the cluster.
        }
        List<String> ids = new ArrayList<>();
        ListTransactionsOptions those = new ListTransactionsOptions().filterProducerIds(epochs.keySet());
        for (TransactionListing listing : admin.listTransactions(those).all().get()) {
            TransactionDescription now = describe(listing);
            if (now.producerEpoch() < epochs.getOrDefault(now.producerId(), 0)) {
                ids.add(listing.transactionalId());
            }
        }
        return ids;
    }
}
