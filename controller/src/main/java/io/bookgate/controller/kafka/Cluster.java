package io.bookgate.controller.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The brokers and their settings. A managed Kafka may not reveal any settings. */
public final class Cluster {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);

    private static final String TRANSACTION_REPLICAS = "transaction.state.log.replication.factor";
    private static final String TRANSACTION_IN_SYNC = "transaction.state.log.min.isr";
    private static final String OFFSET_REPLICAS = "offsets.topic.replication.factor";

    private final Admin admin;
    private final int up;
    private final Config settings;

    public Cluster(Admin admin) throws ExecutionException, InterruptedException {
        this.admin = admin;
        Collection<Node> nodes = admin.describeCluster().nodes().get();
        up = nodes.size();
        settings = settingsOf(admin, nodes);
    }

    private static Config settingsOf(Admin admin, Collection<Node> nodes) throws InterruptedException {
        try {
            if (!nodes.isEmpty()) {
                ConfigResource broker = new ConfigResource(
                        ConfigResource.Type.BROKER, nodes.iterator().next().idString());
                return requireNonNull(
                        admin.describeConfigs(List.of(broker)).all().get().get(broker));
            }
        } catch (ExecutionException e) {
            LOG.debug("The broker does not tell its settings", e);
        }
        return new Config(List.of());
    }

    /** The longest time-out that any producer may have. Kafka's default is assumed if the setting is hidden. */
    public Duration longestTransaction() {
        return Duration.ofMillis(number("transaction.max.timeout.ms").orElse(900_000));
    }

    /** How often Kafka looks for transactions that have timed out. */
    public Duration transactionSweep() {
        return Duration.ofMillis(number("transaction.abort.timed.out.transaction.cleanup.interval.ms")
                .orElse(10_000));
    }

    /**
     * Fails if Kafka has too few brokers for its internal topics. It creates them on first use, and if it cannot, its
     * clients wait without an error.
     */
    void requireRoomForOwnTopics() throws SetupException, InterruptedException {
        requireRoom("__transaction_state", TRANSACTION_REPLICAS);
        requireRoom("__consumer_offsets", OFFSET_REPLICAS);
    }

    private void requireRoom(String topic, String setting) throws SetupException, InterruptedException {
        int replicas = number(setting).orElse(0);
        if (replicas > up && replicas > registered() && knownToBeMissing(topic)) {
            throw new SetupException(
                    "Kafka cannot create its topic " + topic + ", since it has " + brokers() + " and " + setting + "="
                            + replicas + ". " + remedy(),
                    null);
        }
    }

    /** What to tell the user if Kafka's coordinators do not answer; empty if nothing points to its settings. */
    Optional<String> doubt() {
        // Assume Kafka's default of three if the setting is hidden.
        boolean enough = List.of(TRANSACTION_REPLICAS, TRANSACTION_IN_SYNC, OFFSET_REPLICAS).stream()
                .allMatch(setting -> number(setting).orElse(3) <= up);
        return enough
                ? Optional.empty()
                : Optional.of("Kafka is not coordinating transactions and groups. It has " + brokers()
                        + ", and by default it needs 3 for that. " + remedy());
    }

    /** Warns if topics have fewer replicas than the cluster is meant for, or more than can be in sync. */
    void checkReplicas(String topics, int replicas) {
        int meant = Math.min(
                TopicCreation.REPLICAS, Math.max(up, number(OFFSET_REPLICAS).orElse(TopicCreation.REPLICAS)));
        if (replicas < meant) {
            LOG.warn(
                    "The topics {} have a replication factor of {}, not {}, so losing a broker can stop sales or lose"
                            + " bookings. Once {} brokers are up, add replicas with kafka-reassign-partitions.sh, and"
                            + " with 3 set min.insync.replicas=2.",
                    topics,
                    replicas,
                    meant,
                    meant);
        } else if (replicas > up) {
            LOG.warn(
                    "The topics {} have {} replicas, and Kafka has {}. Start the others: with too few, nothing is sold.",
                    topics,
                    replicas,
                    brokers());
        }
    }

    private String remedy() {
        return "Start the other brokers, or set " + TRANSACTION_REPLICAS + "=" + up + ", " + TRANSACTION_IN_SYNC
                + "=1 and " + OFFSET_REPLICAS + "=" + up + " in the broker's settings and restart it.";
    }

    private String brokers() {
        return up + (up == 1 ? " broker up" : " brokers up");
    }

    /** The number of brokers, including those that are down. Only Kafka 4 reports those. */
    private int registered() throws InterruptedException {
        try {
            return admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                    .nodes()
                    .get()
                    .size();
        } catch (ExecutionException e) {
            return up;
        }
    }

    private boolean knownToBeMissing(String topic) throws InterruptedException {
        try {
            admin.describeTopics(List.of(topic)).allTopicNames().get();
            return false;
        } catch (ExecutionException e) {
            return e.getCause() instanceof UnknownTopicOrPartitionException;
        }
    }

    private Optional<Integer> number(String setting) {
        return Optional.ofNullable(settings.get(setting))
                .map(ConfigEntry::value)
                .map(Integer::valueOf);
    }
}
