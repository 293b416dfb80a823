package io.bookgate.controller.gate.state;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Decision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the gate reports, on its stream threads. A listener must be quick. */
public interface GateEvents {
    GateEvents NONE = new GateEvents() {};

    /**
     * A decision has been committed. It is passed in the form that was written to the ledger.
     *
     * @param model null if the network is unknown
     * @param millis the time from the request's timestamp to the commit; -1 if that would not measure the gate's speed,
     *     as for a backdated request or a close by the clock
     */
    default void decided(Decision decision, @Nullable NetworkModel model, long millis) {}

    /** An accepted amendment has been committed. If it {@code reinstates} a no-show, it also reverses the refund. */
    default void amended(
            NetworkModel model, List<Decision.Routed> was, List<Decision.Routed> now, boolean reinstates) {}

    /** A no-show has been committed that gave back these parts, beside those that its decision lists. */
    default void cutShort(NetworkModel model, List<Decision.Routed> freed) {}

    /** A period's first close has been committed. Its counters are as they were then. */
    default void closed(Rulebook rules, PeriodView books) {}

    default void deadLettered() {}

    default void networkDeleted(String network) {}
}
