package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.CheckpointId;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.schemas.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Decides how to end a hanging transaction. It is committed only if there is proof that it was meant to be. Without
 * proof, it is aborted if the work will be done again or the sender has had no answer. It is left undecided if an abort
 * could take back an answer.
 */
final class Proofs {
    enum Verdict {
        COMMIT,
        ABORT,
        UNKNOWN
    }

    private final Survey survey;
    private final Topics topics;
    private final @Nullable Path stateDir;
    private final boolean epochPerTransaction;
    private final Set<TopicPartition> stillHanging;

    /**
     * @param epochPerTransaction see {@link Producers#epochPerTransaction}
     * @param stillHanging the partitions whose transactions could not be ended; it may grow
     */
    Proofs(Survey survey, @Nullable Path stateDir, boolean epochPerTransaction, Set<TopicPartition> stillHanging) {
        this.survey = survey;
        this.stateDir = stateDir;
        this.epochPerTransaction = epochPerTransaction;
        this.stillHanging = stillHanging;
        topics = survey.topics();
    }

    /** Decides how to end a transaction. Those on changelogs must be ended before any other is decided. */
    Verdict on(Hanging hanging) {
        if (!hanging.ours()) {
            return wasRead(hanging) ? Verdict.COMMIT : Verdict.ABORT;
        }
        if (hanging.partition().topic().equals(Producers.OFFSETS)) {
            // Offsets that an abort leaves behind are set right from the checkpoint.
            return byCoordinator(hanging, Verdict.ABORT);
        }
        Application owner = survey.ownerOfChangelog(hanging.partition());
        return owner == null ? onOutput(hanging) : onChangelog(hanging, owner);
    }

    /**
     * The verdict from the coordinator's state, or {@code otherwise} if that proves nothing. It is proof only if each
     * transaction has an epoch of its own, which its end raises by one. So this is not used for other programs. Their
     * clients may be too old for that, and would look the same after an abort, a restart and a commit.
     */
    private Verdict byCoordinator(Hanging hanging, Verdict otherwise) {
        TransactionDescription latest = hanging.coordinator();
        if (!epochPerTransaction
                || latest == null
                || latest.producerEpoch() != hanging.producer().producerEpoch() + 1) {
            return otherwise;
        }
        return switch (latest.state()) {
            case COMPLETE_COMMIT -> Verdict.COMMIT;
            case COMPLETE_ABORT -> Verdict.ABORT;
            default -> otherwise;
        };
    }

    /**
     * Whether a checkpoint names the transaction's first record as the last one read. That proves a commit, since only
     * committed records are read. A later record proves nothing, because Kafka does not say which producer wrote it.
     */
    private boolean wasRead(Hanging hanging) {
        ConsumerRecord<byte[], byte[]> first = survey.writtenAt(hanging.partition(), hanging.from());
        if (first == null) {
            return false;
        }
        Checkpoint.Position place = new Checkpoint.Position(
                survey.topicId(hanging.partition()),
                first.offset(),
                first.leaderEpoch().orElse(-1));
        for (Application reader : Application.values()) {
            if (survey.reads(reader, hanging.partition())
                    && place.equals(new Changelog(survey, reader, first.partition())
                            .checkpoint()
                            .read()
                            .get(first.topic()))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Decides a transaction on a changelog. An abort leaves the state behind the topics, which recovery then repairs.
     */
    private Verdict onChangelog(Hanging hanging, Application owner) {
        TopicPartition partition = hanging.partition();
        Verdict unproved = survey.seesAllOf(owner) ? Verdict.ABORT : Verdict.UNKNOWN;
        ConsumerRecord<byte[], byte[]> end = ownCheckpoint(hanging);
        if (end == null) {
            return byCoordinator(hanging, unproved);
        }
        Checkpoint own = Checkpoint.unpack(end.value());
        boolean named = own.run() != Checkpoint.NO_RUN;
        ConsumerRecord<byte[], byte[]> next = survey.written()
                .oldest(
                        partition,
                        end.offset() + 1,
                        Long.MAX_VALUE,
                        record -> Changelog.isCheckpoint(record)
                                && !Checkpoint.unpack(record.value()).id().vouchesFor(own.id()));
        if (next != null) {
            // A successor starts from the last checkpoint that was committed.
            if (Checkpoint.unpack(next.value()).number() <= own.number()) {
                return Verdict.ABORT;
            }
            return named ? Verdict.COMMIT : byCoordinator(hanging, Verdict.UNKNOWN);
        }
        boolean keptLocally = stateDir != null
                && own.equals(LocalState.committed(stateDir.resolve(owner.id(topics)), partition.partition()));
        return keptLocally || (named && wasPublished(own)) ? Verdict.COMMIT : byCoordinator(hanging, unproved);
    }

    /**
     * The transaction's own checkpoint, or null if it has none. A checkpoint after a gap in the offsets, or after
     * another begin entry, belongs to another transaction.
     */
    private @Nullable ConsumerRecord<byte[], byte[]> ownCheckpoint(Hanging hanging) {
        long[] expected = {hanging.from()};
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>(1);
        survey.written().read(hanging.partition(), hanging.from(), Long.MAX_VALUE, record -> {
            boolean begins = record.offset() > hanging.from() && Arrays.equals(record.key(), PartitionStore.beginKey());
            return record.offset() == expected[0]++
                    && !begins
                    && !(Changelog.isCheckpoint(record) && found.add(record));
        });
        return found.isEmpty() ? null : found.get(0);
    }

    private boolean wasPublished(Checkpoint checkpoint) {
        return checkpoint.sent().keySet().stream()
                .anyMatch(output -> survey.recentlyCommitted(output, record -> {
                            CheckpointId id = CheckpointId.of(record.headers());
                            return id != null && id.vouchesFor(checkpoint.id());
                        })
                        != null);
    }

    private Verdict onOutput(Hanging hanging) {
        ConsumerRecord<byte[], byte[]> first = survey.writtenAt(hanging.partition(), hanging.from());
        Sequence sequence = first == null ? null : Sequence.of(first.headers());
        if (first == null || sequence == null) {
            return byCoordinator(hanging, Verdict.UNKNOWN);
        }
        Changelog changelog = new Changelog(survey, sequence.application(), sequence.partition());
        CheckpointId id = CheckpointId.of(first.headers());
        CheckpointId witness = id == null ? null : changelog.witnessOf(id);
        if (id != null && witness != null) {
            return witness.vouchesFor(id) ? Verdict.COMMIT : Verdict.ABORT;
        }
        if (isUsedAgain(hanging, sequence)) {
            return Verdict.ABORT;
        }
        boolean letter = hanging.partition().topic().equals(topics.deadLetters());
        long counted = changelog
                .checkpoint()
                .sentTo(letter ? new TopicPartition(topics.deadLetters(), 0) : hanging.partition());
        boolean neverCommitted = counted < sequence.count()
                && survey.seesAllOf(sequence.application())
                && !stillHanging.contains(changelog.partition())
                && !(sequence.application() == Application.GATE && gateHasReadPast(changelog));
        return byCoordinator(hanging, neverCommitted ? Verdict.ABORT : Verdict.UNKNOWN);
    }

    private boolean isUsedAgain(Hanging hanging, Sequence first) {
        return survey.written().oldest(hanging.partition(), hanging.from() + 1, Long.MAX_VALUE, record -> {
                    Sequence later = Sequence.of(record.headers());
                    return later != null
                            && later.application() == first.application()
                            && later.partition() == first.partition()
                            && later.count() <= first.count();
                })
                != null;
    }

    /**
     * Whether the gate's consumer offsets are past its checkpoint. If so, the changelog lacks a committed transaction,
     * which may be the hanging one.
     */
    private boolean gateHasReadPast(Changelog changelog) {
        for (String topic : List.of(topics.requests(), Application.GATE.forwarded(topics))) {
            TopicPartition input =
                    new TopicPartition(topic, changelog.partition().partition());
            OffsetAndMetadata group = survey.groupOffset(Application.GATE, input);
            Checkpoint.Position last = changelog.checkpoint().read().get(topic);
            long next = last == null ? 0 : last.offset() + 1;
            if (group != null && survey.committed().oldest(input, next, group.offset(), any -> true) != null) {
                return true;
            }
        }
        return false;
    }
}
