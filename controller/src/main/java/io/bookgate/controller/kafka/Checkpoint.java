package io.bookgate.controller.kafka;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * What one partition of an application has read and written. It is the last entry of every transaction, so that
 * recovery can compare the state with each topic and with the consumer offsets, any of which may have lost its tail.
 *
 * @param run a random id that changes whenever a task starts, as it does after every abort
 * @param number counts the partition's transactions
 * @param read the last record that was taken from each topic
 * @param sent how many records have been written to each partition
 * @param unrestored the offsets of published decisions that the state has lost. The gate must restore them before it
 *     sells
 */
public record Checkpoint(
        long run,
        long number,
        long writtenAt,
        Map<String, Position> read,
        Map<TopicPartition, Long> sent,
        @Nullable Offsets unrestored) {

    /** The run of a repair, and of any checkpoint that is stored without one. */
    public static final long NO_RUN = 0;

    public static final Checkpoint NONE = new Checkpoint(NO_RUN, 0, 0, Map.of(), Map.of(), null);

    public Checkpoint {
        read = Map.copyOf(read);
        sent = Map.copyOf(sent);
    }

    /**
     * A record's place in a partition. An offset alone does not identify it: a log that loses its tail gives the same
     * offsets to new records, but under a later leader epoch, and a topic that is made again has a new id.
     */
    public record Position(String topicId, long offset, int leaderEpoch) {
        /** Whether a record of the same topic was written no later than this one. */
        public boolean covers(long otherOffset, int otherEpoch) {
            return otherOffset <= offset && otherEpoch <= leaderEpoch;
        }
    }

    /** The offsets from {@code from} up to, but without, {@code to}. */
    public record Offsets(long from, long to) {}

    public CheckpointId id() {
        return new CheckpointId(run, number);
    }

    public long sentTo(TopicPartition partition) {
        return sent.getOrDefault(partition, 0L);
    }

    public Packer pack() {
        Packer out = Packer.value(ValueFormat.CHECKPOINT).count(number).count(writtenAt);
        out.count(read.size());
        read.forEach((topic, position) ->
                out.text(topic).text(position.topicId).count(position.offset).count(position.leaderEpoch));
        out.count(sent.size());
        sent.forEach((to, count) -> out.text(to.topic()).count(to.partition()).count(count));
        out.flag(unrestored != null);
        if (unrestored != null) {
            out.count(unrestored.from).count(unrestored.to);
        }
        return run == NO_RUN ? out : out.count(run);
    }

    public static Checkpoint unpack(byte[] value) {
        return unpack(Unpacker.value(ValueFormat.CHECKPOINT, value));
    }

    static Checkpoint unpack(Unpacker in) {
        long number = in.count();
        long writtenAt = in.count();
        Map<String, Position> read = new HashMap<>();
        for (long left = in.count(); left > 0; left--) {
            read.put(in.text(), new Position(in.text(), in.count(), in.smallCount()));
        }
        Map<TopicPartition, Long> sent = new HashMap<>();
        for (long left = in.count(); left > 0; left--) {
            sent.put(new TopicPartition(in.text(), in.smallCount()), in.count());
        }
        Offsets unrestored = in.flag() ? new Offsets(in.count(), in.count()) : null;
        return new Checkpoint(in.hasMore() ? in.count() : NO_RUN, number, writtenAt, read, sent, unrestored);
    }
}
