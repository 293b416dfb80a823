package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.internals.TopicPriority;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.InputException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives and sends one task's records. What it sends is dated by the wall clock, never by a sender's timestamp. */
public final class TaskIo {
    private static final Logger LOG = LoggerFactory.getLogger(TaskIo.class);
    private static final int HEADER_BYTES = 8 * 1024;
    private static final int KEY_BYTES = 1024;
    private static final long CLOCK_SKEW = Duration.ofHours(1).toMillis();
    private static final long QUIET = Duration.ofSeconds(10).toMillis();

    private final ProcessorContext<byte[], byte[]> context;
    private final Application application;
    private final Progress progress;
    private final TopicLayout layout;
    private final Map<String, Input> inputs = new HashMap<>();
    private final String forwarded;
    private final Runnable onDeadLetter;
    private long quietUntil;

    public TaskIo(
            TopologyShape shape, ProcessorContext<byte[], byte[]> context, Progress progress, Runnable onDeadLetter) {
        this.progress = progress;
        application = shape.application();
        this.context = context;
        this.onDeadLetter = onDeadLetter;
        layout = shape.layout();
        application.inputs().forEach(input -> inputs.put(input.topic(layout.topics()), input));
        forwarded = shape.application().forwarded(layout.topics());
    }

    public TopicLayout layout() {
        return layout;
    }

    public Progress progress() {
        return progress;
    }

    public int partition() {
        return context.taskId().partition();
    }

    public long now() {
        return context.currentSystemTimeMs();
    }

    /**
     * Returns the record as it was first written, unwrapping it if it was forwarded. Returns null if it has been read
     * before, or if another program wrote it to the forwarding topic, which makes it a dead letter.
     */
    public @Nullable Inbound receive(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        if (!progress.take(place.topic(), place.offset(), LeaderEpoch.take(record.headers()))) {
            return null;
        }
        Input input = inputs.get(place.topic());
        long writtenAt = TopicPriority.writtenAt(record.timestamp());
        // A network dated 2099 would otherwise outrank every later one from another partition.
        boolean believed = input == Input.REQUEST || writtenAt <= now() + CLOCK_SKEW;
        Origin origin = new Origin(place.partition(), place.offset(), believed ? writtenAt : now());
        if (input != null) {
            return new Inbound(input, origin, record.key(), record.value(), bounded(record.headers()));
        }
        try {
            Inbound original = Inbound.unpack(Unpacker.value(ValueFormat.INBOUND, record.value()));
            if (inputs.containsValue(original.input())) {
                return original;
            }
        } catch (RuntimeException e) {
            if (e instanceof ValueFormat.TooNew && Sequence.of(record.headers()) != null) {
                throw e;
            }
            LOG.debug("A record on {} could not be unpacked", forwarded, e);
        }
        deadLetter(forwarded, origin, record.key(), record.value(), "Only Bookgate may write to this topic.");
        return null;
    }

    /** Forwards the record if its network belongs to another partition. Returns whether it did. */
    public boolean forwardIfMisplaced(String network, Inbound record) {
        if (layout.partitionOf(network) == partition()) {
            return false;
        }
        // Only a tombstone needs its key. Any other key is dropped, since it may be of any size.
        Inbound lean = record.value() == null
                ? record
                : new Inbound(record.input(), record.origin(), null, record.value(), record.headers());
        send(forwarded, network, lean.pack().bytes());
        return true;
    }

    public void send(String topic, String key, byte @Nullable [] value) {
        send(topic, key, value, Inbound.noHeaders());
    }

    public void send(String topic, String key, byte @Nullable [] value, Headers headers) {
        int to = topic.equals(forwarded) ? layout.partitionOf(key) : partition();
        write(new TopicPartition(topic, to), key.getBytes(UTF_8), value, headers);
    }

    private void write(TopicPartition to, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        Sequence sequence = new Sequence(application, partition(), progress.countSent(to));
        Headers own = sequence.addTo(progress.nextId().addTo(headers));
        context.forward(new Record<>(key, value, now(), own), to.topic());
    }

    public void deadLetter(Inbound record, InputException cause) {
        String topic = record.input().topic(layout.topics());
        deadLetter(topic, record.origin(), record.key(), record.value(), String.valueOf(cause.getMessage()));
    }

    private void deadLetter(String topic, Origin origin, byte @Nullable [] key, byte @Nullable [] value, String cause) {
        Headers headers = Inbound.noHeaders()
                .add("bookgate.cause", cut(cause.getBytes(UTF_8), HEADER_BYTES))
                .add("bookgate.topic", topic.getBytes(UTF_8))
                .add("bookgate.partition", digits(origin.partition()))
                .add("bookgate.offset", digits(origin.offset()));
        if (value != null && value.length > layout.recordBytes()) {
            headers.add("bookgate.cut-from", digits(value.length));
        }
        String deadLetters = layout.topics().deadLetters();
        write(new TopicPartition(deadLetters, 0), cut(key, KEY_BYTES), cut(value, layout.recordBytes()), headers);
        onDeadLetter.run();
        if (now() >= quietUntil) {
            quietUntil = now() + QUIET;
            LOG.warn(
                    "Offset {} of {}-{} went to {}: {}",
                    origin.offset(),
                    topic,
                    origin.partition(),
                    deadLetters,
                    cause);
        }
    }

    /** A sender's headers travel on to its decision, unless they are large enough to get in the way. */
    private static Headers bounded(Headers headers) {
        long bytes = 0;
        for (Header header : headers) {
            bytes += 8 + 3L * header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        return bytes > HEADER_BYTES ? Inbound.noHeaders() : headers;
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
    }

    private static byte[] digits(long number) {
        return Long.toString(number).getBytes(UTF_8);
    }
}
