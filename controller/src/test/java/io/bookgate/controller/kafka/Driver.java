package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.function.Function;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** A topology under a test driver, with a clock of its own and a store that outlasts restarts. */
public final class Driver implements AutoCloseable {
    public static final Topics TOPICS = Topics.DEFAULT;
    public static final Instant START = Instant.parse("2027-03-01T00:00:00Z");

    private final Function<Function<String, KeyValueBytesStoreSupplier>, Topology> topology;
    private final Properties properties = new Properties();
    private final KeyValueStore<Bytes, byte[]> store = new InMemoryKeyValueStore(PartitionStore.NAME) {
        @Override
        public void close() {}
    };
    private TopologyTestDriver driver;
    private Instant now = START;

    public Driver(Path stateDir, Function<Function<String, KeyValueBytesStoreSupplier>, Topology> topology) {
        this.topology = topology;
        properties.put("state.dir", stateDir.toString());
        properties.put("processing.guarantee", "exactly_once_v2");
        start();
    }

    @SuppressWarnings({"deprecation", "removal"})
    private void start() {
        driver = new TopologyTestDriver(topology.apply(name -> new Lasting(name, store)), properties, now);
    }

    public void restart() {
        restartAfter(Duration.ZERO);
    }

    public void restartAfter(Duration stopped) {
        driver.close();
        now = now.plus(stopped);
        start();
    }

    /** Starts again on the entries of a frozen sample: a line of key and value, in hex, for each. */
    public void restartFrom(String sample) {
        driver.close();
        sample.lines()
                .map(line -> line.split(" ", 2))
                .forEach(pair -> store.put(Bytes.wrap(hex(pair[0])), hex(pair[1])));
        start();
    }

    /** The store's entries but for those that begin and end a transaction, as {@link #restartFrom} takes them. */
    public String dump() {
        StringBuilder dump = new StringBuilder();
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> {
                if (!Arrays.equals(entry.key.get(), PartitionStore.beginKey())
                        && !Arrays.equals(entry.key.get(), PartitionStore.checkpointKey())) {
                    dump.append(HexFormat.of().formatHex(entry.key.get()))
                            .append(' ')
                            .append(HexFormat.of().formatHex(entry.value))
                            .append('\n');
                }
            });
        }
        return dump.toString();
    }

    public long entries() {
        return dump().lines().count();
    }

    public Instant now() {
        return now;
    }

    public void advance(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Lets paced work take so many steps. */
    public void steps(int steps) {
        for (int step = 0; step < steps; step++) {
            advance(Pacer.PACE);
        }
    }

    /** Sends JSON in which single quotes stand for double ones. */
    public void send(String topic, String key, String json) {
        send(topic, new TestRecord<>(bytes(key), json == null ? null : bytes(json.replace('\'', '"')), now));
    }

    public void send(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    /** Sends what another partition would have forwarded. */
    public void forwarded(Application application, Input input, Origin origin, String key, String json) {
        byte[] value = json == null ? null : bytes(json.replace('\'', '"'));
        Inbound record = new Inbound(input, origin, bytes(key), value, new RecordHeaders());
        send(
                application.forwarded(TOPICS),
                new TestRecord<>(bytes(key), record.pack().bytes(), now));
    }

    /** The records that have been written to a topic since it was last read. */
    public List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    public static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(UTF_8);
    }

    public static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    public static String resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = beside.getResourceAsStream(name)) {
            return text(in.readAllBytes());
        }
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text);
    }

    @Override
    public void close() {
        driver.close();
    }

    private record Lasting(String name, KeyValueStore<Bytes, byte[]> get) implements KeyValueBytesStoreSupplier {
        @Override
        public String metricsScope() {
            return "in-memory";
        }
    }
}
