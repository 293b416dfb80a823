package io.bookgate.controller.gate;

import io.bookgate.optimizer.model.Model;
import io.bookgate.schemas.Decision;
import org.jspecify.annotations.Nullable;

/** What the gate reports, on its stream threads. A listener must be quick. */
public interface GateEvents {
    GateEvents NONE = new GateEvents() {};

    /**
     * A decision has been committed.
     *
     * @param model null if the network is unknown
     * @param millis from the request's timestamp to the commit; -1 if that is no measure of the gate
     */
    default void decided(Decision decision, @Nullable Model model, long millis) {}

    default void deadLettered() {}

    default void networkDeleted(String network) {}
}
