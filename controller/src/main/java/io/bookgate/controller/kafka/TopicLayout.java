package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Topics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;

/**
 * The topics as they exist.
 *
 * @param recordBytes the largest value that every topic we write to will take
 */
public record TopicLayout(Topics topics, int partitions, int replicas, int recordBytes) {
    /** One partition that takes records of any permitted size, as a test driver has. */
    public static TopicLayout single(Topics topics) {
        return new TopicLayout(topics, 1, 1, Bounds.DOCUMENT_BYTES);
    }

    /** The topic that notes which network files instances have been started with. It may be missing. */
    public static String networkFiles(Topics topics) {
        return topics.prefix() + "-network-files";
    }

    /** All partitions of a topic that is partitioned by network. */
    public List<TopicPartition> partitionsOf(String topic) {
        return IntStream.range(0, partitions)
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
    }

    /** The partition of a network on every topic: the one that Java's producer gives its id. */
    public int partitionOf(String network) {
        return partitionOf(network.getBytes(UTF_8));
    }

    int partitionOf(byte[] network) {
        return Clients.partitionOf(network, partitions);
    }

    /** The partition for a key such as {@code coast/season/summer}: that of its network. */
    int partitionOfScope(byte[] key) {
        int end = 0;
        while (end < key.length && key[end] != '/') {
            end++;
        }
        return partitionOf(Arrays.copyOf(key, end));
    }
}
