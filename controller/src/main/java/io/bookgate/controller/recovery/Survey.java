package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A deployment's topics and consumer offsets, as they stood at the last {@link #refresh}. */
final class Survey implements AutoCloseable {
    /** How far back a writer's last record is looked for, among those of other writers. */
    private static final int OTHERS_RECORDS = 10_000;

    private final Admin admin;
    private final TopicLayout layout;
    private final Map<String, String> topicIds = new HashMap<>();
    private final List<TopicPartition> partitions = new ArrayList<>();
    private final Map<Application, Map<TopicPartition, OffsetAndMetadata>> groups = new EnumMap<>(Application.class);
    private final LogSnapshot committed;
    private final LogSnapshot written;

    Survey(Clients clients, Admin admin, TopicLayout layout) throws ExecutionException, InterruptedException {
        this.admin = admin;
        this.layout = layout;
        for (TopicDescription topic : admin.describeTopics(names(layout.topics()))
                .allTopicNames()
                .get()
                .values()) {
            topicIds.put(topic.name(), topic.topicId().toString());
            topic.partitions().forEach(each -> partitions.add(new TopicPartition(topic.name(), each.partition())));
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
            groups.put(application, application.committedOffsets(admin, topics()));
        }
        written.refresh();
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

    /** Null if that cannot be told, because retention has been at work or others have written much since. */
    @Nullable
    LastSent lastSent(Application application, int task, TopicPartition to) {
        long from = Math.max(committed.start(to), committed.end(to) - OTHERS_RECORDS);
        ConsumerRecord<byte[], byte[]> last = committed.newest(to, from, Long.MAX_VALUE, record -> {
            Sequence sequence = Sequence.of(record.headers());
            return sequence != null && sequence.application() == application && sequence.partition() == task;
        });
        if (last == null) {
            return from == 0 ? new LastSent(0, 0) : null;
        }
        return new LastSent(Objects.requireNonNull(Sequence.of(last.headers())).count(), last.offset() + 1);
    }

    @Override
    public void close() {
        committed.close();
        written.close();
    }
}
