package io.bookgate.controller.health;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.kafka.Application;
import io.bookgate.schemas.Topics;
import java.util.HashMap;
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
 * Deletes requests that are decided and older than the decisions that are kept. Kafka's own retention goes by the
 * sender's timestamp alone, and would delete a request that was still waiting, so it is turned off on that topic.
 */
public final class RequestTrimmer {
    private static final Logger LOG = LoggerFactory.getLogger(RequestTrimmer.class);

    private final Admin admin;
    private final Topics topics;
    private boolean refused;

    public RequestTrimmer(Admin admin, Topics topics) {
        this.admin = admin;
        this.topics = topics;
    }

    /** Any retention but the one that Bookgate sets is the operator's choice, and is left to do its work. */
    public void trim(Set<Integer> partitions, long now) throws ExecutionException, InterruptedException {
        long kept = retention(topics.decisions());
        if (refused || retention(topics.requests()) != -1 || kept < 0 || kept > now) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> decided = Application.GATE.committedOffsets(admin, topics);
        Map<TopicPartition, OffsetSpec> recent = new HashMap<>();
        partitions.forEach(partition ->
                recent.put(new TopicPartition(topics.requests(), partition), OffsetSpec.forTimestamp(now - kept)));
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
            refused = true;
            LOG.warn(
                    "Old requests are kept until {} reaches its retention.bytes. Grant Delete on it to trim them sooner.",
                    topics.requests());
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
