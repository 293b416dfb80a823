package io.bookgate.audit;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests that retention deleted before the gate read them. Once the gate has moved on, its loss notice is the
 * only record of them.
 */
final class Gaps {
    private Gaps() {}

    static List<LossNotice> find(Clients clients, AuditedTopics reader, Topics topics, Findings findings) {
        // The gate's offset only moves forward, so it is read after the beginnings.
        Map<TopicPartition, Long> beginnings = reader.beginnings(topics.requests());
        List<LossNotice> gaps = new ArrayList<>();
        if (beginnings.values().stream().allMatch(offset -> offset == 0)) {
            return gaps;
        }
        Map<TopicPartition, OffsetAndMetadata> places = places(clients, topics.prefix() + "-gate");
        Map<TopicPartition, Long> decided = reader.writtenEnds(topics.decisions());
        beginnings.forEach((partition, beginning) -> {
            OffsetAndMetadata place = places == null ? null : places.get(partition);
            boolean neverServed = places != null
                    && decided.getOrDefault(new TopicPartition(topics.decisions(), partition.partition()), 0L) == 0;
            long next = place == null ? 0 : place.offset();
            if (next < beginning && (place != null || neverServed)) {
                gaps.add(new LossNotice(partition.topic(), partition.partition(), next, beginning - next, false));
            } else if (next < beginning) {
                findings.unchecked("partitions for gaps, since the offsets of the gate's group cannot be read");
            }
        });
        return gaps;
    }

    /** A group's committed offsets, or null if they may not be read. A consumer would wait for open transactions. */
    private static @Nullable Map<TopicPartition, OffsetAndMetadata> places(Clients clients, String group) {
        Admin admin = clients.admin();
        try {
            return admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return Map.of();
            }
            if (e.getCause() instanceof AuthorizationException) {
                return null;
            }
            throw e.getCause() instanceof KafkaException cause ? cause : e;
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
