package io.bookgate.cli.load;

import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.client.Exchange;
import io.bookgate.controller.gate.state.StoredBooking;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Requests;
import io.bookgate.history.bookings.Status;
import io.bookgate.history.bookings.Timeline;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.simulator.replay.ObservedDemand;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

/** Sends the requests that bring the books into step, in the history's order, and counts the answers. */
final class DifferenceSender implements Timeline.Listener {
    /** A period that closes within this time may have closed by the time that a request reaches the gate. */
    private static final Duration MARGIN = Duration.ofHours(1);

    private final String network;
    private final History history;
    private final Timetable selling;
    private final Exchange exchange;
    private final ExportDate taken;
    private final Stamp now;
    private final Runnable periodDone;
    private final Requests requests;
    private final Map<Integer, Difference> byRow = new HashMap<>();
    /** Turned-away requests for periods that the gate may take for overdue. */
    private final List<Request.Book> overdue = new ArrayList<>();
    /** Bookings to cancel once all else is answered: a move frees its old space only when it has the new. */
    private final List<Difference> leaving = new ArrayList<>();

    private final LoadCounts counts;

    DifferenceSender(
            Network network,
            History history,
            Timetable selling,
            Exchange exchange,
            ExportDate taken,
            LoadCounts counts,
            Runnable periodDone) {
        this.network = network.id();
        this.history = history;
        this.selling = selling;
        this.exchange = exchange;
        this.taken = taken;
        now = Stamp.ofTime(taken.asOf());
        this.counts = counts;
        this.periodDone = periodDone;
        requests = new Requests(history, network, history::spelling, history::id);
    }

    void send(List<Difference> differences) {
        for (Difference each : differences) {
            if (each.parts().isEmpty()) {
                leaving.add(each);
            } else {
                byRow.put(each.row(), each);
            }
        }
        history.timeline().play(this);
        exchange.awaitDecisions();
        turnAwayOverdue();
        for (Difference each : leaving) {
            StoredBooking old = Objects.requireNonNull(each.stored());
            send(new Request.Cancel(network, old.period(), old.id(), now), answer -> counts.add(each.kind(), answer));
        }
        exchange.awaitDecisions();
    }

    @Override
    public void book(int row) {
        Difference found = byRow.get(row);
        if (found == null) {
            return;
        }
        Request.Book stated = requests.book(row, true);
        Request.Book book = new Request.Book(network, stated.period(), found.id(), found.parts(), true, stated.stamp());
        boolean rejected = history.status(row) == Status.REJECTED;
        switch (found.kind()) {
            case BOOK -> {
                if (rejected) {
                    turnAway(book);
                } else {
                    send(book, answer -> counts.add(Kind.BOOK, answer));
                }
            }
            case REINSTATE ->
                send(found.keepsId() ? amendment(found) : book, answer -> counts.add(Kind.REINSTATE, answer));
            case MOVE ->
                send(book, answer -> {
                    if (answer.reason() == null) {
                        leaving.add(found);
                    } else {
                        counts.refuse(found.name() + ": " + answer.reason().word());
                    }
                });
            case AMEND -> send(amendment(found), answer -> counts.add(Kind.AMEND, answer));
            case CANCEL -> {
                counts.add(Kind.SAME);
                if (rejected) {
                    leaving.add(found);
                }
            }
            default -> counts.add(found.kind());
        }
    }

    private Request amendment(Difference found) {
        return new Request.Amend(
                network,
                found.period(),
                found.id(),
                "load-" + UUID.randomUUID(),
                Request.Change.to(found.parts(), true),
                now);
    }

    private void turnAway(Request.Book book) {
        Instant closesAt = selling.of(book.period()).closesAt();
        if (closesAt != null && closesAt.isBefore(Instant.now().plus(MARGIN))) {
            overdue.add(book);
            return;
        }
        for (Request request : ObservedDemand.asItHappened(book, Status.REJECTED)) {
            send(request, request instanceof Request.Book ? counts::addTurnedAway : answer -> {});
        }
    }

    /**
     * A request is turned away by sending its cancellation first. The gate does not keep that cancellation for an overdue
     * period that never opened, and would then sell the request. So each is sent only once its cancellation was kept.
     */
    private void turnAwayOverdue() {
        List<Request.Book> barred = new ArrayList<>();
        for (Request.Book book : overdue) {
            send(ObservedDemand.asItHappened(book, Status.REJECTED).get(0), answer -> {
                if (LoadCounts.isTooLate(answer)) {
                    counts.add(Kind.CLOSED);
                } else {
                    barred.add(book);
                }
            });
        }
        exchange.awaitDecisions();
        barred.forEach(book -> send(book, counts::addTurnedAway));
        exchange.awaitDecisions();
    }

    @Override
    public void cancel(int row) {
        Difference found = byRow.get(row);
        if (found != null && found.kind() != Kind.SAME && found.kind() != Kind.CLOSED) {
            send(new Request.Cancel(network, found.period(), found.id(), cancelled(row)), answer -> {
                if (answer.reason() == null && !answer.repeat()) {
                    counts.add(Kind.CANCEL);
                }
            });
        }
    }

    /** A cancellation without a date of its own came no later than the export. */
    private Stamp cancelled(int row) {
        Instant at = history.cancelledAt(row);
        return taken.hasBookingTimes() && (at == null || at.isAfter(Instant.now()))
                ? Stamp.ofTime(taken.knowsUntil())
                : requests.cancel(row).stamp();
    }

    @Override
    public void noShow(int row) {
        Difference found = byRow.get(row);
        if (found != null && !taken.isBeforeArrival(history, row)) {
            send(
                    new Request.NoShow(
                            network,
                            found.period(),
                            found.id(),
                            history.isOfStays() ? now : requests.noShow(row).stamp()),
                    answer -> {});
        }
    }

    @Override
    public void end(int period, boolean more) {
        periodDone.run();
    }

    private void send(Request request, Consumer<Decision> answer) {
        exchange.send(requests.asSent(request), answer);
    }
}
