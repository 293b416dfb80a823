package io.bookgate.controller.http;

import io.bookgate.controller.gate.GateReader;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.metrics.Metrics;
import io.bookgate.controller.stream.Clients;
import io.bookgate.controller.stream.Layout;
import org.jspecify.annotations.Nullable;

/**
 * What the HTTP server works with.
 *
 * @param clusterId Kafka's
 * @param gate null in an instance that runs only the updater
 */
public record Backend(
        Layout layout,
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
