package io.bookgate.controller;

import io.bookgate.client.Clients;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.metrics.Metrics;
import io.bookgate.controller.query.GateReader;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a controller that its HTTP server needs.
 *
 * @param clusterId the id of the Kafka cluster
 * @param gate null in an instance that runs only the updater
 */
public record Backend(
        TopicLayout layout,
        String clusterId,
        Clients clients,
        @Nullable GateReader gate,
        Health health,
        Metrics metrics) {}
