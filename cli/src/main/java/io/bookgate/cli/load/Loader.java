package io.bookgate.cli.load;

import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.Exchange;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Goes live: periods that have ended become aggregates, and the bookings of the others are forced onto the books. Only what
 * differs from the books is sent, so a load may be repeated, with the same export or a later one.
 */
public final class Loader {
    private final Network network;
    private final History history;
    private final Instant now;
    private final ControllerConnection connection;
    private final Exchange exchange;
    private final Timetable selling;

    /** Which differences to mend, beside new bookings and cancellations. */
    public record Mode(boolean sync, boolean cancelMissing) {
        public boolean sends(Kind kind) {
            return kind.needsSync()
                    ? sync
                    : kind == Kind.MISSING ? cancelMissing : kind != Kind.NOT_COVERED && kind != Kind.HELD;
        }
    }

    /** {@code controls} are those in force at the end; null if no period had ended. */
    public record Summary(
            int aggregates, LoadCounts counts, @Nullable Controls controls) {}

    /** Refuses a network that differs from the one that the controller sells. */
    public Loader(Network network, History history, Instant now, ControllerConnection connection) {
        this.network = network;
        this.history = history;
        this.now = now;
        this.connection = connection;
        exchange = new Exchange(connection);
        Network running = Objects.requireNonNullElse(connection.published(), network);
        if (!running.resources().equals(network.resources())
                || !running.classes().equals(network.classes())
                || !running.ladders().equals(network.ladders())
                || !running.timeZone().equals(network.timeZone())) {
            throw new InputException(
                    "The controller sells " + network.id() + " with other resources, classes, ladders or"
                            + " time zone than this file has. Load with the file that it serves, or publish this one first.");
        }
        selling = new NetworkModel(running).timetable();
    }

    /** Changes nothing. The books are read once the gate has answered all that was sent before. */
    public List<Difference> plan(Supplier<List<StoredBooking>> books) {
        if (!connection.networkPublished()) {
            return LoadPlan.between(history, network, now, List.of());
        }
        exchange.awaitGate(network.id());
        return LoadPlan.between(history, network, now, books.get());
    }

    /** {@code periodDone} is called once for each period of the history. */
    public Summary send(List<Difference> differences, Mode mode, Runnable periodDone) {
        if (!connection.networkPublished()) {
            connection.publish(network);
            exchange.awaitGate(network.id());
        }
        LoadCounts counts = new LoadCounts();
        for (Difference each : differences) {
            if (each.kind() == Kind.HELD || (each.kind().needsSync() && !mode.sync())) {
                counts.refuse(each.name() + ": " + (each.kind() == Kind.AMEND ? Reason.ID_CONFLICT.word() + ", " : "")
                        + each.detail());
            }
        }
        // Bookings go first: until they are on the books, the gate would sell their space again.
        new DifferenceSender(network, history, selling, exchange, now, counts, periodDone)
                .send(differences.stream()
                        .filter(each -> mode.sends(each.kind()))
                        .toList());
        List<Aggregate> past = ObservedDemand.aggregates(network, history, now);
        return new Summary(past.size(), counts, teach(past));
    }

    private @Nullable Controls teach(List<Aggregate> past) {
        past.forEach(connection::send);
        Set<String> leftOut = connection.notLearned().stream()
                .map(id -> selling.of(id).identity())
                .collect(Collectors.toSet());
        List<String> taught = past.stream()
                .map(each -> selling.of(each.period()).identity())
                .filter(id -> !leftOut.contains(id))
                .toList();
        if (taught.isEmpty()) {
            return null;
        }
        String last = taught.get(taught.size() - 1);
        Controls learned = exchange.awaitControls(
                controls -> controls.aggregates() >= taught.size() || isLearnedThrough(controls, last));
        exchange.awaitInForce(learned);
        return learned;
    }

    private boolean isLearnedThrough(Controls controls, String period) {
        String through = controls.learnedThrough();
        return through != null && selling.of(through).identity().equals(period);
    }
}
