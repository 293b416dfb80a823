package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Checkpoint.Offsets;
import io.bookgate.controller.kafka.Checkpoint.Position;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.migration.MissingOffsets;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Compares one partition's topics and consumer offsets with its checkpoint, and says what would make them agree. */
final class Diagnosis {
    private final Survey survey;
    private final Topics topics;
    private final Application application;
    private final int task;
    private final Changelog changelog;
    private final Map<String, Position> read;
    private final Map<TopicPartition, Long> sent;
    private final @Nullable Offsets missing;
    private final Map<TopicPartition, Long> offsets = new HashMap<>();
    private final List<Loss> losses = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    Diagnosis(Survey survey, Application application, int task) {
        this.survey = survey;
        this.application = application;
        this.task = task;
        topics = survey.topics();
        changelog = new Changelog(survey, application, task);
        read = new HashMap<>(changelog.checkpoint().read());
        sent = new HashMap<>(changelog.checkpoint().sent());
        missing = application == Application.GATE ? new MissingDecisions(survey, changelog).find() : null;
        if (changelog.isTorn()) {
            faults.add(changelog.partition() + " has lost the end of its last transaction. The rest is taken back.");
        }
        if (missing != null) {
            faults.add(changelog.partition() + " has lost the decisions at offsets " + missing.from() + " to "
                    + (missing.to() - 1) + " of " + own(topics.decisions()) + ". They are entered again from there.");
            sent.putIfAbsent(own(topics.decisions()), 0L);
        }
        for (Input input : application.inputs()) {
            checkInput(own(input.topic(topics)), input == Input.REQUEST);
        }
        checkInput(own(application.forwarded(topics)), application == Application.GATE);
        if (missing != null || !changelog.isAheadOfCheckpoint()) {
            Map.copyOf(sent).forEach(this::checkOutput);
        }
    }

    private void checkInput(TopicPartition input, boolean holdsRequests) {
        LogSnapshot log = survey.written();
        OffsetAndMetadata group = survey.groupOffset(application, input);
        long groupAt = group == null ? 0 : group.offset();
        Position last = lastRead(input, group, holdsRequests);
        long next = last == null ? 0 : last.offset() + 1;
        if (last != null && wasTruncated(input, last)) {
            Position survivor = newestCovered(input, last);
            long kept = survivor == null ? log.start(input) : survivor.offset() + 1;
            losses.add(new Loss(Loss.Kind.TRUNCATED, input, kept, next - kept, null));
            goOnAfter(input, survivor);
        } else if (Math.max(next, groupAt) < log.start(input) && changelog.lastOffset() >= 0 && !isCompacted(input)) {
            long from = Math.max(next, groupAt);
            losses.add(new Loss(Loss.Kind.DELETED, input, from, log.start(input) - from, null));
            goOnAfter(input, new Position(survey.topicId(input), log.start(input) - 1, 0));
        } else if (groupAt > log.end(input) || survey.committed().oldest(input, next, groupAt, any -> true) != null) {
            faults.add("The offset of " + application.id(topics) + " on " + input + " is " + groupAt
                    + ", which is past what its state has seen. It reads again from " + next + ".");
            goOnAfter(input, last);
        } else if (last != null && !last.equals(read.get(input.topic()))) {
            read.compute(input.topic(), (topic, stored) -> newestCovered(input, last));
        } else if (groupAt < next) {
            // The task would pass over these by itself, but only after reading them all.
            goOnAfter(input, last);
        }
    }

    /**
     * The last record that was read from an input. It is usually the checkpoint's position. The consumer group's offset
     * is used if it is further on and the checkpoint is known to be incomplete.
     */
    private @Nullable Position lastRead(TopicPartition input, @Nullable OffsetAndMetadata group, boolean requests) {
        Position stored = read.get(input.topic());
        if (stored != null && !stored.topicId().equals(survey.topicId(input))) {
            stored = null;
        }
        if (group == null && stored == null && requests) {
            requireSomeOffset(input);
        }
        if (group == null || group.offset() <= (stored == null ? 0 : stored.offset() + 1)) {
            return stored;
        }
        // Anything but a request may be read twice, and is read again if the state may lack it.
        boolean groupIsRight = requests
                ? missing != null || changelog.isAheadOfCheckpoint() || mayHaveDecidedUnseen(stored != null)
                : missing == null && changelog.isAheadOfCheckpoint();
        int epoch = group.leaderEpoch().orElse(Integer.MAX_VALUE);
        return groupIsRight ? new Position(survey.topicId(input), group.offset() - 1, epoch) : stored;
    }

    /**
     * Whether requests past the checkpoint may have been decided, although no missing decision was found: all decisions
     * have expired, or some carry no count and the checkpoint has never had a position.
     */
    private boolean mayHaveDecidedUnseen(boolean hasPosition) {
        TopicPartition decisions = own(topics.decisions());
        ConsumerRecord<byte[], byte[]> oldest = survey.committed().oldest(decisions, 0, Long.MAX_VALUE, any -> true);
        return oldest == null
                ? survey.committed().start(decisions) > 0
                : !hasPosition && Sequence.of(oldest.headers()) == null;
    }

    /**
     * Throws if nothing shows which requests were decided: the state has no checkpoint, and the group has no offsets.
     */
    private void requireSomeOffset(TopicPartition requests) {
        boolean forgotten = changelog.isAheadOfCheckpoint()
                && requests.topic().equals(topics.requests())
                && survey.written().end(own(topics.decisions())) > 0
                && survey.written().start(requests) < survey.written().end(requests)
                && survey.groupOffset(application, own(application.forwarded(topics))) == null
                && application.inputs().stream()
                        .allMatch(input -> survey.groupOffset(application, own(input.topic(topics))) == null);
        if (forgotten) {
            throw new RecoveryException(
                    MissingOffsets.explain(application.id(topics), requests, application.forwarded(topics)));
        }
    }

    private boolean wasTruncated(TopicPartition input, Position last) {
        ConsumerRecord<byte[], byte[]> there = survey.written().newest(input, 0, last.offset() + 1, any -> true);
        return survey.written().end(input) <= last.offset() || (there != null && !covers(last, there));
    }

    private @Nullable Position newestCovered(TopicPartition input, Position last) {
        ConsumerRecord<byte[], byte[]> record =
                survey.written().newest(input, 0, last.offset() + 1, each -> covers(last, each));
        return record == null
                ? null
                : new Position(
                        last.topicId(), record.offset(), record.leaderEpoch().orElse(0));
    }

    private static boolean covers(Position position, ConsumerRecord<byte[], byte[]> record) {
        return position.covers(record.offset(), record.leaderEpoch().orElse(0));
    }

    private void goOnAfter(TopicPartition input, @Nullable Position last) {
        read.compute(input.topic(), (topic, stored) -> last);
        offsets.put(
                input,
                Math.max(last == null ? 0 : last.offset() + 1, survey.written().start(input)));
    }

    private void checkOutput(TopicPartition output, long count) {
        boolean spread = output.topic().equals(topics.deadLetters())
                && survey.partitions().contains(new TopicPartition(output.topic(), 1));
        Survey.LastSent last = spread || isCompacted(output) ? null : survey.lastSent(application, task, output);
        if (last == null || (last.count() < count && survey.hasOpenTransaction(output))) {
            return;
        }
        if (last.count() < count) {
            losses.add(new Loss(
                    Loss.Kind.TRUNCATED,
                    output,
                    last.nextOffset(),
                    count - last.count(),
                    application.word() + "-" + task));
        }
        sent.put(output, last.count());
    }

    private boolean isCompacted(TopicPartition partition) {
        return Stream.of(Input.values())
                .anyMatch(input -> input.isDocument() && input.topic(topics).equals(partition.topic()));
    }

    TopicPartition own(String topic) {
        return new TopicPartition(topic, task);
    }

    Application application() {
        return application;
    }

    Changelog changelog() {
        return changelog;
    }

    /** The offsets to which the consumer group must be reset. Partitions that need no reset are left out. */
    Map<TopicPartition, Long> offsets() {
        return offsets;
    }

    List<Loss> losses() {
        return losses;
    }

    /** All that is wrong, in sentences. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(faults);
        losses.forEach(loss -> warnings.add(loss.describe(topics)));
        return warnings;
    }

    /** Whether the state lacks part of what was committed, and must not be used as it is. */
    boolean stateIsIncomplete() {
        return missing != null || changelog.isTorn();
    }

    /** Whether a repair would change anything. A repair without warnings is optional. */
    boolean hasRepair() {
        return !warnings().isEmpty()
                || !offsets.isEmpty()
                || changelog.isAheadOfCheckpoint()
                || changelog.checkpoint().unrestored() != null;
    }

    /** The checkpoint that is true once the repair has been made. */
    Checkpoint mended(long now) {
        Checkpoint before = changelog.checkpoint();
        Offsets owed = before.unrestored();
        if (missing != null) {
            owed = new Offsets(owed == null ? missing.from() : owed.from(), missing.to());
        }
        return new Checkpoint(Checkpoint.NO_RUN, before.number() + 1, now, read, sent, owed);
    }
}
