package io.bookgate.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The headers that gates and updaters write. They are stated again here, since the audit shares no code with them. */
enum OwnHeader {
    /** On every record that they write. The audit asks only whether it is there. */
    SEQUENCE("bookgate.sequence"),
    /** On a record that was published again after a loss: when it was first written, in epoch milliseconds. */
    RESTORED("bookgate.restored"),
    /** This header and the next two locate the record that a dead letter or a loss notice is about. */
    TOPIC("bookgate.topic"),
    PARTITION("bookgate.partition"),
    OFFSET("bookgate.offset"),
    /** Marks a loss notice: {@code truncated} or {@code deleted}. */
    LOSS("bookgate.loss"),
    /** On a loss notice: at most how many records. */
    LOST("bookgate.lost"),
    /** On a loss notice that counts only what one task wrote: that task. */
    WRITER("bookgate.writer");

    private final String key;

    OwnHeader(String key) {
        this.key = key;
    }

    @Nullable
    String text(ConsumerRecord<?, ?> record) {
        Header header = record.headers().lastHeader(key);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }

    /** The header's value as a number. It is negative if the header is absent or is not a count. */
    long number(ConsumerRecord<?, ?> record) {
        String text = text(record);
        try {
            return text == null ? -1 : Long.parseLong(text);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
