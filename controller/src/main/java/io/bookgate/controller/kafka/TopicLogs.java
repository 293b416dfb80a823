package io.bookgate.controller.kafka;

import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** What a task needs to know of the topics that Kafka Streams does not tell it. */
public interface TopicLogs {
    /** For a topology with no broker, whose topics lose nothing. */
    TopicLogs NONE = new TopicLogs() {
        @Override
        public Map<String, String> topicIds() {
            return Map.of();
        }

        @Override
        public void read(
                TopicPartition partition, Checkpoint.Offsets offsets, Consumer<ConsumerRecord<byte[], byte[]>> action) {
            throw new IllegalStateException("There is no broker to read " + partition + " from.");
        }
    };

    /** The id of each topic, by its name. */
    Map<String, String> topicIds();

    /** Gives the committed records at some offsets, in order. */
    void read(TopicPartition partition, Checkpoint.Offsets offsets, Consumer<ConsumerRecord<byte[], byte[]>> action);
}
