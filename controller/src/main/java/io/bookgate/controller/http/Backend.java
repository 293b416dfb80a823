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
 * @param gate null in an instance that runs only the updater
 */
public record Backend(
        Layout layout, Clients clients, @Nullable GateReader gate, Health health, Metrics metrics) {}
