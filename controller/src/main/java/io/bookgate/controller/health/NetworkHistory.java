package io.bookgate.controller.health;

import io.bookgate.controller.gate.Reinstatement;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.migration.FormerDefaults;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the networks topic still shows of the network that a file names. */
final class NetworkHistory {
    private final Network file;
    private @Nullable Origin latest;
    private @Nullable Network inForce;
    private @Nullable String refusal;
    private boolean heldFile;
    private boolean whole = true;

    private NetworkHistory(Network file) {
        this.file = file;
    }

    /** Takes the topic's records from its start, and keeps a history for each file. */
    static final class Reader {
        private final Map<String, NetworkHistory> histories = new HashMap<>();
        private final Map<Integer, Long> nextOffsets = new HashMap<>();

        NetworkHistory follow(Network file) {
            return histories.computeIfAbsent(file.id(), id -> new NetworkHistory(file));
        }

        void read(ConsumerRecord<byte[], byte[]> record) {
            if (record.offset() != nextOffsets.getOrDefault(record.partition(), 0L)) {
                histories.values().forEach(history -> history.whole = false);
            }
            nextOffsets.put(record.partition(), record.offset() + 1);
            Inbound inbound = Inbound.of(Input.NETWORK, record);
            Document document = Document.readOrNull(inbound);
            if (document != null && histories.containsKey(document.network())) {
                histories.get(document.network()).add(inbound, (Network) document.content());
            }
        }
    }

    private void add(Inbound record, @Nullable Network network) {
        heldFile |= network != null && FormerDefaults.cameFrom(file, network);
        if (latest == null || !record.origin().precedes(latest)) {
            latest = record.origin();
            inForce = network;
            Reinstatement mark = Reinstatement.of(record.headers());
            refusal = mark != null && mark.refuses(NetworkFile.toJson(file)) ? mark.cause() : null;
        }
    }

    /** Why the gate refused the file, if that is the last thing that happened to the network. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** The network in force; null if it was deleted or never published. */
    @Nullable
    Network inForce() {
        return inForce;
    }

    /** The record of the network in force; null if there is none. */
    @Nullable
    Origin origin() {
        return inForce == null ? null : latest;
    }

    boolean isEmpty() {
        return latest == null;
    }

    /** Whether any record on the topic matches the file. */
    boolean heldFile() {
        return heldFile;
    }

    /** Whether compaction has certainly removed nothing. */
    boolean isWhole() {
        return whole;
    }
}
