package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.InputException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** A record as its sender wrote it, whether it came straight here, was forwarded, or was kept waiting. */
@SuppressWarnings("ArrayRecordComponent") // It is passed along, and never compared or changed.
public record Inbound(Input input, Origin origin, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
    /** A record that was read straight from its topic, outside Streams. */
    public static Inbound of(Input input, ConsumerRecord<byte[], byte[]> record) {
        Origin origin = new Origin(record.partition(), record.offset(), record.timestamp());
        return new Inbound(input, origin, record.key(), record.value(), record.headers());
    }

    /**
     * An empty record that is ordered like a request. When it arrives, the gate knows that all earlier documents have
     * been read.
     */
    public static Inbound wakeUp() {
        return new Inbound(Input.REQUEST, new Origin(0, -1, 0), null, null, noHeaders());
    }

    /** New headers to add to. Kafka's public API makes them only as part of a record. */
    public static Headers noHeaders() {
        return new ProducerRecord<>("", null).headers();
    }

    /** The last header of a name, as text; empty if there is none. */
    public static String header(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    public boolean isWakeUp() {
        return origin.offset() < 0;
    }

    /** The value, which a request or an aggregate must have. */
    public byte[] body() {
        if (value == null) {
            throw new InputException("The record has no value. Send one JSON object.");
        }
        return value;
    }

    public Packer pack() {
        Header[] all = headers.toArray();
        Packer out = origin.pack(Packer.value(ValueFormat.INBOUND).tag(input.code()))
                .blob(key)
                .blob(value)
                .count(all.length);
        for (Header header : all) {
            out.text(header.key()).blob(header.value());
        }
        return out;
    }

    public static Inbound unpack(Unpacker in) {
        Inbound record = new Inbound(Input.ofCode(in.tag()), Origin.unpack(in), in.blob(), in.blob(), noHeaders());
        for (long headers = in.count(); headers > 0; headers--) {
            record.headers.add(in.text(), in.blob());
        }
        return record;
    }

    /** Whether packed bytes hold a request, told without unpacking them. */
    static boolean holdsRequest(@Nullable Object packed) {
        return packed instanceof byte[] bytes && bytes.length > 1 && bytes[1] == Input.REQUEST.code();
    }
}
