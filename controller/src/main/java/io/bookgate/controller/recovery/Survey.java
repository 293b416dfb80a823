package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Rights;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * A deployment's topics and consumer offsets, as they stood at the last {@link #refresh}. What the Kafka user may not
 * read is left out, unless one of the applications that are starting needs it.
 */
final class Survey implements AutoCloseable {
    /** How far back a writer's last record is looked for, among those of other writers. */
    private static final int OTHERS_RECORDS = 10_000;

    private final Admin admin;
    private final TopicLayout layout;
    private final List<Application> starting;
    private final Set<String> hidden = new HashSet<>();
    private final Map<String, String> topicIds = new HashMap<>();
    private final List<TopicPartition> partitions = new ArrayList<>();
    private final Map<Application, Map<TopicPartition, OffsetAndMetadata>> groups = new EnumMap<>(Application.class);
    private final LogSnapshot committed;
    private final LogSnapshot written;

    Survey(Clients clients, Admin admin, TopicLayout layout, List<Application> starting)
            throws ExecutionException, InterruptedException {
        this.admin = admin;
        this.layout = layout;
        this.starting = starting;
        DescribeTopicsOptions withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        for (TopicDescription topic : admin.describeTopics(names(layout.topics()), withRights)
                .allTopicNames()
                .get()
                .values()) {
            topicIds.put(topic.name(), topic.topicId().toString());
            if (Rights.lacks(AclOperation.READ, topic) && !needs(new TopicPartition(topic.name(), 0))) {
                hidden.add(topic.name());
            } else {
                topic.partitions().forEach(each -> partitions.add(new TopicPartition(topic.name(), each.partition())));
            }
        }
        committed = new LogSnapshot(clients, IsolationLevel.READ_COMMITTED, partitions);
        written = new LogSnapshot(clients, IsolationLevel.READ_UNCOMMITTED, partitions);
    }

    private static List<String> names(Topics topics) {
        List<String> names = new ArrayList<>(List.of(topics.decisions(), topics.deadLetters()));
        for (Input input : Input.values()) {
            names.add(input.topic(topics));
        }
        for (Application application : Application.values()) {
            names.addAll(List.of(application.forwarded(topics), application.changelog(topics)));
        }
        return names;
    }

    void refresh() throws ExecutionException, InterruptedException {
        committed.refresh();
        for (Application application : Application.values()) {
            try {
                groups.put(application, application.committedOffsets(admin, topics()));
            } catch (ExecutionException e) {
                if (starting.contains(application) || !(e.getCause() instanceof AuthorizationException)) {
                    throw e;
                }
            }
        }
        written.refresh();
    }

    /** Whether an application that is starting reads a partition, or gives its answers there. */
    boolean needs(TopicPartition partition) {
        return partition.topic().equals(Producers.OFFSETS)
                || starting.stream().anyMatch(application -> needs(application, partition));
    }

    private boolean needs(Application application, TopicPartition partition) {
        String answers = application == Application.GATE ? topics().decisions() : topics().limits();
        return reads(application, partition)
                || ownerOfChangelog(partition) == application
                || partition.topic().equals(answers);
    }

    boolean reads(Application application, TopicPartition partition) {
        Input input = inputOf(partition);
        return input == null
                ? partition.topic().equals(application.forwarded(topics()))
                : application.inputs().contains(input);
    }

    /** Whether an application's consumer offsets and all that it needs are open to us. */
    boolean seesAllOf(Application application) {
        return groups.containsKey(application)
                && hidden.stream().noneMatch(topic -> needs(application, new TopicPartition(topic, 0)));
    }

    @Nullable
    Input inputOf(TopicPartition partition) {
        return Arrays.stream(Input.values())
                .filter(input -> input.topic(topics()).equals(partition.topic()))
                .findFirst()
                .orElse(null);
    }

    /** Null if the partition is no changelog's. */
    @Nullable
    Application ownerOfChangelog(TopicPartition partition) {
        return Arrays.stream(Application.values())
                .filter(application -> application.changelog(topics()).equals(partition.topic()))
                .findFirst()
                .orElse(null);
    }

    TopicLayout layout() {
        return layout;
    }

    Topics topics() {
        return layout.topics();
    }

    Map<String, String> topicIds() {
        return Map.copyOf(topicIds);
    }

    String topicId(TopicPartition partition) {
        return Objects.requireNonNull(topicIds.get(partition.topic()));
    }

    List<TopicPartition> partitions() {
        return partitions;
    }

    LogSnapshot committed() {
        return committed;
    }

    /** Also gives the records of transactions that are open or were aborted. */
    LogSnapshot written() {
        return written;
    }

    /** The record at an offset, committed or not. */
    @Nullable
    ConsumerRecord<byte[], byte[]> writtenAt(TopicPartition partition, long offset) {
        return written.oldest(partition, offset, offset + 1, any -> true);
    }

    /** The newest of a partition's latest committed records that passes a test. */
    @Nullable
    ConsumerRecord<byte[], byte[]> recentlyCommitted(
            TopicPartition partition, Predicate<ConsumerRecord<byte[], byte[]>> test) {
        return committed.newest(partition, committed.end(partition) - OTHERS_RECORDS, Long.MAX_VALUE, test);
    }

    boolean hasOpenTransaction(TopicPartition partition) {
        return committed.end(partition) < written.end(partition);
    }

    /** Where an application's consumer group would go on reading; null if it has no offset there. */
    @Nullable
    OffsetAndMetadata groupOffset(Application application, TopicPartition partition) {
        return groups.getOrDefault(application, Map.of()).get(partition);
    }

    /**
     * The last committed record that a task wrote to a partition.
     *
     * @param count 0 if it wrote none
     * @param nextOffset the offset after that record
     */
    record LastSent(long count, long nextOffset) {}

    /**
     * Finds a task's last record on a partition. Returns null if that is unknown, because the topic may not be read,
     * retention has deleted records, or other writers have written too many since.
     */
    @Nullable
    LastSent lastSent(Application application, int task, TopicPartition to) {
        ConsumerRecord<byte[], byte[]> last = recentlyCommitted(to, record -> {
            Sequence sequence = Sequence.of(record.headers());
            return sequence != null && sequence.application() == application && sequence.partition() == task;
        });
        if (last == null) {
            boolean sawAll =
                    !hidden.contains(to.topic()) && committed.start(to) == 0 && committed.end(to) <= OTHERS_RECORDS;
            return sawAll ? new LastSent(0, 0) : null;
        }
        return new LastSent(Objects.requireNonNull(Sequence.of(last.headers())).count(), last.offset() + 1);
    }

    @Override
    public void close() {
        committed.close();
        written.close();
    }
}
