package io.bookgate.controller.gate;

import io.bookgate.controller.stream.Checkpoint;
import io.bookgate.controller.stream.Port;
import io.bookgate.controller.stream.Progress;
import io.bookgate.controller.stream.TopicLogs;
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
final class LostDecisions {
    private static final Logger LOG = LoggerFactory.getLogger(LostDecisions.class);

    private final Progress progress;
    private final TopicLogs logs;
    private final Clerk clerk;
    private final TopicPartition decisions;
    private final Map<String, Long> deletedAt = new HashMap<>();

    LostDecisions(Port port, TopicLogs logs, Clerk clerk) {
        this.logs = logs;
        this.clerk = clerk;
        progress = port.progress();
        decisions = new TopicPartition(port.layout().topics().decisions(), port.partition());
    }

    /** While there are any, nothing else may be decided. */
    boolean any() {
        return progress.unrestored() != null;
    }

    /** The decisions up to a network's deletion must not be entered in a later network of the same id. */
    void networkDeleted(String network, long at) {
        if (any()) {
            deletedAt.put(network, at);
        }
    }

    /** Call it once the networks have been read, as they have been when a request comes. */
    void restore() {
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
            clerk.restore(decision, record.timestamp());
        }
    }
}
