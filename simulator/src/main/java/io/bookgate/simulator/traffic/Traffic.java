package io.bookgate.simulator.traffic;

import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.client.Exchange;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
import io.bookgate.simulator.replay.GateMirror;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Sells simulated days through a controller, either overlapping or one at a time. A day is one period, or all of a
 * timetable's departures on one date. Requests do not depend on the answers. The answers are read to learn who was
 * booked, and so who showed up.
 */
public final class Traffic {
    private static final Duration TURN_PATIENCE = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(20);

    /** When customers choose among offers, at most this many requests are in flight when the controls change. */
    private static final int MOST_AHEAD = 100;

    private final Customers customers;
    private final GateMirror mirror;
    private final ControllerConnection connection;
    private final Exchange exchange;
    private final BooleanSupplier stopped;
    private final Map<String, SimulatedPeriod> listening = new LinkedHashMap<>();
    private int soldInTurn;
    private @Nullable String lastInTurn;
    private long due;
    private boolean gateSilent;

    /**
     * The settings for selling days that overlap.
     *
     * @param names gives each day's name from its number. Names must be new, since a closed period never reopens
     * @param open how many days are on sale at once
     * @param rate requests per second; infinite for as fast as they are decided
     * @param patience how long to wait for a gate that does not answer
     */
    public record Plan(LongFunction<String> names, long days, int open, double rate, Duration patience) {}

    /** Told of each day as it ends. */
    public interface Listener {
        void sold(PeriodResult result);

        /** The period's requests and its demand were sent, but no gate answered. */
        void unanswered(String period, int requests);
    }

    private record OnSale(long number, SimulatedDay day) {
        /** The time of its next record, counted in the intervals at which days open. */
        double time(Plan plan) {
            return number + plan.open() * day.progress();
        }
    }

    /** Creates the traffic. Selling days in turn, and any wait for it, ends as soon as {@code stopped} returns true. */
    public Traffic(Customers customers, ControllerConnection connection, BooleanSupplier stopped) {
        this.customers = customers;
        this.connection = connection;
        this.stopped = stopped;
        exchange = new Exchange(connection, this::hear);
        mirror = new GateMirror(customers.network(), connection);
    }

    /**
     * Sells periods that overlap, as a seller's do, and sends each one's aggregate when it ends. It publishes the network
     * first if the controller does not have one of that id.
     */
    public void sellOverlapping(Plan plan, Listener listener) {
        if (!connection.networkPublished()) {
            connection.publishSimulated(customers.network());
            exchange.awaitWhileAnswered(() -> connection.controls() != null, plan.patience());
        }
        Deque<OnSale> onSale = new ArrayDeque<>();
        long opened = 0;
        long sent = 0;
        boolean choosing = TypicalDay.offersChoice(customers.network());
        due = System.nanoTime();
        while (opened < plan.days() || !onSale.isEmpty()) {
            OnSale earliest = null;
            for (OnSale each : onSale) {
                earliest = earliest == null || each.time(plan) < earliest.time(plan) ? each : earliest;
            }
            if (earliest == null || (opened < plan.days() && opened < earliest.time(plan))) {
                onSale.add(new OnSale(opened, open(opened, plan.names().apply(opened), Double.NaN)));
                opened++;
            } else if (earliest.day().hasNext()) {
                sendAtRate(earliest.day().next(mirror), plan.rate());
                if (choosing && ++sent % MOST_AHEAD == 0) {
                    awaitGate(earliest.day()::answered, plan);
                }
            } else {
                onSale.remove(earliest);
                end(earliest.day(), plan, listener);
            }
        }
        connection.flush();
    }

    private void sendAtRate(Request request, double rate) {
        for (long early = due - System.nanoTime(); early > 0; early = due - System.nanoTime()) {
            exchange.listen(Duration.ofNanos(early).plusMillis(1));
        }
        // Time spent waiting for a close is made up, but not in a burst of more than a second's requests.
        due = Math.max(due, System.nanoTime() - Duration.ofSeconds(1).toNanos()) + (long) (1e9 / rate);
        send(request);
    }

    private void send(Request request) {
        mirror.sent(request);
        connection.send(request);
    }

    /** Waits for the gate. After one timeout, it does not wait again until the gate has answered something. */
    private void awaitGate(BooleanSupplier done, Plan plan) {
        if (!gateSilent || exchange.listen(POLL)) {
            gateSilent = !exchange.awaitWhileAnswered(done, plan.patience());
        }
    }

    private void end(SimulatedDay day, Plan plan, Listener listener) {
        for (SimulatedPeriod period : day.periods()) {
            sendAtRate(Request.Close.of(customers.network().id(), period.id()), plan.rate());
        }
        awaitGate(day::closed, plan);
        stopListening(day);
        day.periods().forEach(period -> connection.send(period.aggregate()));
        if (day.closed()) {
            listener.sold(customers.settle(day));
        } else {
            listener.unanswered(day.name(), day.requests());
        }
    }

    /** Sells one day at a time, and lets the controller learn from the gate's aggregates of each before the next. */
    public void sellInTurn(int days, LongFunction<String> names, Consumer<PeriodResult> results) {
        for (int n = 0; n < days && !stopped.getAsBoolean(); n++) {
            awaitLearning();
            SimulatedDay day = open(soldInTurn, names.apply(soldInTurn), Double.NaN);
            sellUpTo(day, 1);
            for (SimulatedPeriod period : day.periods()) {
                period.noShows().forEach(this::send);
                send(period.close());
            }
            await("the close", day::closed);
            stopListening(day);
            if (day.closed()) {
                soldInTurn++;
                lastInTurn = day.last().id();
                results.accept(customers.settle(day));
            }
        }
    }

    /**
     * Sends a day's requests up to {@code daysBefore} days before its end, and leaves it on sale. Each request states
     * its own time.
     *
     * @param ahead a number that makes this day's customers differ from those of other days
     * @param factor the day's demand as a multiple of the usual
     */
    public void leaveOnSale(String name, int ahead, double daysBefore, double factor) {
        SimulatedDay day = open((long) soldInTurn + ahead, name, factor);
        sellUpTo(day, 1 - daysBefore / customers.network().horizonDays());
        stopListening(day);
    }

    /** Waits until the gate has what was learned from the last day that was sold in turn. */
    public void awaitLearning() {
        await("new limits", () -> {
            Controls controls = connection.controls();
            return lastInTurn == null || (controls != null && lastInTurn.equals(controls.learnedThrough()));
        });
        // Give the gate time to read these controls too, since they are on a different topic from the next requests.
        exchange.listen(POLL.multipliedBy(3));
    }

    private void sellUpTo(SimulatedDay day, double progress) {
        while (day.hasNext() && day.progress() <= progress) {
            send(day.next(mirror));
        }
        await("decisions", day::answered);
    }

    private void await(String what, BooleanSupplier done) {
        if (!exchange.await(() -> done.getAsBoolean() || stopped.getAsBoolean(), TURN_PATIENCE)) {
            throw new ControllerException("Waited " + TURN_PATIENCE.toMinutes() + " minutes for " + what + " in vain.");
        }
    }

    private SimulatedDay open(long number, String name, double factor) {
        SimulatedDay day = customers.day(number, name, factor);
        day.periods().forEach(period -> listening.put(period.id(), period));
        return day;
    }

    private void stopListening(SimulatedDay day) {
        day.periods().forEach(period -> listening.remove(period.id()));
    }

    /** Passes a decision to its period. Always returns true, since any decision shows that the gate is working. */
    private boolean hear(Decision decision) {
        SimulatedPeriod period = listening.get(decision.period());
        if (period != null) {
            period.hear(decision);
        }
        return true;
    }
}
