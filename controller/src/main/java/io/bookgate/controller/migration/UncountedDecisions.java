package io.bookgate.controller.migration;

import io.bookgate.controller.store.Packer;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.json.Records;
import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Finds lost decisions of release 0.1.0, which counted its decisions neither in their headers nor in a checkpoint.
 * Timestamps show which decisions the changelog may have lost. They count as lost only if the newest booking among them
 * is missing from the changelog too.
 */
public final class UncountedDecisions {
    private final long stateWrittenAt;
    private @Nullable String newestSale;

    /** Takes the time of the changelog's last whole transaction. */
    public UncountedDecisions(long stateWrittenAt) {
        this.stateWrittenAt = stateWrittenAt;
    }

    /** Takes a partition's decisions, newest first, and says of each whether it is later than the state. */
    public boolean isLater(ConsumerRecord<byte[], byte[]> decision) {
        boolean later = decision.timestamp() > stateWrittenAt;
        if (later && newestSale == null) {
            newestSale = soldId(decision);
        }
        return later;
    }

    /**
     * Whether the decisions that are later than the state are lost. It searches the changelog's latest keys for the
     * newest booking among them, whose key ends with its id.
     */
    public boolean areLost(Predicate<Predicate<byte[]>> recentlyWrote) {
        if (newestSale == null) {
            return false;
        }
        byte[] id = Packer.key(new byte[0]).name(newestSale).bytes();
        return !recentlyWrote.test(key ->
                key.length >= id.length && Arrays.equals(key, key.length - id.length, key.length, id, 0, id.length));
    }

    private static @Nullable String soldId(ConsumerRecord<byte[], byte[]> record) {
        try {
            Decision decision = Records.readDecision(record.value() == null ? new byte[0] : record.value());
            return decision.outcome() == Outcome.ACCEPTED && !decision.repeat() ? decision.id() : null;
        } catch (InputException e) {
            return null;
        }
    }
}
