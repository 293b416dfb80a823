package io.bookgate.cli.guarantees;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads decisions and limits from the start and as they are committed, as a shop would. */
final class Witness implements AutoCloseable {
    private final Topics topics;
    private final Consumer<Decision> listener;
    private final Map<String, Long> latestAnswered = new ConcurrentHashMap<>();
    private final Set<Reason> reasons = ConcurrentHashMap.newKeySet();
    private final AtomicLong decisions = new AtomicLong();
    private final AtomicLong digest = new AtomicLong();
    private final AtomicLong refits = new AtomicLong();
    private final CompletableFuture<Void> reading;
    private volatile boolean stopped;

    Witness(String servers, Topics topics) {
        this(servers, topics, decision -> {});
    }

    Witness(String servers, Topics topics, Consumer<Decision> listener) {
        this.listener = listener;
        this.topics = topics;
        reading = CompletableFuture.runAsync(() -> read(servers), task -> new Thread(task, "witness").start());
    }

    private void read(String servers) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                servers,
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "reconnect.backoff.max.ms",
                200);
        var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            consumer.assign(Stream.of(topics.decisions(), topics.limits())
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            while (!stopped) {
                consumer.poll(Duration.ofMillis(100)).forEach(this::see);
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void see(ConsumerRecord<byte[], byte[]> record) {
        if (record.topic().equals(topics.limits())) {
            Controls controls = record.value() == null ? null : Records.readControls(record.value());
            refits.addAndGet(controls != null && controls.aggregates() > 0 ? 1 : 0);
            return;
        }
        Decision decision = Records.readDecision(record.value());
        listener.accept(decision);
        if (decision.type().equals("expire")) {
            return; // Nobody asked for it, and it may come at any time.
        }
        latestAnswered.merge(decision.network(), Long.valueOf(decision.correlationId()), Math::max);
        if (decision.reason() != null) {
            reasons.add(decision.reason());
        }
        digest.addAndGet(Arrays.hashCode(record.value()));
        decisions.incrementAndGet();
    }

    /** Whether every network has answered some request with this number or a higher one. */
    boolean answeredFrom(long number) {
        reading.getNow(null);
        return Shoppers.NETWORKS.stream().allMatch(network -> latestAnswered.getOrDefault(network, -1L) >= number);
    }

    long decisions() {
        reading.getNow(null);
        return decisions.get();
    }

    /** Of all decisions seen, in any order. */
    long digest() {
        return digest.get();
    }

    /** How often limits have come that were learned from sales. */
    long refits() {
        return refits.get();
    }

    Set<Reason> reasons() {
        return reasons;
    }

    @Override
    public void close() {
        stopped = true;
        reading.join();
    }
}
