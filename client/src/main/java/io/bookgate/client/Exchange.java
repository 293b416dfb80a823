package io.bookgate.client;

import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Stamp;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Sends many requests without waiting for each, and hands every decision to whoever asked. */
public final class Exchange {
    private static final String PROBE = "probe";
    private static final int MOST_UNANSWERED = 20_000;
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration GATE_PATIENCE = Duration.ofMinutes(2);
    private static final Duration UPDATER_PATIENCE = Duration.ofMinutes(5);

    private final ControllerConnection connection;
    private final String tag;
    private final Map<String, Consumer<Decision>> unanswered = new HashMap<>();
    private final Predicate<Decision> listener;
    private long sent;

    public Exchange(ControllerConnection connection) {
        this(connection, "");
    }

    /** The correlation id of each request starts with {@code sender}. */
    public Exchange(ControllerConnection connection, String sender) {
        this(connection, sender, decision -> false);
    }

    /**
     * The listener gets the decisions that nobody asked for here, such as those of requests sent straight on the
     * connection. It says whether each shows that the gate is answering.
     */
    public Exchange(ControllerConnection connection, Predicate<Decision> listener) {
        this(connection, "", listener);
    }

    private Exchange(ControllerConnection connection, String sender, Predicate<Decision> listener) {
        this.connection = connection;
        tag = sender + UUID.randomUUID().toString().substring(0, 8) + "-";
        this.listener = listener;
    }

    public void send(Request request, Consumer<Decision> answer) {
        awaitAllBut(MOST_UNANSWERED);
        String correlationId = tag + sent++;
        unanswered.put(correlationId, answer);
        connection.send(request.withStamp(request.stamp().withCorrelationId(correlationId)));
    }

    public void awaitDecisions() {
        connection.flush();
        awaitAllBut(0);
    }

    private void awaitAllBut(int most) {
        if (!awaitWhileAnswered(() -> unanswered.size() <= most, GATE_PATIENCE)) {
            throw new ControllerException("No gate has answered for " + GATE_PATIENCE.toMinutes()
                    + " minutes. Check that bookgate serve runs on this Kafka with the same --topic-prefix.");
        }
    }

    /** Handles decisions until {@code done} is true, for at most {@code patience}. Returns whether it became true. */
    public boolean await(BooleanSupplier done, Duration patience) {
        return await(done, patience, false);
    }

    /** Waits as {@link #await(BooleanSupplier, Duration)} does, but every answer restarts the timeout. */
    public boolean awaitWhileAnswered(BooleanSupplier done, Duration patience) {
        return await(done, patience, true);
    }

    private boolean await(BooleanSupplier done, Duration patience, boolean renewed) {
        long since = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - since > patience.toNanos()) {
                return false;
            }
            if (listen(POLL) && renewed) {
                since = System.nanoTime();
            }
        }
        return true;
    }

    /** Waits for network-wide controls that pass a test. They are published last, so they mark the end of a refit. */
    public Controls awaitControls(Predicate<Controls> wanted) {
        connection.flush();
        long started = System.nanoTime();
        while (System.nanoTime() - started < UPDATER_PATIENCE.toNanos()) {
            for (Controls controls : connection.allControls()) {
                if (controls.scope().equals(Scope.NETWORK) && wanted.test(controls)) {
                    return controls;
                }
            }
            // Reading every scope's controls is costly, so it waits until the network's own have changed.
            Controls seen = connection.controls();
            await(
                    () -> !Objects.equals(connection.controls(), seen),
                    UPDATER_PATIENCE.minusNanos(System.nanoTime() - started));
        }
        throw ControllerException.noControls(UPDATER_PATIENCE);
    }

    /** Waits until a gate answers for the network. */
    public void awaitGate(String network) {
        probe(network, "the network", decision -> decision.reason() != Reason.UNKNOWN_NETWORK);
    }

    /** Waits until the gate decides by these controls, which it reads from another topic than requests. */
    public void awaitInForce(Controls controls) {
        probe(controls.network(), "the new controls", decision -> decision.limitsVersion() >= controls.version());
    }

    /**
     * Whether a request is a probe, which a command sends to see how far the gate has got, and not a customer's
     * request.
     */
    public static boolean isProbe(String period, String id) {
        return id.equals(PROBE) && period.endsWith(PROBE);
    }

    /**
     * Sends probes until a decision passes a test. A probe reports the no-show of a booking that does not exist, which
     * changes nothing, and its answer gives the version of the controls.
     */
    private void probe(String network, String awaited, Predicate<Decision> shows) {
        Request probe = new Request.NoShow(network, tag + PROBE, PROBE, Stamp.NONE);
        boolean[] shown = {false};
        long started = System.nanoTime();
        while (!shown[0]) {
            if (System.nanoTime() - started > GATE_PATIENCE.toNanos()) {
                throw new ControllerException("The gate has not taken up " + awaited + ". Look in its log.");
            }
            send(probe, decision -> shown[0] = shows.test(decision));
            awaitDecisions();
        }
    }

    /**
     * Hands out the decisions that have come, after waiting at most this long for any. Returns whether it had answers.
     */
    public boolean listen(Duration wait) {
        boolean answered = false;
        for (Decision decision : connection.poll(wait)) {
            Consumer<Decision> asker = unanswered.remove(decision.correlationId());
            if (asker != null) {
                asker.accept(decision);
            }
            answered |= asker != null || listener.test(decision);
        }
        return answered;
    }
}
