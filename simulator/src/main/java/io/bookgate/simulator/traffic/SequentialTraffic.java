package io.bookgate.simulator.traffic;

import io.bookgate.client.Link;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Sells one period at a time and lets the controller learn from each before the next, so that the effect shows. */
public final class SequentialTraffic {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Customers customers;
    private final Link link;
    private final BooleanSupplier stopped;
    private int sold;

    /** All waiting ends as soon as {@code stopped} says so. */
    public SequentialTraffic(Customers customers, Link link, BooleanSupplier stopped) {
        this.customers = customers;
        this.link = link;
        this.stopped = stopped;
    }

    /** Sells and closes periods. The controller learns from the gate's own aggregates. */
    public void sell(int periods, Consumer<PeriodResult> results) throws TimeoutException {
        for (int n = 0; n < periods && !stopped.getAsBoolean(); n++) {
            SimulatedPeriod period = open(sold);
            sellUpTo(period, 1);
            period.ending().forEach(link::send);
            await("the close", period, period::closed);
            if (period.closed()) {
                sold++;
                results.accept(customers.settle(period));
            }
        }
    }

    /** Leaves the next few periods partly sold, as a live system's are. */
    public void leaveOnSale(int periods) throws TimeoutException {
        for (int ahead = 0; ahead < periods; ahead++) {
            sellUpTo(open(sold + ahead), 1 - (ahead + 0.5) / (periods + 1));
        }
    }

    private SimulatedPeriod open(int number) throws TimeoutException {
        SimulatedPeriod period = customers.period(number, id(number));
        await("new limits", period, () -> {
            Controls controls = link.controls();
            return sold == 0 || (controls != null && id(sold - 1).equals(controls.learnedThrough()));
        });
        // The gate reads the same controls at the same moment, but on another topic than the requests that follow.
        link.poll(POLL.multipliedBy(3));
        return period;
    }

    private void sellUpTo(SimulatedPeriod period, double progress) throws TimeoutException {
        while (period.hasNext() && period.progress() <= progress) {
            link.send(period.next());
        }
        await("decisions", period, period::answered);
    }

    private void await(String what, SimulatedPeriod period, BooleanSupplier done) throws TimeoutException {
        long started = System.nanoTime();
        while (!done.getAsBoolean() && !stopped.getAsBoolean()) {
            if (System.nanoTime() - started > PATIENCE.toNanos()) {
                throw new TimeoutException("Waited " + PATIENCE.toMinutes() + " minutes for " + what + " in vain.");
            }
            for (Decision decision : link.poll(POLL)) {
                if (decision.period().equals(period.id())) {
                    period.hear(decision);
                }
            }
        }
    }

    private static String id(int number) {
        return String.format(Locale.ROOT, "day-%03d", number + 1);
    }
}
