package io.bookgate.controller.http.routes;

import io.bookgate.client.Clients;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.http.server.Tokens;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.metrics.Metrics;
import io.bookgate.controller.query.GateReader;
import org.jspecify.annotations.Nullable;

/**
 * What the HTTP server works with.
 *
 * @param clusterId Kafka's
 * @param gate null in an instance that runs only the updater
 */
public record Backend(
        TopicLayout layout,
        String clusterId,
        Clients clients,
        @Nullable GateReader gate,
        Health health,
        Metrics metrics) {
    /** A name that instances share if and only if they sell from the same topics. */
    String application() {
        return Tokens.digest(clusterId + "/" + layout.topics().prefix()).substring(0, 16);
    }
}
