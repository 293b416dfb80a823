package io.bookgate.cli.load;

import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.Exchange;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.controller.updater.UpdaterLog;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads an export into a controller. The periods that have ended become aggregates to learn from, and the bookings of
 * the others are forced onto the books. Only what differs from the books is sent, so a load may be repeated, with the
 * same export or a later one.
 */
public final class Loader {
    private final Network network;
    private final History history;
    private final ExportDate taken;
    private final ControllerConnection connection;
    private final Exchange exchange;
    private final Timetable selling;

    /** Which differences to mend, besides new bookings and cancellations. */
    public record Mode(boolean sync, boolean cancelMissing) {
        public boolean sends(Kind kind) {
            return switch (kind) {
                case SAME, CLOSED, BOOK, CANCEL -> true;
                case AMEND, REINSTATE, MOVE -> sync;
                case MISSING -> cancelMissing;
                case HELD, NOT_COVERED, NEWER -> false;
            };
        }
    }

    /** What a load would do to the books, what it would have the updater learn, and what it would report of the past. */
    public record Plan(List<Difference> differences, PastDemand demand, List<Request.Past> pasts) {}

    /** {@code controls} are those in force at the end, or null if there was no demand to learn from. */
    public record Summary(LoadCounts counts, @Nullable Controls controls) {}

    /** Refuses a network that differs from the one that the controller sells. */
    public Loader(Network network, History history, ExportDate taken, ControllerConnection connection) {
        this.network = network;
        this.history = history;
        this.taken = taken;
        this.connection = connection;
        exchange = new Exchange(connection, Stamp.LOAD);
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

    /**
     * Changes nothing. The books are read once the gate has answered all that was sent before.
     *
     * @param replaceDemand whether the export's figures also take the place of the gate's own
     */
    public Plan plan(Supplier<StoredBooks> stored, UpdaterLog updater, boolean replaceDemand) {
        StoredBooks books = StoredBooks.NONE;
        if (connection.networkPublished()) {
            exchange.awaitGate(network.id());
            books = stored.get();
        }
        KnownPeriods known = KnownPeriods.of(books, updater.withExternalFigures(), selling);
        PastPeriods past = PastPeriods.of(history, selling, taken, Instant.now());
        return new Plan(
                LoadPlan.between(history, network, taken, books),
                PastDemand.of(network, history, taken, selling, known, past, replaceDemand),
                new PastReports(past, selling, books, known).toSend(replaceDemand, Instant.now()));
    }

    /** {@code periodDone} is called once for each period of the history. */
    public Summary send(Plan plan, Mode mode, UpdaterLog updater, Runnable periodDone) {
        List<Difference> differences = plan.differences();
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
        // The gate must know that a night is past before a stay that began on it would open it.
        plan.pasts().forEach(past -> exchange.send(past, answer -> {}));
        // Bookings go before the past demand: until they are on the books, the gate would sell their space again.
        new DifferenceSender(network, history, selling, exchange, taken, counts, periodDone)
                .send(differences.stream()
                        .filter(each -> mode.sends(each.kind()))
                        .toList());
        return new Summary(counts, learn(plan.demand(), updater));
    }

    private @Nullable Controls learn(PastDemand demand, UpdaterLog updater) {
        demand.past().forEach(connection::send);
        demand.cutShort().forEach(connection::send);
        long last = connection.flushAggregates();
        if (last < 0) {
            return null;
        }
        Controls learned = updater.awaitLearning(last);
        exchange.awaitInForce(learned);
        return learned;
    }
}
