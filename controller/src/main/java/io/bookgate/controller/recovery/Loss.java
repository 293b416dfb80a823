package io.bookgate.controller.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Topics;
import io.bookgate.schemas.Word;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Records that Kafka once had and has no more.
 *
 * @param offset the offset of the first lost record
 * @param count an upper bound on how many were lost
 * @param writer the task that wrote them, since several tasks write to some partitions; null if their reader found the
 *     loss
 */
record Loss(
        Kind kind,
        TopicPartition partition,
        long offset,
        long count,
        @Nullable String writer) {

    enum Kind implements Word {
        /** The log lost its tail after they had been read or written. */
        TRUNCATED,
        /** Retention took them before they were read. */
        DELETED,
        /** The log lost the marker of another program's transaction, which was then aborted. */
        ABORTED
    }

    /** What was lost, and what follows from it. */
    String describe(Topics topics) {
        String records = (count == 1 ? "1 record" : "up to " + count + " records") + " from offset " + offset;
        if (kind == Kind.DELETED) {
            return partition + " deleted " + records + " before Bookgate could read that far. Their senders must send"
                    + " them again. Keep the topic's records for longer.";
        }
        if (kind == Kind.ABORTED) {
            return partition + " lost the marker of a sender's transaction, of " + records + ", which was therefore"
                    + " aborted. What Bookgate had already done with them is kept. A sender that has no answer must retry.";
        }
        String sequel = "What Bookgate had already done with them is kept.";
        if (partition.topic().equals(topics.decisions())) {
            sequel = "Their bookings are kept, and a retry of the same id gets the answer again.";
        } else if (partition.topic().equals(topics.demand())) {
            sequel = "A period whose aggregate was among them may not have been learned from.";
        } else if (partition.topic().equals(topics.requests())) {
            sequel = "Their decisions remain valid.";
        } else if (partition.topic().endsWith("-forwarded")) {
            sequel = "A sender that has no answer must retry.";
        }
        return partition + " has lost " + records + (writer == null ? "" : ", written by " + writer) + ". " + sequel;
    }

    /** A record of the loss for the dead letters, where the audit finds it. */
    ProducerRecord<byte[], byte[]> notice(Topics topics) {
        ProducerRecord<byte[], byte[]> notice = new ProducerRecord<>(topics.deadLetters(), 0, null, null);
        notice.headers()
                .add("bookgate.cause", bytes(describe(topics)))
                .add("bookgate.topic", bytes(partition.topic()))
                .add("bookgate.partition", bytes(partition.partition()))
                .add("bookgate.offset", bytes(offset))
                .add("bookgate.lost", bytes(count))
                .add("bookgate.loss", bytes((kind == Kind.DELETED ? kind : Kind.TRUNCATED).word()));
        if (writer != null) {
            notice.headers().add("bookgate.writer", bytes(writer));
        }
        return notice;
    }

    private static byte[] bytes(Object value) {
        return value.toString().getBytes(UTF_8);
    }
}
