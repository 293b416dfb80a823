package io.bookgate.controller.health;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Commits;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Detects two things that block a running gate, neither of which shows in Kafka's own measure of lag. One is a
 * transaction that stays open on one of its partitions, and hides all later records from readers of committed data. The
 * other is that the gate's own commits fail.
 */
public final class Blockages {
    private static final Logger LOG = LoggerFactory.getLogger(Blockages.class);
    /** Longer than the gate's transactions may last. */
    private static final Duration TOO_LONG = Duration.ofSeconds(15);

    private final Admin admin;
    private final Topics topics;
    private final Commits commits;
    private volatile Set<Integer> local = Set.of();
    private volatile Map<TopicPartition, OpenTransaction> open = Map.of();

    /**
     * The oldest open transaction on a partition.
     *
     * @param behind how many offsets it hides
     * @param age the time since it was first seen here
     */
    public record OpenTransaction(TopicPartition partition, long offset, long behind, long seenAt, Duration age) {}

    public Blockages(Admin admin, Topics topics, Commits commits) {
        this.admin = admin;
        this.topics = topics;
        this.commits = commits;
    }

    /** The topics that are watched. */
    public List<String> topics() {
        List<String> names = new ArrayList<>(List.of(topics.decisions(), Application.GATE.forwarded(topics)));
        Application.GATE.inputs().forEach(input -> names.add(input.topic(topics)));
        return names;
    }

    /** Looks at the partitions that this instance decides. */
    void look(Set<Integer> partitions) throws ExecutionException, InterruptedException {
        local = partitions;
        commits.keepOnly(partitions);
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        topics().forEach(topic ->
                partitions.forEach(partition -> ends.put(new TopicPartition(topic, partition), OffsetSpec.latest())));
        var written = admin.listOffsets(ends).all().get();
        var committed = admin.listOffsets(ends, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get();
        Map<TopicPartition, OpenTransaction> found = new HashMap<>();
        committed.forEach((partition, visible) -> {
            long behind = written.getOrDefault(partition, visible).offset() - visible.offset();
            if (behind > 0) {
                found.put(partition, follow(partition, visible.offset(), behind));
            }
        });
        open = found;
    }

    private OpenTransaction follow(TopicPartition partition, long offset, long behind) {
        long now = System.nanoTime();
        OpenTransaction before = open.get(partition);
        if (before == null || before.offset != offset) {
            return new OpenTransaction(partition, offset, behind, now, Duration.ZERO);
        }
        Duration age = Duration.ofNanos(now - before.seenAt);
        if (age.compareTo(TOO_LONG) > 0 && before.age.compareTo(TOO_LONG) <= 0) {
            LOG.warn(
                    "A transaction stays open at offset {} of {}, and nothing after it can be read until it ends."
                            + " kafka-transactions.sh describe-producers names its producer.",
                    offset,
                    partition);
        }
        return new OpenTransaction(partition, offset, behind, before.seenAt, age);
    }

    /**
     * The transactions that were open at two checks in a row. One that was seen only once is just a commit under way.
     */
    public Collection<OpenTransaction> openTransactions() {
        return open.values().stream().filter(each -> !each.age.isZero()).toList();
    }

    /** For how long a topic has been held up, on the partition where that is longest. */
    public Duration blockedFor(String topic) {
        Duration longest = topic.equals(topics.decisions()) ? longestCommit() : Duration.ZERO;
        for (OpenTransaction each : open.values()) {
            longest = each.partition.topic().equals(topic) && each.age.compareTo(longest) > 0 ? each.age : longest;
        }
        return longest;
    }

    private Duration longestCommit() {
        return local.stream().map(commits::waiting).max(Duration::compareTo).orElse(Duration.ZERO);
    }

    /** Why the gate's answers do not reach their readers; empty if they do. */
    public Optional<String> answersHeldUp() {
        if (longestCommit().compareTo(TOO_LONG) > 0) {
            return Optional.of("The gate cannot commit its decisions.");
        }
        return blockedFor(topics.decisions()).compareTo(TOO_LONG) > 0
                ? Optional.of(
                        "The gate's decisions cannot be read behind an open transaction on " + topics.decisions() + ".")
                : Optional.empty();
    }
}
