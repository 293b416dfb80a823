package io.bookgate.simulator.replay;

import static java.util.Objects.requireNonNull;

import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.client.Exchange;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Topics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sells through a running controller, under a network id of its own that it deletes when done or interrupted. */
public final class LiveSeller implements Seller {
    private static final int ID_KEPT = 100;
    /** Refusals that a valid history never causes. They stop the replay, since they would look like lost sales. */
    private static final Set<Reason> FAULTS = Set.of(
            Reason.INVALID, Reason.UNKNOWN_NETWORK, Reason.UNKNOWN_CLASS, Reason.TOO_MANY_PERIODS, Reason.NOT_ON_SALE);

    private final NetworkModel model;
    private final boolean sendsCloses;
    private final ControllerConnection connection;
    private final Exchange exchange;
    private final GateMirror mirror;
    private final Thread cleanUp;
    private final Set<String> ended = new HashSet<>();
    private final List<Request.Close> unsent = new ArrayList<>();
    private Rulebook rules;

    private LiveSeller(Network network, boolean learns, ControllerConnection connection) {
        model = new NetworkModel(network);
        // A close makes the updater refit, so no closes are sent when the controls must stay frozen.
        sendsCloses = learns || network.policy() == Policy.FCFS;
        this.connection = connection;
        exchange = new Exchange(connection);
        mirror = new GateMirror(network, connection);
        rules = Rulebook.of(model, List.of());
        cleanUp = new Thread(connection::delete, "replay-clean-up");
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public static Factory through(Map<String, Object> kafka, Topics topics) {
        return (network, learns) -> {
            String id = network.id().substring(0, Math.min(network.id().length(), ID_KEPT)) + ".replay-"
                    + UUID.randomUUID().toString().substring(0, 8);
            // The wall clock would close every period of a history at once.
            Network fresh = network.toBuilder().id(id).closeAfter(null).build();
            LiveSeller seller = new LiveSeller(fresh, learns, new ControllerConnection(kafka, topics, id));
            try {
                seller.connection.publish(fresh);
                seller.exchange.awaitGate(id);
                seller.adopt(controls -> true);
            } catch (RuntimeException e) {
                seller.close();
                throw e;
            }
            return seller;
        };
    }

    private void adopt(Predicate<Controls> wanted) {
        exchange.awaitInForce(exchange.awaitControls(wanted));
        rules = Rulebook.of(model, connection.allControls());
    }

    @Override
    public Network network() {
        return model.network();
    }

    @Override
    public void send(Request request, Consumer<Decision> answer) {
        String period = request instanceof StayRequest.Book stay
                ? requireNonNull(stay.details().arrival()).toString()
                : request instanceof Request.Book ? request.period() : null;
        if (ended.contains(period)) { // The gate may not have been told of the close.
            answer.accept(Seller.tooLate(request));
            return;
        }
        mirror.sent(request);
        exchange.send(request, decision -> {
            Reason reason = decision.reason();
            if (reason != null && FAULTS.contains(reason)) {
                throw new ControllerException("The gate answered a request for " + decision.period() + " with "
                        + reason.word() + ". " + (decision.detail() == null ? "Look in its log." : decision.detail()));
            }
            answer.accept(decision);
        });
    }

    @Override
    public int cheapestOpen(String period, int ladder, int quantity, Stamp time) {
        return ended.contains(period) ? -1 : mirror.cheapestOpen(period, ladder, quantity, time);
    }

    @Override
    public void end(Request.Close close, boolean refit) {
        ended.add(close.period());
        if (sendsCloses) {
            unsent.add(close);
        }
        // Each close makes the updater refit. A hotel's closes are held back until the replay's next refit, so that the
        // controls do not change in between.
        if (refit || !model.products().any() || model.network().policy() == Policy.FCFS) {
            unsent.forEach(each -> send(each, decision -> {}));
            unsent.clear();
        }
        if (refit) {
            exchange.awaitDecisions();
            adopt(controls -> close.period().equals(controls.learnedThrough()));
        }
    }

    @Override
    public void flush() {
        exchange.awaitDecisions();
    }

    @Override
    public @Nullable Controls controlsFor(String period) {
        return rules.controlsFor(period);
    }

    @Override
    public void close() {
        try (connection) {
            connection.delete();
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        }
    }
}
