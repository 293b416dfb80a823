package io.bookgate.optimizer;

import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.List;

/** Sells one network by the gate's own rule, in memory. Nothing is durable, and it belongs to one thread at a time. */
public final class BookingDesk {
    private final MemoryGate gate;

    /** A desk that sells first come, first served, up to capacity, until it is given controls. */
    public BookingDesk(Network network) {
        gate = new MemoryGate(new NetworkModel(network), Bounds.OPEN_PERIODS, true);
    }

    /** Replaces all controls. No booking is revoked. */
    public void enforce(List<Controls> controls) {
        gate.enforce(controls);
    }

    /** Decides a request that arrives at {@code now}. */
    public Decision decide(Request request, Instant now) {
        return gate.decide(request, now);
    }

    /**
     * Releases the holds that have expired by {@code now}, and returns their decisions. Each request also releases
     * expired holds first, but does not return those decisions.
     */
    public List<Decision> expire(Instant now) {
        return gate.expire(now);
    }

    /** The aggregates of the periods closed so far, ready for {@link Optimizer#learn}. */
    public List<Aggregate> history() {
        return gate.history();
    }

    /**
     * Frees the memory of a closed period's answers. The period stays closed and in the history. An open period is left
     * as it is.
     */
    public void forget(String period) {
        gate.forget(period);
    }
}
