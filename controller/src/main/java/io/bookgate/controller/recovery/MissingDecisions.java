package io.bookgate.controller.recovery;

import io.bookgate.controller.kafka.Checkpoint.Offsets;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.migration.UncountedDecisions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Finds the decisions that were published and that the gate's changelog no longer knows of. */
final class MissingDecisions {
    /** The most decisions that can be restored. They are restored in one transaction, which must not time out. */
    private static final int MOST = 100_000;

    private final Survey survey;
    private final Changelog changelog;
    private final TopicPartition decisions;
    private final long known;
    private final UncountedDecisions uncounted;
    private long found;
    private long oldestOffset;
    private long oldestCount = -1;
    private boolean certain;

    MissingDecisions(Survey survey, Changelog changelog) {
        this.survey = survey;
        this.changelog = changelog;
        decisions = new TopicPartition(
                survey.topics().decisions(), changelog.partition().partition());
        known = changelog.checkpoint().sentTo(decisions);
        uncounted = new UncountedDecisions(changelog.lastWrittenAt());
    }

    /** The offsets of the missing decisions, or null if there are none. Throws if they cannot all be restored. */
    @Nullable
    Offsets find() {
        LogSnapshot log = survey.committed();
        boolean toTheStart = log.readBack(decisions, 0, Long.MAX_VALUE, this::noteFromTheEnd);
        boolean missing = certain || uncounted.areLost(changelog::recentlyWrote);
        boolean olderOnesGone = toTheStart && log.start(decisions) > 0 && oldestCount != known + 1;
        if (olderOnesGone && (missing || wasEmptied())) {
            throw beyondRepair("some of which " + decisions + " no longer keeps");
        }
        if (missing && found > MOST) {
            throw beyondRepair("more than " + MOST + " of them");
        }
        return missing ? new Offsets(oldestOffset, log.end(decisions)) : null;
    }

    private boolean noteFromTheEnd(ConsumerRecord<byte[], byte[]> record) {
        Sequence sequence = Sequence.of(record.headers());
        boolean counted = sequence != null && !changelog.isAheadOfCheckpoint();
        long count = sequence == null ? -1 : sequence.count();
        if (counted ? count <= known : !uncounted.isLater(record)) {
            return false;
        }
        certain |= counted;
        oldestOffset = record.offset();
        oldestCount = count;
        return ++found <= MOST;
    }

    /** Whether the changelog has lost all its records. A gate that has read a network has always written to it. */
    private boolean wasEmptied() {
        TopicPartition networks = new TopicPartition(survey.topics().networks(), decisions.partition());
        return survey.written().end(changelog.partition()) == 0
                && survey.written().end(networks) > 0;
    }

    private RecoveryException beyondRepair(String which) {
        return new RecoveryException(changelog.partition() + " has lost decisions that were published, " + which
                + ". Selling on would sell their space again. Restore Kafka from a backup; or start afresh with another"
                + " --topic-prefix, and bring the bookings over from your own records with bookgate load.");
    }
}
