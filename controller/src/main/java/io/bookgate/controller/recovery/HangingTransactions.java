package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends transactions that a partition holds open and that their coordinator has finished with (KIP-664). A log that loses
 * its last marker leaves one, as does a broker that comes back on another port, and no committed reader gets past it.
 * Each is ended as it was on the other partitions.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final Duration COORDINATOR_MOVE = Duration.ofSeconds(3);

    private final Producers producers;
    private final Survey survey;
    private final Topics topics;
    private final TransactionMarkers markers;

    /** The coordinator's last word on the producer, and its id, are null if it has forgotten it, or does not tell us. */
    private record Hanging(
            TopicPartition partition,
            ProducerState producer,
            @Nullable String transactionalId,
            @Nullable TransactionDescription coordinator) {
        long from() {
            return producer.currentTransactionStartOffset().orElseThrow();
        }

        boolean willBeEnded() {
            return coordinator != null
                    && coordinator.topicPartitions().contains(partition)
                    && coordinator.producerEpoch() >= producer.producerEpoch();
        }

        /** Ending a transaction raises the epoch by one at most, so a higher one is that of a later transaction. */
        boolean wasAborted() {
            int ahead = coordinator == null ? -1 : coordinator.producerEpoch() - producer.producerEpoch();
            return coordinator != null
                    && coordinator.state() == TransactionState.COMPLETE_ABORT
                    && ahead >= 0
                    && ahead <= 1;
        }
    }

    HangingTransactions(Producers producers, Survey survey, TransactionMarkers markers) {
        this.producers = producers;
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
        end(producers.offsetsPartitions());
    }

    private void end(List<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        boolean any = false;
        for (TopicPartition partition : partitions) {
            for (ProducerState producer : producers.on(partition)) {
                Hanging hanging =
                        producer.currentTransactionStartOffset().isEmpty() ? null : check(partition, producer);
                if (hanging != null) {
                    boolean commit = wasCommitted(hanging);
                    markers.write(partition, producer, commit);
                    LOG.warn(
                            "{} lacked the marker of its transaction at offset {}, which its coordinator {}, and which"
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
        Hanging hanging = ask(partition, producer);
        if (hanging.coordinator == null && isOurs(hanging)) {
            // A coordinator that is just starting, or moving, lists nothing either.
            Thread.sleep(COORDINATOR_MOVE.toMillis());
            hanging = ask(partition, producer);
        }
        if (hanging.willBeEnded()) {
            return null;
        }
        // Of a stranger's transaction nothing is known but what the coordinator says.
        boolean judged = isOurs(hanging)
                || (hanging.coordinator != null && !partition.topic().equals(Producers.OFFSETS));
        return judged && producers.on(partition).contains(producer) ? hanging : null;
    }

    private Hanging ask(TopicPartition partition, ProducerState producer)
            throws ExecutionException, InterruptedException {
        TransactionListing listed = producers.listing(producer.producerId());
        return listed == null
                ? new Hanging(partition, producer, null, null)
                : new Hanging(partition, producer, listed.transactionalId(), producers.describe(listed));
    }

    private boolean isOurs(Hanging hanging) throws ExecutionException, InterruptedException {
        String id = hanging.transactionalId;
        if (id != null) {
            return Arrays.stream(Application.values()).anyMatch(application -> isOf(application, topics, id));
        }
        for (TopicPartition partition : survey.partitions()) {
            if (changelogOf(partition) != null
                    && producers.on(partition).stream()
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
                return !hanging.wasAborted()
                        && othersHave(owner, hanging.partition.partition(), Checkpoint.unpack(last.value()));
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
}
