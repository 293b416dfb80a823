package io.bookgate.simulator.traffic;

import io.bookgate.client.Link;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Request;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Sells periods that overlap, as a seller's do, and sends each one's aggregate when it ends. What it requests does not
 * depend on the answers; it reads them to learn who was booked, and so who showed up.
 */
public final class Traffic {
    private static final Duration POLL = Duration.ofMillis(20);

    private final Customers customers;
    private final Link link;
    private final Plan plan;
    private final Listener listener;
    private final Map<String, SimulatedPeriod> listening = new LinkedHashMap<>();
    private final Deque<OnSale> onSale = new ArrayDeque<>();
    private long opened;
    private long due;
    private boolean gateSilent;

    /**
     * What to send.
     *
     * @param prefix starts the id of every period, and must be new, since a closed period never reopens
     * @param open how many periods are on sale at once
     * @param rate requests per second; infinite for as fast as they are decided
     * @param patience how long to wait for a gate that says nothing
     */
    public record Plan(String prefix, long periods, int open, double rate, Duration patience) {}

    /** Told of each period as it ends. */
    public interface Listener {
        void sold(PeriodResult result);

        /** The period's requests and its demand were sent, but no gate answered. */
        void unanswered(String period, int requests);
    }

    private record OnSale(long number, SimulatedPeriod period) {}

    public Traffic(Customers customers, Link link, Plan plan, Listener listener) {
        this.customers = customers;
        this.link = link;
        this.plan = plan;
        this.listener = listener;
    }

    /** Sends it all, after the network itself if the controller does not have one of that id. */
    public void run() {
        if (!link.networkPublished()) {
            link.publish(customers.network());
            await(() -> link.controls() != null);
            gateSilent = false;
        }
        due = System.nanoTime();
        while (opened < plan.periods() || !onSale.isEmpty()) {
            OnSale earliest = null;
            for (OnSale each : onSale) {
                earliest = earliest == null || time(each) < time(earliest) ? each : earliest;
            }
            if (earliest == null || (opened < plan.periods() && opened < time(earliest))) {
                open();
            } else if (earliest.period().hasNext()) {
                send(earliest.period().next());
            } else {
                onSale.remove(earliest);
                end(earliest.period());
            }
        }
        link.flush();
    }

    /** The time of a period's next record, counted in the intervals at which periods open. */
    private double time(OnSale sale) {
        return sale.number() + plan.open() * sale.period().progress();
    }

    private void open() {
        SimulatedPeriod period =
                customers.period(opened, String.format(Locale.ROOT, "%s%04d", plan.prefix(), opened + 1));
        onSale.add(new OnSale(opened++, period));
        listening.put(period.id(), period);
    }

    private void send(Request request) {
        for (long early = due - System.nanoTime(); early > 0; early = due - System.nanoTime()) {
            listen(Duration.ofNanos(early).plusMillis(1));
        }
        // Time spent waiting for a close is made up, but not in a burst of more than a second's requests.
        due = Math.max(due, System.nanoTime() - Duration.ofSeconds(1).toNanos()) + (long) (1e9 / plan.rate());
        link.send(request);
    }

    private void end(SimulatedPeriod period) {
        send(Request.Close.of(customers.network().id(), period.id()));
        await(period::closed);
        listening.remove(period.id());
        link.send(period.aggregate());
        if (period.closed()) {
            listener.sold(customers.settle(period));
        } else {
            listener.unanswered(period.id(), period.path().requests());
        }
    }

    /** Waits while the gate keeps answering. One that has fallen silent is not waited for again until it speaks. */
    private void await(BooleanSupplier done) {
        long heard = System.nanoTime();
        do {
            if (listen(POLL)) {
                heard = System.nanoTime();
                gateSilent = false;
            }
            gateSilent |= System.nanoTime() - heard > plan.patience().toNanos();
        } while (!done.getAsBoolean() && !gateSilent);
    }

    private boolean listen(Duration wait) {
        boolean heard = false;
        for (Decision decision : link.poll(wait)) {
            heard = true;
            SimulatedPeriod period = listening.get(decision.period());
            if (period != null) {
                period.hear(decision);
            }
        }
        return heard;
    }
}
