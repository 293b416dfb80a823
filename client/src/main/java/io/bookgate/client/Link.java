package io.bookgate.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A client of one network: it sends requests, hears the decisions from now on, and follows the controls. */
public final class Link implements AutoCloseable {
    private final Topics topics;
    private final byte[] key;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> refused = new AtomicReference<>();
    private final byte @Nullable [] published;
    private final Map<String, byte[]> inForce = new LinkedHashMap<>();
    private @Nullable Controls controls;

    public Link(Map<String, Object> kafka, Topics topics, String network) {
        this.topics = topics;
        key = network.getBytes(UTF_8);
        Map<String, Object> reading = new HashMap<>(kafka);
        reading.remove("group.id");
        reading.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "allow.auto.create.topics",
                false,
                "enable.auto.commit",
                false,
                "fetch.max.wait.ms",
                100));
        consumer = new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            published = findNetwork();
            readFromTheStart(topics.limits(), this::noteControls);
            // The limits are read on from where that left off.
            consumer.assign(List.of(partition(topics.decisions()), partition(topics.limits())));
            consumer.endOffsets(List.of(partition(topics.decisions()))).forEach(consumer::seek);
            Map<String, Object> writing = new HashMap<>(kafka);
            writing.putIfAbsent("max.request.size", 2 * Bounds.DOCUMENT_BYTES);
            // Otherwise a second batch can overtake a retry of the first, which the broker then refuses for good.
            writing.put("max.in.flight.requests.per.connection", 1);
            producer = new KafkaProducer<>(writing, new ByteArraySerializer(), new ByteArraySerializer());
        } catch (RuntimeException e) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
    }

    private TopicPartition partition(String topic) {
        int partitions = consumer.partitionsFor(topic).size();
        if (partitions == 0) {
            throw new InputException("Kafka has no topic " + topic
                    + ". Start bookgate serve on it first, which makes the topics, or check --topic-prefix.");
        }
        return new TopicPartition(topic, Utils.toPositive(Utils.murmur2(key)) % partitions);
    }

    private byte @Nullable [] findNetwork() {
        AtomicReference<byte @Nullable []> latest = new AtomicReference<>();
        readFromTheStart(topics.networks(), record -> {
            if (Arrays.equals(record.key(), key)) {
                latest.set(record.value());
            }
        });
        return latest.get();
    }

    private void readFromTheStart(String topic, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        List<TopicPartition> own = List.of(partition(topic));
        consumer.assign(own);
        consumer.seekToBeginning(own);
        long end = consumer.endOffsets(own).getOrDefault(own.get(0), 0L);
        while (consumer.position(own.get(0)) < end) {
            consumer.poll(Duration.ofMillis(100)).forEach(reader);
        }
    }

    private void noteControls(ConsumerRecord<byte[], byte[]> record) {
        String scope = record.key() == null ? "" : new String(record.key(), UTF_8);
        if ((scope + "/").startsWith(new String(key, UTF_8) + "/")) {
            inForce.compute(scope, (unused, earlier) -> record.value());
        }
    }

    /** The network that the controller had under this id when the link was made. */
    public @Nullable Network published() {
        return published == null ? null : NetworkFile.fromRecord(published);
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

    /** Whether the controller had a network of this id when the link was made. */
    public boolean networkPublished() {
        return published != null;
    }

    public void publish(Network network) {
        send(topics.networks(), NetworkFile.toJson(network));
        flush();
    }

    public void send(Request request) {
        send(topics.requests(), Records.write(request));
    }

    public void send(Aggregate aggregate) {
        send(topics.demand(), Records.write(aggregate));
    }

    private void send(String topic, byte @Nullable [] value) {
        checkSent();
        var unused = producer.send(new ProducerRecord<>(topic, key, value), (sent, failure) -> {
            if (failure != null) {
                refused.compareAndSet(null, failure);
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
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
            if (record.topic().equals(topics.limits())) {
                noteControls(record);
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
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
