package io.bookgate.controller.gate.decide;

import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.Progress;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.json.Records;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Restores decisions that were published but are missing from a partition's state, as recovery found at start. They are
 * written to the ledger as they were published, and are not decided again.
 */
public final class LostDecisions {
    private static final Logger LOG = LoggerFactory.getLogger(LostDecisions.class);

    private final Progress progress;
    private final TopicLogs logs;
    private final RequestDecider decider;
    private final TopicPartition decisions;
    private final Map<String, Long> deletedAt = new HashMap<>();

    public LostDecisions(TaskIo io, TopicLogs logs, RequestDecider decider) {
        this.logs = logs;
        this.decider = decider;
        progress = io.progress();
        decisions = new TopicPartition(io.layout().topics().decisions(), io.partition());
    }

    /** Whether any decisions have yet to be restored. Until they are, nothing else may be decided. */
    public boolean any() {
        return progress.unrestored() != null;
    }

    /** Notes a network's deletion, so that its decisions are not restored into a later network with the same id. */
    public void networkDeleted(String network, long at) {
        if (any()) {
            deletedAt.put(network, at);
        }
    }

    /**
     * Restores the lost decisions. The networks must have been read, which is always so by the time a request arrives.
     */
    public void restore() {
        Checkpoint.Offsets lost = progress.unrestored();
        if (lost != null) {
            logs.read(decisions, lost, this::restore);
            progress.restored();
            LOG.info("Offsets {} to {} of {} are on the books again.", lost.from(), lost.to() - 1, decisions);
        }
    }

    private void restore(ConsumerRecord<byte[], byte[]> record) {
        Decision decision;
        try {
            decision = Records.readDecision(record.value() == null ? new byte[0] : record.value());
        } catch (InputException e) {
            return; // Another program wrote it.
        }
        if (record.timestamp() > deletedAt.getOrDefault(decision.network(), -1L)) {
            decider.restore(decision, record.timestamp());
        }
    }
}
