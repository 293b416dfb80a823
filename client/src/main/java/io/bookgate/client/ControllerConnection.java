package io.bookgate.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One network's connection to the controller over Kafka. It sends records, receives the decisions made from now on, and
 * follows the controls.
 */
public final class ControllerConnection implements AutoCloseable {
    /** The header on the record of a network that was published for simulated customers. */
    private static final String SIMULATED = "bookgate.simulated";

    private final Topics topics;
    private final byte[] key;
    private final TopicReader reader;
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> refused = new AtomicReference<>();
    private final AtomicLong lastAggregate = new AtomicLong(-1);
    private final @Nullable ConsumerRecord<byte[], byte[]> published;
    private final Map<String, byte[]> inForce = new LinkedHashMap<>();
    private final Map<String, byte[]> overrides = new LinkedHashMap<>();
    private @Nullable Controls controls;

    public ControllerConnection(Map<String, Object> kafka, Topics topics, String network) {
        this(new Clients(kafka), topics, network);
    }

    private ControllerConnection(Clients clients, Topics topics, String network) {
        this(clients.reader(clients.patience()), () -> producer(clients), clients.patience(), topics, network);
    }

    ControllerConnection(
            TopicReader reader,
            Supplier<Producer<byte[], byte[]>> newProducer,
            Duration patience,
            Topics topics,
            String network) {
        this.reader = reader;
        this.topics = topics;
        key = network.getBytes(UTF_8);
        try {
            published = findNetwork();
            reader.follow(List.of(partition(topics.overrides())));
            reader.catchUp(record -> note(record, overrides));
            TopicPartition limits = partition(topics.limits());
            reader.follow(List.of(limits));
            reader.catchUp(record -> note(record, inForce));
            TopicPartition decisions = partition(topics.decisions());
            reader.followFromEnd(Set.of(decisions, limits));
            reader.position(decisions, patience); // From here on no decision can be missed.
            producer = newProducer.get();
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** Makes the producer. Requests come in bulk, so it batches them with Kafka's default {@code linger.ms}. */
    private static Producer<byte[], byte[]> producer(Clients clients) {
        Map<String, Object> kafka = clients.properties();
        return clients.producer(Map.of(
                "linger.ms",
                kafka.getOrDefault("linger.ms", 5),
                "max.request.size",
                kafka.getOrDefault("max.request.size", 2 * Bounds.DOCUMENT_BYTES)));
    }

    private TopicPartition partition(String topic) {
        int partitions = reader.partitions(topic).size();
        if (partitions == 0) {
            throw new InputException("Kafka has no topic " + topic
                    + ". Start bookgate serve on it first, which makes the topics, or check --topic-prefix.");
        }
        return new TopicPartition(topic, Clients.partitionOf(key, partitions));
    }

    private @Nullable ConsumerRecord<byte[], byte[]> findNetwork() {
        AtomicReference<@Nullable ConsumerRecord<byte[], byte[]>> latest = new AtomicReference<>();
        reader.follow(List.of(partition(topics.networks())));
        reader.catchUp(record -> {
            if (Arrays.equals(record.key(), key)) {
                latest.set(record.value() == null ? null : record);
            }
        });
        return latest.get();
    }

    private void note(ConsumerRecord<byte[], byte[]> record, Map<String, byte[]> latest) {
        String scope = record.key() == null ? "" : new String(record.key(), UTF_8);
        if ((scope + "/").startsWith(new String(key, UTF_8) + "/")) {
            latest.compute(scope, (unused, earlier) -> record.value());
        }
    }

    /** The periods that overrides left out of the history when the connection was made. */
    public List<String> notLearned() {
        List<String> periods = new ArrayList<>();
        for (byte[] json : overrides.values()) {
            try {
                Overrides own = Records.readOverrides(json);
                if (Boolean.FALSE.equals(own.learn())) {
                    periods.add(requireNonNull(own.period()));
                }
            } catch (InputException e) {
                // The controller skips an unreadable override too.
            }
        }
        return periods;
    }

    /** The network that the controller had under this id when the connection was made. */
    public @Nullable Network published() {
        return published == null ? null : NetworkFile.fromRecord(published.value());
    }

    /** The controls of every scope, as of the last {@link #poll}. */
    public List<Controls> allControls() {
        return inForce.values().stream().map(Records::readControls).toList();
    }

    /** Deletes the network with its state, history and controls. Any thread may call this. */
    public void delete() {
        send(topics.networks(), null);
        flush();
    }

    /** Whether the controller had a network of this id when the connection was made. */
    public boolean networkPublished() {
        return published != null;
    }

    public void publish(Network network) {
        send(topics.networks(), NetworkFile.toJson(network));
        flush();
    }

    /**
     * Publishes a network, marked as one for simulated customers. The mark stays until the network is published without
     * it.
     */
    public void publishSimulated(Network network) {
        send(topics.networks(), NetworkFile.toJson(network), SIMULATED);
        flush();
    }

    /** Whether the {@link #published} network is one for simulated customers. */
    public boolean isSimulated() {
        return published != null && published.headers().lastHeader(SIMULATED) != null;
    }

    /**
     * Waits until Kafka has the aggregates that were sent, and returns the offset of the last; -1 if there was none.
     */
    public long flushAggregates() {
        flush();
        return lastAggregate.get();
    }

    public void send(Request request) {
        send(topics.requests(), Records.write(request));
    }

    public void send(Aggregate aggregate) {
        send(topics.demand(), Records.write(aggregate));
    }

    /** Each of {@code marks} becomes a header with no content. */
    private void send(String topic, byte @Nullable [] value, String... marks) {
        checkSent();
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, value);
        for (String mark : marks) {
            record.headers().add(mark, new byte[0]);
        }
        var unused = producer.send(record, (sent, failure) -> {
            if (failure != null) {
                refused.compareAndSet(null, failure);
            } else if (topic.equals(topics.demand())) {
                lastAggregate.accumulateAndGet(sent.offset(), Math::max);
            }
        });
    }

    public void flush() {
        producer.flush();
        checkSent();
    }

    private void checkSent() {
        Exception failure = refused.get();
        if (failure != null) {
            throw new KafkaException("Kafka did not take a record", failure);
        }
    }

    /** The network's decisions that have come, after waiting at most this long for any. */
    public List<Decision> poll(Duration wait) {
        checkSent();
        List<Decision> decisions = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : reader.poll(wait)) {
            if (record.topic().equals(topics.limits())) {
                note(record, inForce);
            }
            if (!Arrays.equals(record.key(), key) || record.value() == null) {
                continue;
            }
            if (record.topic().equals(topics.decisions())) {
                decisions.add(Records.readDecision(record.value()));
            } else {
                controls = Records.readControls(record.value());
            }
        }
        return decisions;
    }

    /** The newest controls for the whole network that {@link #poll} has met. */
    public @Nullable Controls controls() {
        return controls;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
        reader.close();
    }
}
