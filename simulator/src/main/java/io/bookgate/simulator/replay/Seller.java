package io.bookgate.simulator.replay;

import io.bookgate.inventory.rule.Decisions;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a replay sends its requests to: the rule and the planner in this process, or a running controller. */
public interface Seller extends OpenFares, AutoCloseable {
    /** The answer to a request for a period that has ended. A history holds no retries, so none can have expired. */
    static Decision tooLate(Request request) {
        return Decisions.refusal(request, Reason.PERIOD_CLOSED, 0, null);
    }

    /** Makes a seller that has its starting controls. With {@code learns} false it keeps them. */
    interface Factory {
        Seller open(Network network, boolean learns);
    }

    /** The network as it is sold here, which may be under another id. */
    Network network();

    /** Decides a request. The answer comes by the time that the next {@link #end} or {@link #flush} returns. */
    void send(Request request, Consumer<Decision> answer);

    /** Decides a request whose id will not be used again, so that its answer need not be kept. */
    default void sendOnce(Request request, Consumer<Decision> answer) {
        send(request, answer);
    }

    /** Closes a period. With {@code refit}, the controls that learn from it are in force on return. */
    void end(Request.Close close, boolean refit);

    void flush();

    /** The controls that now apply to a period. */
    @Nullable
    Controls controlsFor(String period);

    @Override
    void close();
}
