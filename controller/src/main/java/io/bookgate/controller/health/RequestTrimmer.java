package io.bookgate.controller.health;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes decided requests once they are older than the retention of the decisions topic. Forwarded records that have
 * been read are deleted after a month. Kafka's own retention would delete a request that was still waiting, so it is
 * turned off on those two topics.
 */
public final class RequestTrimmer {
    private static final Logger LOG = LoggerFactory.getLogger(RequestTrimmer.class);
    private static final Duration FORWARDED_KEPT = Duration.ofDays(30);

    private final Admin admin;
    private final Topics topics;
    private final Set<String> refused = new HashSet<>();

    public RequestTrimmer(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
    }

    public void trim(Set<Integer> partitions, long now) throws ExecutionException, InterruptedException {
        long kept = retention(topics.decisions());
        if (kept >= 0 && kept <= now) {
            trim(topics.requests(), partitions, now - kept);
        }
        trim(Application.GATE.forwarded(topics), partitions, now - FORWARDED_KEPT.toMillis());
    }

    private void trim(String topic, Set<Integer> partitions, long keepFrom)
            throws ExecutionException, InterruptedException {
        if (refused.contains(topic)) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> decided = Application.GATE.committedOffsets(admin, topics);
        Map<TopicPartition, OffsetSpec> recent = new HashMap<>();
        partitions.forEach(
                partition -> recent.put(new TopicPartition(topic, partition), OffsetSpec.forTimestamp(keepFrom)));
        Map<TopicPartition, RecordsToDelete> old = new HashMap<>();
        admin.listOffsets(recent).all().get().forEach((partition, first) -> {
            OffsetAndMetadata next = decided.get(partition);
            if (next != null) {
                long before = first.offset() < 0 ? next.offset() : Math.min(first.offset(), next.offset());
                old.put(partition, RecordsToDelete.beforeOffset(before));
            }
        });
        try {
            admin.deleteRecords(old).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            refused.add(topic);
            LOG.warn("{} grows without bound. Grant Delete on it, so that old requests can be trimmed.", topic);
        }
    }

    private long retention(String topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return Long.parseLong(requireNonNull(
                        admin.describeConfigs(List.of(resource)).all().get().get(resource))
                .get(TopicConfig.RETENTION_MS_CONFIG)
                .value());
    }
}
