package io.bookgate.simulator.replay;

import io.bookgate.client.ControllerConnection;
import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A local copy of a running gate, which shows the fares on offer. There is no Kafka request for that, and a round trip
 * for each customer would be slow. So the same requests are decided here, under the published controls.
 */
public final class GateMirror implements OpenFares {
    private final MemoryGate gate;
    private final ControllerConnection connection;
    private final boolean hasLadders;
    private @Nullable Controls followed;

    public GateMirror(Network network, ControllerConnection connection) {
        this.connection = connection;
        gate = MemoryGate.forHistory(network, false);
        hasLadders = !network.ladders().isEmpty();
        gate.enforce(connection.allControls());
    }

    /** Call it with every request that the gate is sent. */
    public void sent(Request request) {
        if (hasLadders) {
            current().decide(request, Instant.EPOCH);
            if (request instanceof Request.Close) {
                gate.forget(request.period());
            }
        }
    }

    @Override
    public int cheapestOpen(String period, int ladder, int quantity, Stamp time) {
        return current().availability(period, time, Instant.EPOCH).cheapestOpen(ladder, quantity);
    }

    /** Returns the local gate, updated after any refit. A refit publishes the network's own controls last. */
    @SuppressWarnings("ReferenceEquality") // Until others arrive, they are the very same object.
    private MemoryGate current() {
        if (connection.controls() != followed) {
            followed = connection.controls();
            gate.enforce(connection.allControls());
        }
        return gate;
    }
}
