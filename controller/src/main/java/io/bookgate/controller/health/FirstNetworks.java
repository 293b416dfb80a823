package io.bookgate.controller.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.stream.Application;
import io.bookgate.controller.stream.Clients;
import io.bookgate.controller.stream.Layout;
import io.bookgate.controller.stream.TopicTail;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The networks that were named at start. They may be decided by any instance, so their progress is read from Kafka: the
 * gate has a record once its group's committed offset has passed it.
 */
public final class FirstNetworks implements AutoCloseable {
    private final Clients clients;
    private final Layout layout;
    private final Needs needs;
    private final Map<String, Long> networkOffsets;
    private final Map<String, Long> controlsOffsets = new HashMap<>();
    private @Nullable TopicTail limits;

    /**
     * What readiness waits for.
     *
     * @param gate that the gate has read them
     * @param controls for which networks controls must exist
     */
    public record Needs(boolean gate, Predicate<String> controls) {}

    private FirstNetworks(Clients clients, Layout layout, Needs needs, Map<String, Long> networkOffsets) {
        this.clients = clients;
        this.layout = layout;
        this.needs = needs;
        this.networkOffsets = networkOffsets;
    }

    public static FirstNetworks publish(Clients clients, Layout layout, List<Network> networks, Needs needs)
            throws ExecutionException, InterruptedException {
        Map<String, Long> offsets = new LinkedHashMap<>();
        if (!networks.isEmpty()) {
            Map<String, Future<org.apache.kafka.clients.producer.RecordMetadata>> sent = new LinkedHashMap<>();
            try (Producer<byte[], byte[]> producer = clients.producer(Map.of())) {
                for (Network network : networks) {
                    String id = network.id();
                    sent.put(
                            id,
                            producer.send(new ProducerRecord<>(
                                    layout.topics().networks(),
                                    layout.partitionOf(id),
                                    id.getBytes(UTF_8),
                                    NetworkFile.toJson(network))));
                }
            }
            for (var each : sent.entrySet()) {
                offsets.put(each.getKey(), each.getValue().get().offset());
            }
        }
        return new FirstNetworks(clients, layout, needs, offsets);
    }

    /** What is still to happen; empty once all are being decided under their first controls. */
    Optional<String> awaited(Admin admin) throws ExecutionException, InterruptedException {
        if (networkOffsets.isEmpty()) {
            return Optional.empty();
        }
        Topics topics = layout.topics();
        Map<TopicPartition, OffsetAndMetadata> read = admin.listConsumerGroupOffsets(Application.GATE.id(topics))
                .partitionsToOffsetAndMetadata()
                .get();
        if (networkOffsets.keySet().stream().anyMatch(needs.controls)) {
            readLimits();
        }
        for (Map.Entry<String, Long> network : networkOffsets.entrySet()) {
            String id = network.getKey();
            if (!gateHas(read, topics.networks(), id, network.getValue())) {
                return Optional.of("The gate has yet to read network " + id + ".");
            }
            Long controls = controlsOffsets.get(id);
            if (needs.controls.test(id) && (controls == null || !gateHas(read, topics.limits(), id, controls))) {
                return Optional.of("Network " + id + " is waiting for its first controls.");
            }
        }
        close();
        return Optional.empty();
    }

    private boolean gateHas(Map<TopicPartition, OffsetAndMetadata> read, String topic, String network, long offset) {
        OffsetAndMetadata next = read.get(new TopicPartition(topic, layout.partitionOf(network)));
        return !needs.gate || (next != null && next.offset() > offset);
    }

    private void readLimits() {
        if (limits == null) {
            IntStream partitions = networkOffsets.keySet().stream().mapToInt(layout::partitionOf);
            limits = new TopicTail(clients, layout.topics().limits(), partitions);
        }
        limits.catchUp(record -> {
            String key = record.key() == null ? "" : new String(record.key(), UTF_8);
            if (record.value() == null) {
                controlsOffsets.remove(key);
            } else if (networkOffsets.containsKey(key) && record.partition() == layout.partitionOf(key)) {
                controlsOffsets.putIfAbsent(key, record.offset());
            }
        });
    }

    @Override
    public void close() {
        if (limits != null) {
            limits.close();
            limits = null;
        }
    }
}
