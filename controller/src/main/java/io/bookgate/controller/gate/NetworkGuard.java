package io.bookgate.controller.gate;

import io.bookgate.controller.gate.state.LedgerEntries;
import io.bookgate.controller.gate.state.NetworkSnapshot;
import io.bookgate.controller.gate.state.PartitionState;
import io.bookgate.controller.gate.state.StoredLedger;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.TaskIo;
import io.bookgate.inventory.gate.NetworkChange;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.Optional;

/** Refuses a change to a network that would lose track of existing bookings, whoever wrote it to the topic. */
final class NetworkGuard {
    private final PartitionState state;
    private final TaskIo io;

    NetworkGuard(PartitionState state, TaskIo io) {
        this.state = state;
        this.io = io;
    }

    /** Whether a record of the networks topic is to be applied. One that is refused becomes a dead letter. */
    boolean admits(Document document, Inbound record) {
        String id = document.network();
        Reinstatement own = Reinstatement.of(record.headers());
        if (own != null) {
            boolean current = Arrays.equals(record.value(), state.documents().network(id));
            if (!current) {
                // A valid change arrived between the refusal and this reinstatement. Publish the current network again,
                // so that the older version is not the last on the topic.
                reinstate(id, own);
            }
            return current;
        }
        NetworkSnapshot before = state.networkCache().get(id);
        if (before == null
                || !(document.content() instanceof Network next)
                || state.documents().isOutOfDate(document, record)) {
            return true;
        }
        StoredLedger ledger = state.ledger(before);
        Optional<String> obstacle = new NetworkChange(
                        before.model(), LedgerEntries.listOpen(state.store().entries(), before.ledger()), any -> ledger)
                .obstacleTo(new NetworkModel(next));
        obstacle.ifPresent(cause -> {
            io.deadLetter(record, new InputException("Network " + id + " stays as it was. " + cause));
            reinstate(id, Reinstatement.after(record.body(), cause));
        });
        return obstacle.isEmpty();
    }

    private void reinstate(String id, Reinstatement mark) {
        io.send(io.layout().topics().networks(), id, state.documents().network(id), mark.headers());
    }
}
