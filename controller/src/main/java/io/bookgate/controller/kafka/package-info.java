/**
 * What the gate and the updater share of Kafka: topics, routing, dead letters and the Streams runtime.
 * Internal to Bookgate: not a supported API.
 */
@NullMarked
package io.bookgate.controller.kafka;

import org.jspecify.annotations.NullMarked;
