package io.bookgate.client;

import io.bookgate.schemas.Bounds;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.codec.digest.MurmurHash2;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes plain Kafka clients from the user's connection properties. The caller closes them. */
public final class Clients {
    public static final String SERVERS = "bootstrap.servers";
    public static final String API_TIMEOUT = "default.api.timeout.ms";

    /** The largest document, with room for its key and headers. */
    public static final int MESSAGE_BYTES = Bounds.DOCUMENT_BYTES + 1024 * 1024;

    private final Map<String, Object> kafka;

    public Clients(Map<String, Object> kafka) {
        this.kafka = Map.copyOf(kafka);
    }

    /** A network's partition of any topic, which is where Java's producer puts its id. */
    public static int partitionOf(byte[] network, int partitions) {
        return (MurmurHash2.hash32(network, network.length) & Integer.MAX_VALUE) % partitions;
    }

    public Map<String, Object> properties() {
        return kafka;
    }

    public String servers() {
        return String.valueOf(kafka.get(SERVERS));
    }

    /** How long to wait for an answer from Kafka, over all retries. */
    public Duration patience() {
        int request = number("request.timeout.ms", 0);
        return Duration.ofMillis(number(API_TIMEOUT, Math.max(60_000, request)));
    }

    public Admin admin() {
        Map<String, Object> config = new HashMap<>(kafka);
        config.putIfAbsent("request.timeout.ms", 15_000);
        config.put(API_TIMEOUT, (int) patience().toMillis());
        return Admin.create(config);
    }

    /** A reader of committed records, which waits this long for any answer or record. */
    public TopicReader reader(Duration patience) {
        return reader(IsolationLevel.READ_COMMITTED, patience, Map.of(API_TIMEOUT, (int) patience.toMillis()));
    }

    /**
     * A reader that waits for answers as long as {@link #patience} says.
     *
     * @param stall how long a read may make no progress before it gives up
     * @param tuning replaces the consumer's settings
     */
    public TopicReader reader(IsolationLevel isolation, Duration stall, Map<String, Object> tuning) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.keySet().removeAll(List.of("group.id", "group.instance.id"));
        config.put(API_TIMEOUT, (int) patience().toMillis());
        config.put("isolation.level", isolation.name().toLowerCase(Locale.ROOT));
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        config.put("auto.offset.reset", "earliest");
        // A request for offsets queues behind a fetch that is waiting for records, so keep that wait short.
        config.put("fetch.max.wait.ms", 50);
        config.putAll(tuning);
        return new TopicReader(
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()), stall);
    }

    /** An idempotent producer for records of any permitted size. {@code tuning} replaces its settings. */
    public Producer<byte[], byte[]> producer(Map<String, Object> tuning) {
        Map<String, Object> config = new HashMap<>(kafka);
        config.remove("transactional.id");
        config.put("acks", "all");
        config.put("enable.idempotence", true);
        // A partition takes any batch as a producer's first. If the second got there before a retry of the first,
        // as it can while a leader is starting, the first would be refused until it timed out.
        config.put("max.in.flight.requests.per.connection", 1);
        config.put("max.request.size", MESSAGE_BYTES);
        config.put("linger.ms", 0);
        config.putAll(tuning);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private int number(String setting, int otherwise) {
        return (Integer) ConfigDef.parseType(setting, kafka.getOrDefault(setting, otherwise), ConfigDef.Type.INT);
    }
}
