package io.bookgate.cli;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Has the tests' broker really compact a topic, now. */
public final class Compaction {
    /** The key of the tombstones that close each partition's open segment. No network has it as its id. */
    private static final String FILLER = "compaction-filler";

    private static final Map<String, String> AT_ONCE =
            Map.of("segment.ms", "1", "min.cleanable.dirty.ratio", "0", "delete.retention.ms", "0");

    private Compaction() {}

    /** Returns once the topic holds only each key's last value, and no trace of the keys that were deleted. */
    public static void compact(String topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (Admin admin = Admin.create(TestKafka.config());
                TopicClient client = new TopicClient();
                KafkaConsumer<String, String> reader =
                        new KafkaConsumer<>(TestKafka.config(), new StringDeserializer(), new StringDeserializer())) {
            Config usual = admin.describeConfigs(List.of(resource)).all().get().get(resource);
            List<TopicPartition> partitions = reader.partitionsFor(topic).stream()
                    .map(each -> new TopicPartition(topic, each.partition()))
                    .toList();
            reader.assign(partitions);
            set(admin, resource, AT_ONCE::get);
            await("compaction of " + topic)
                    .atMost(Deployment.PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> {
                        partitions.forEach(each -> client.send(topic, each.partition(), FILLER, null));
                        return isCompact(reader, partitions);
                    });
            set(admin, resource, name -> usual.get(name).value());
        }
    }

    private static void set(Admin admin, ConfigResource topic, UnaryOperator<String> value)
            throws ExecutionException, InterruptedException {
        List<AlterConfigOp> settings = AT_ONCE.keySet().stream()
                .map(name -> new AlterConfigOp(new ConfigEntry(name, value.apply(name)), AlterConfigOp.OpType.SET))
                .toList();
        admin.incrementalAlterConfigs(Map.of(topic, settings)).all().get();
    }

    private static boolean isCompact(KafkaConsumer<String, String> reader, List<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
        reader.seekToBeginning(partitions);
        Set<String> keys = new HashSet<>();
        boolean compact = true;
        while (partitions.stream().anyMatch(each -> reader.position(each) < ends.get(each))) {
            for (ConsumerRecord<String, String> record : reader.poll(Duration.ofMillis(100))) {
                compact &= FILLER.equals(record.key())
                        || (record.value() != null && keys.add(record.partition() + " " + record.key()));
            }
        }
        return compact;
    }
}
