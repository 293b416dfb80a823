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

/** Published decisions that a partition's state has lost, as found at start. They are entered again, not judged again. */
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

    /** While there are any, nothing else may be decided. */
    public boolean any() {
        return progress.unrestored() != null;
    }

    /** The decisions up to a network's deletion must not be entered in a later network of the same id. */
    public void networkDeleted(String network, long at) {
        if (any()) {
            deletedAt.put(network, at);
        }
    }

    /** Call it once the networks have been read, as they have been when a request comes. */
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
            return; // A stranger wrote it.
        }
        if (record.timestamp() > deletedAt.getOrDefault(decision.network(), -1L)) {
            decider.restore(decision, record.timestamp());
        }
    }
}
