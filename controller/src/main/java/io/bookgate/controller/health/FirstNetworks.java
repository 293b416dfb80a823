package io.bookgate.controller.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Topics;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the networks whose files were given at start, until they are ready. They may be decided by any instance, so
 * their progress is read from Kafka: the gate has a record once its group's committed offset has passed it.
 */
public final class FirstNetworks implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Clients clients;
    private final TopicLayout layout;
    private final Needs needs;
    private final List<Network> files;
    private final Map<String, Origin> inForce;
    private final CompletableFuture<InputException> refusal = new CompletableFuture<>();
    private final Map<String, Long> controlsOffsets = new HashMap<>();
    private @Nullable TopicReader limits;
    private boolean admitted;

    /**
     * What readiness waits for.
     *
     * @param gate whether the gate must have read the networks
     * @param controls for which networks controls must exist
     */
    public record Needs(boolean gate, Predicate<String> controls) {}

    private FirstNetworks(
            Clients clients, TopicLayout layout, Needs needs, List<Network> files, Map<String, Origin> inForce) {
        this.files = files;
        this.clients = clients;
        this.layout = layout;
        this.needs = needs;
        this.inForce = inForce;
    }

    /** Publishes the networks that are new or have changed. Readiness then waits for the versions that are in force. */
    public static FirstNetworks publish(
            Clients clients, TopicLayout layout, List<Network> networks, Needs needs, Clock clock)
            throws ExecutionException, InterruptedException {
        return new FirstNetworks(
                clients, layout, needs, networks, NetworkFiles.apply(clients, layout, networks, clock));
    }

    /** Completes if the gate refuses a file, because of what is booked. */
    public CompletableFuture<InputException> refusal() {
        return refusal.copy();
    }

    /**
     * What readiness is still waiting for; empty once the gate has all the networks and the controls that they need.
     */
    Optional<String> awaited(Admin admin) throws ExecutionException, InterruptedException {
        if (inForce.isEmpty()) {
            return Optional.empty();
        }
        Topics topics = layout.topics();
        Map<TopicPartition, OffsetAndMetadata> read = Application.GATE.committedOffsets(admin, topics);
        if (inForce.keySet().stream().anyMatch(needs.controls)) {
            readLimits();
        }
        for (Map.Entry<String, Origin> network : inForce.entrySet()) {
            String id = network.getKey();
            Origin origin = network.getValue();
            if (!gateHas(read, new TopicPartition(topics.networks(), origin.partition()), origin.offset())) {
                return Optional.of("The gate has yet to read network " + id + ".");
            }
        }
        if (needs.gate && !isAdmitted(admin)) {
            return Optional.of("The gate has not taken the network files.");
        }
        for (String id : inForce.keySet()) {
            Long controls = controlsOffsets.get(id);
            if (needs.controls.test(id) && (controls == null || !gateHas(read, limitsPartition(id), controls))) {
                return Optional.of("Network " + id + " is waiting for its first controls.");
            }
        }
        close();
        return Optional.empty();
    }

    /**
     * Whether the gate has accepted all the files. Call it only after the gate has read them. The gate writes a refusal
     * to the networks topic, in the same transaction that read the file.
     */
    private boolean isAdmitted(Admin admin) throws ExecutionException, InterruptedException {
        if (!admitted && !refusal.isDone() && ends(admin, READ_UNCOMMITTED) <= ends(admin, READ_COMMITTED)) {
            NetworkHistory.Reader published = NetworkFiles.histories(clients, layout, files);
            for (Network file : files) {
                String cause = published.follow(file).refusal();
                if (cause != null) {
                    refusal.complete(new InputException("The file of network " + file.id()
                            + " was refused, and the network stays as it was. " + cause));
                }
            }
            admitted = !refusal.isDone();
        }
        return admitted;
    }

    private long ends(Admin admin, IsolationLevel isolation) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> latest = layout
                .partitionsOf(layout.topics().networks())
                .stream()
                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        return admin.listOffsets(latest, new ListOffsetsOptions(isolation)).all().get().values().stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    private boolean gateHas(Map<TopicPartition, OffsetAndMetadata> read, TopicPartition partition, long offset) {
        OffsetAndMetadata next = read.get(partition);
        return !needs.gate || (next != null && next.offset() > offset);
    }

    private TopicPartition limitsPartition(String network) {
        return new TopicPartition(layout.topics().limits(), layout.partitionOf(network));
    }

    private void readLimits() {
        if (limits == null) {
            limits = clients.reader(PATIENCE);
            limits.follow(inForce.keySet().stream().map(this::limitsPartition).toList());
        }
        limits.catchUp(record -> {
            String key = record.key() == null ? "" : new String(record.key(), UTF_8);
            if (record.value() == null) {
                controlsOffsets.remove(key);
            } else if (inForce.containsKey(key) && record.partition() == layout.partitionOf(key)) {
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
