package io.bookgate.cli.load;

import io.bookgate.client.ControllerConnection;
import io.bookgate.client.Exchange;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Goes live: periods that have ended become aggregates, and the bookings of the others are forced onto the books. Every
 * record is one that the controller takes only once, so a load may be repeated, with the same export or a later one.
 */
public final class Loader implements Timeline.Listener {
    private static final int REFUSALS_SHOWN = 5;
    /** More than a request takes to be sent. */
    private static final Duration MARGIN = Duration.ofHours(1);

    private final Network network;
    private final History history;
    private final Instant now;
    private final ControllerConnection connection;
    private final Exchange exchange;
    private final Runnable periodDone;
    private final Requests requests;
    private final Map<Integer, String> madeUpIds = new HashMap<>();
    private final Map<String, Integer> lookalikes = new HashMap<>();
    private final List<String> refusals = new ArrayList<>();
    /** Turned-away requests for periods that the gate may take for overdue. */
    private final List<Request.Book> overdue = new ArrayList<>();

    private Timetable selling;
    private int booked;
    private int cancelled;
    private int turnedAway;
    private int known;
    private int closed;
    private int refused;

    /**
     * What a load did. Counts are of requests.
     *
     * @param turnedAway requests that were rejected in the history, and now count as demand
     * @param known requests that the controller had already
     * @param closed requests for periods that the controller has closed
     * @param refusals the first few of those {@code refused}, in words
     * @param controls those in force at the end; null if no period had ended
     */
    public record Summary(
            int aggregates,
            int booked,
            int cancelled,
            int turnedAway,
            int known,
            int closed,
            int refused,
            List<String> refusals,
            @Nullable Controls controls) {}

    /** {@code periodDone} is called once for each period of the history. */
    public Loader(Network network, History history, Instant now, ControllerConnection connection, Runnable periodDone) {
        this.network = network;
        this.history = history;
        this.now = now;
        this.connection = connection;
        this.periodDone = periodDone;
        exchange = new Exchange(connection);
        // Each row keeps its own spelling, so that it finds its booking where an earlier release put it.
        requests = new Requests(history, network, history::spelling, this::id);
        selling = new NetworkModel(network).timetable();
    }

    public Summary run() {
        Network running = connection.published();
        if (running == null) {
            connection.publish(network);
        } else if (!running.resources().equals(network.resources())
                || !running.classes().equals(network.classes())
                || !running.ladders().equals(network.ladders())
                || !running.timeZone().equals(network.timeZone())) {
            throw new InputException(
                    "The controller sells " + network.id() + " with other resources, classes, ladders or"
                            + " time zone than this file has. Load with the file that it serves, or publish this one first.");
        }
        selling = running == null ? selling : new NetworkModel(running).timetable();
        exchange.awaitGate(network.id());
        // Bookings go first: until they are on the books, the gate would sell their space again.
        history.timeline().play(this);
        exchange.awaitDecisions();
        turnAwayOverdue();
        List<Aggregate> past = ObservedDemand.aggregates(network, history, now);
        past.forEach(connection::send);
        Controls learned = null;
        Set<String> leftOut = connection.notLearned().stream()
                .map(id -> selling.of(id).identity())
                .collect(Collectors.toSet());
        List<String> taught = past.stream()
                .map(each -> selling.of(each.period()).identity())
                .filter(id -> !leftOut.contains(id))
                .toList();
        if (!taught.isEmpty()) {
            String last = taught.get(taught.size() - 1);
            learned = exchange.awaitControls(
                    controls -> controls.aggregates() >= taught.size() || isLearnedThrough(controls, last));
            exchange.awaitInForce(learned);
        }
        return new Summary(
                past.size(), booked, cancelled, turnedAway, known, closed, refused, List.copyOf(refusals), learned);
    }

    private boolean isLearnedThrough(Controls controls, String period) {
        String through = controls.learnedThrough();
        return through != null && selling.of(through).identity().equals(period);
    }

    /** The gate keeps no cancellation for an overdue period that never opened, and without one the request would be sold. */
    private void turnAwayOverdue() {
        List<Request.Book> barred = new ArrayList<>();
        for (Request.Book book : overdue) {
            exchange.send(ObservedDemand.asItHappened(book, Status.REJECTED).get(0), answer -> {
                if (answer.reason() == Reason.PERIOD_CLOSED) {
                    closed++;
                } else {
                    barred.add(book);
                }
            });
        }
        exchange.awaitDecisions();
        barred.forEach(book -> exchange.send(book, answer -> count(answer, Status.REJECTED)));
        exchange.awaitDecisions();
    }

    /** A group is loaded whole while any part is to come, so that it keeps one identity from load to load. */
    private boolean isOnSale(int row) {
        for (int part = row; part >= 0; part = history.nextPart(part)) {
            if (!ObservedDemand.hasEnded(history, history.period(part), now)) {
                return history.counts(row);
            }
        }
        return false;
    }

    @Override
    public void book(int row) {
        if (!isOnSale(row)) {
            return;
        }
        if (!history.hasId(row)) {
            String said = LoadId.v1(requests.book(row, true));
            madeUpIds.put(row, said + "-" + lookalikes.merge(said, 1, Integer::sum));
        }
        Request.Book book = requests.book(row, true);
        Status status = history.status(row);
        Instant closesAt = status == Status.REJECTED ? selling.of(book.period()).closesAt() : null;
        if (closesAt != null && closesAt.isBefore(Instant.now().plus(MARGIN))) {
            overdue.add(book);
            return;
        }
        for (Request request : ObservedDemand.asItHappened(book, status)) {
            exchange.send(request, request instanceof Request.Book ? answer -> count(answer, status) : answer -> {});
        }
    }

    @Override
    public void cancel(int row) {
        if (isOnSale(row)) {
            exchange.send(
                    requests.cancel(row), answer -> cancelled += answer.reason() == null && !answer.repeat() ? 1 : 0);
        }
    }

    @Override
    public void noShow(int row) {
        if (isOnSale(row)) {
            exchange.send(requests.noShow(row), answer -> {});
        }
    }

    @Override
    public void end(int period, boolean more) {
        periodDone.run();
    }

    private String id(int row) {
        return madeUpIds.getOrDefault(row, history.id(row));
    }

    private void count(Decision answer, Status status) {
        Reason reason = answer.reason();
        if (reason == Reason.PERIOD_CLOSED) {
            closed++;
        } else if (reason != null
                && (status != Status.REJECTED || !(answer.repeat() || reason == Reason.CANCELLED_FIRST))) {
            if (refused++ < REFUSALS_SHOWN) {
                refusals.add(
                        Names.quote(String.valueOf(answer.id())) + " in " + answer.period() + ": " + reason.word());
            }
        } else if (answer.repeat()) {
            known++;
        } else if (status == Status.REJECTED) {
            turnedAway++;
        } else {
            booked++;
        }
    }
}
