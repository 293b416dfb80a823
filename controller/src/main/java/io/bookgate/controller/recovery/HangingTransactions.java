package io.bookgate.controller.recovery;

import io.bookgate.controller.stream.Application;
import io.bookgate.controller.stream.Checkpoint;
import io.bookgate.controller.stream.Sequence;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends transactions that a partition holds open and that their coordinator has finished with (KIP-664). A log that loses
 * its last marker leaves one, and no committed reader gets past it. Each is ended as it was on the other partitions.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final Duration COORDINATOR_MOVE = Duration.ofSeconds(3);
    private static final String OFFSETS = "__consumer_offsets";

    private final Admin admin;
    private final Survey survey;
    private final Topics topics;
    private final TransactionMarkers markers;

    /** The coordinator's last word on the producer is null if it has forgotten it, or does not tell us. */
    private record Hanging(
            TopicPartition partition,
            ProducerState producer,
            @Nullable TransactionListing coordinator) {
        long from() {
            return producer.currentTransactionStartOffset().orElseThrow();
        }
    }

    HangingTransactions(Admin admin, Survey survey, TransactionMarkers markers) {
        this.admin = admin;
        this.survey = survey;
        this.markers = markers;
        topics = survey.topics();
    }

    /** Whether a transactional id is that of a stream thread of the application, or of its repairs. */
    static boolean isOf(Application application, Topics topics, String transactionalId) {
        return transactionalId.matches(Pattern.quote(application.id(topics)) + "-([0-9a-f-]{36}-\\d+|recovery)");
    }

    /** The changelogs come first, since their checkpoints say what became of the rest. */
    void endAll() throws ExecutionException, InterruptedException {
        List<TopicPartition> open =
                survey.partitions().stream().filter(survey::hasOpenTransaction).toList();
        end(open.stream().filter(partition -> changelogOf(partition) != null).toList());
        end(open.stream().filter(partition -> changelogOf(partition) == null).toList());
        try {
            end(offsetsPartitions());
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw e;
            }
            LOG.debug("{} is not open to inspection", OFFSETS, e);
        }
    }

    private void end(List<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        boolean any = false;
        for (TopicPartition partition : partitions) {
            for (ProducerState producer : producers(partition)) {
                Hanging hanging =
                        producer.currentTransactionStartOffset().isEmpty() ? null : check(partition, producer);
                if (hanging != null) {
                    boolean commit = wasCommitted(hanging);
                    markers.write(partition, producer, commit);
                    LOG.warn(
                            "{} had lost the marker of its transaction at offset {}, which its coordinator {}, and which"
                                    + " held up all readers. It is now {}, as on the other topics.",
                            partition,
                            hanging.from(),
                            hanging.coordinator == null ? "does not know" : "has finished with",
                            commit ? "committed" : "aborted");
                    any = true;
                }
            }
        }
        if (any) {
            survey.refresh();
        }
    }

    /** It hangs if it is open both before and after the coordinator says that it is not. */
    private @Nullable Hanging check(TopicPartition partition, ProducerState producer)
            throws ExecutionException, InterruptedException {
        Hanging hanging = new Hanging(partition, producer, listing(producer));
        if (hanging.coordinator == null && isOurs(hanging)) {
            // A coordinator that is just starting, or moving, lists nothing either.
            Thread.sleep(COORDINATOR_MOVE.toMillis());
            hanging = new Hanging(partition, producer, listing(producer));
        }
        TransactionListing listed = hanging.coordinator;
        if (listed != null) {
            String id = listed.transactionalId();
            TransactionDescription current =
                    admin.describeTransactions(List.of(id)).description(id).get();
            if (current.topicPartitions().contains(partition)) {
                return null;
            }
        }
        // Of a stranger's transaction nothing is known but what the coordinator says.
        boolean judged =
                isOurs(hanging) || (listed != null && !partition.topic().equals(OFFSETS));
        return judged && producers(partition).contains(producer) ? hanging : null;
    }

    private @Nullable TransactionListing listing(ProducerState producer)
            throws ExecutionException, InterruptedException {
        ListTransactionsOptions one = new ListTransactionsOptions().filterProducerIds(List.of(producer.producerId()));
        return admin.listTransactions(one).all().get().stream().findFirst().orElse(null);
    }

    private boolean isOurs(Hanging hanging) throws ExecutionException, InterruptedException {
        if (hanging.coordinator != null) {
            String id = hanging.coordinator.transactionalId();
            return Arrays.stream(Application.values()).anyMatch(application -> isOf(application, topics, id));
        }
        for (TopicPartition partition : survey.partitions()) {
            if (changelogOf(partition) != null
                    && producers(partition).stream()
                            .anyMatch(writer -> writer.producerId() == hanging.producer.producerId())) {
                return true;
            }
        }
        return sequence(hanging) != null;
    }

    private boolean wasCommitted(Hanging hanging) {
        Application owner = changelogOf(hanging.partition);
        if (owner != null) {
            ConsumerRecord<byte[], byte[]> last =
                    survey.written().oldest(hanging.partition, hanging.from(), Long.MAX_VALUE, Changelog::isCheckpoint);
            if (last != null) {
                return othersHave(owner, hanging.partition.partition(), Checkpoint.unpack(last.value()));
            }
        }
        Sequence first = sequence(hanging);
        if (first != null) {
            Checkpoint checkpoint = new Changelog(survey, first.application(), first.partition()).checkpoint();
            boolean letter = hanging.partition.topic().equals(topics.deadLetters());
            return checkpoint.sentTo(letter ? new TopicPartition(topics.deadLetters(), 0) : hanging.partition)
                    >= first.count();
        }
        // Offsets that this leaves wrong are set right from the checkpoint, as is a changelog with half a transaction.
        return hanging.coordinator != null && hanging.coordinator.state() != TransactionState.COMPLETE_ABORT;
    }

    /** Whether the consumer offsets and the decisions have come as far as a checkpoint. */
    private boolean othersHave(Application application, int task, Checkpoint checkpoint) {
        for (Map.Entry<String, Checkpoint.Position> input : checkpoint.read().entrySet()) {
            OffsetAndMetadata group = survey.groupOffset(application, new TopicPartition(input.getKey(), task));
            if (group == null || group.offset() <= input.getValue().offset()) {
                return false;
            }
        }
        TopicPartition decisions = new TopicPartition(topics.decisions(), task);
        Survey.LastSent last = survey.lastSent(application, task, decisions);
        return last == null || last.count() >= checkpoint.sentTo(decisions) || survey.hasOpenTransaction(decisions);
    }

    private @Nullable Sequence sequence(Hanging hanging) {
        ConsumerRecord<byte[], byte[]> first =
                survey.written().oldest(hanging.partition, hanging.from(), hanging.from() + 1, any -> true);
        return first == null ? null : Sequence.of(first.headers());
    }

    private @Nullable Application changelogOf(TopicPartition partition) {
        return Arrays.stream(Application.values())
                .filter(application -> application.changelog(topics).equals(partition.topic()))
                .findFirst()
                .orElse(null);
    }

    /** Where Kafka keeps the offsets of the two groups. */
    private List<TopicPartition> offsetsPartitions() throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = new ArrayList<>();
        for (var topic :
                admin.describeTopics(List.of(OFFSETS)).allTopicNames().get().values()) {
            for (Application application : Application.values()) {
                int hash = Utils.abs(application.id(topics).hashCode());
                partitions.add(
                        new TopicPartition(OFFSETS, hash % topic.partitions().size()));
            }
        }
        return partitions.stream().distinct().toList();
    }

    private List<ProducerState> producers(TopicPartition partition) throws ExecutionException, InterruptedException {
        return admin.describeProducers(List.of(partition))
                .partitionResult(partition)
                .get()
                .activeProducers();
    }
}
