package io.bookgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Topics;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * Decides which missing records a truncated log or an open transaction explains. A truncation explains only as many
 * records as it lost, and only for the networks on its partition.
 */
final class ExplainedLosses {
    private final Topics topics;
    private final int partitions;
    private final Losses losses;
    private final Set<TopicPartition> heldUp;
    /** The partitions that each network's requests are known to arrive on. */
    private final Map<String, BitSet> arrivals = new HashMap<>();

    /** {@code losses} and {@code heldUp} may grow as the audit goes on. */
    ExplainedLosses(Topics topics, int partitions, Losses losses, Set<TopicPartition> heldUp) {
        this.topics = topics;
        this.partitions = partitions;
        this.losses = losses;
        this.heldUp = heldUp;
    }

    /** A network's own partition of a topic. */
    TopicPartition home(String topic, String network) {
        return new TopicPartition(topic, Clients.partitionOf(network.getBytes(UTF_8), partitions));
    }

    void arrived(String network, int partition) {
        arrivals(network).set(partition);
    }

    private BitSet arrivals(String network) {
        return arrivals.computeIfAbsent(network, key -> {
            BitSet own = new BitSet();
            own.set(home(topics.requests(), network).partition());
            return own;
        });
    }

    private TopicPartition forwarded(int partition) {
        return new TopicPartition(topics.prefix() + "-gate-forwarded", partition);
    }

    /** How many decisions may be missing from a partition without that being a fault. */
    long decisionsAllowed(TopicPartition decisions) {
        return heldUp.contains(decisions)
                ? Long.MAX_VALUE
                : losses.allowance(decisions) + losses.allowance(forwarded(decisions.partition()));
    }

    long deadLettersAllowed() {
        return deadLettersHeldUp()
                ? Long.MAX_VALUE
                : losses.truncated(topics.deadLetters()).stream()
                        .mapToLong(losses::allowance)
                        .sum();
    }

    private boolean deadLettersHeldUp() {
        return heldUp.stream().anyMatch(partition -> partition.topic().equals(topics.deadLetters()));
    }

    boolean decisionsHeldUp(String network) {
        return heldUp.contains(home(topics.decisions(), network));
    }

    /** Whether a known loss explains why a request that arrived on a partition has no decision. */
    boolean lostDecision(String network, int arrivedOn) {
        TopicPartition decisions = home(topics.decisions(), network);
        return (arrivedOn != decisions.partition() && losses.excuse(forwarded(decisions.partition())))
                || losses.excuse(decisions);
    }

    /** Whether a known loss explains why a decision has no request. */
    boolean lostRequest(String network, long decidedAt) {
        return arrivals(network).stream()
                .mapToObj(partition -> new TopicPartition(topics.requests(), partition))
                .anyMatch(partition -> losses.truncatedSince(partition, decidedAt - KeyHistory.SLACK_MILLIS)
                        && losses.excuse(partition));
    }

    boolean missingDeadLetter() {
        return deadLettersHeldUp()
                || losses.truncated(topics.deadLetters()).stream().anyMatch(losses::excuse);
    }

    boolean missingAggregate(String network) {
        TopicPartition demand = home(topics.demand(), network);
        return heldUp.contains(demand) || losses.excuse(demand);
    }

    /**
     * Whether every lost decision that may belong to a network can be identified from its request. Call this only after
     * all requests without a decision have been excused.
     */
    boolean lostDecisionsTraced(String network, boolean requestsKept) {
        return losses.allowance(home(topics.decisions(), network)) <= 0
                || (requestsKept
                        && losses.truncated(topics.requests()).stream()
                                .noneMatch(partition -> arrivals(network).get(partition.partition())));
    }
}
