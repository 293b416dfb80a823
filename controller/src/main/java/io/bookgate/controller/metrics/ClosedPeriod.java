package io.bookgate.controller.metrics;

import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Rulebook;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a period turned out, beside what its controls expected. They have not yet learned from it, so the comparison is
 * out of sample.
 *
 * @param loads by resource, in the network's order: the fuller of weight and volume, over the period's own capacity
 */
record ClosedPeriod(Instant at, Score revenue, Score demand, Map<String, Double> loads) {
    /** Either figure is NaN if it is unknown. */
    record Score(double expected, double realised) {
        static final Score ZERO = new Score(0, 0);

        /** The sum with another score, unless that lacks a figure. */
        Score plus(Score more) {
            boolean whole = Double.isFinite(more.expected + more.realised);
            return whole ? new Score(expected + Math.max(0, more.expected), realised + more.realised) : this;
        }

        void addTo(Samples samples, Series series, String network) {
            samples.add(series, expected, network, "expected");
            samples.add(series, realised, network, "realised");
        }
    }

    static ClosedPeriod of(Rulebook rules, Ledger ledger, String period, Instant at) {
        NetworkModel model = rules.termsFor(period).model();
        double revenue = 0;
        double demand = 0;
        for (int c = 0; c < model.classes(); c++) {
            Tally tally = ledger.tally(period, model.bookingClass(c).id());
            revenue += revenue(model, c, tally);
            // Where only sales are observed, nobody knows what was asked of a class that was off sale.
            demand += tally.outage().ever()
                    ? Double.NaN
                    : (double) tally.asked().flow().units();
        }
        Controls controls = rules.controlsFor(period);
        return new ClosedPeriod(
                at,
                new Score(figure(controls == null ? null : controls.expectedRevenue()), revenue),
                new Score(figure(controls == null ? null : controls.expectedDemand()), demand),
                loads(model, ledger, period));
    }

    /** The counters keep units, not money, so a unit is valued at the mean fare that its class was asked at. */
    private static double revenue(NetworkModel model, int c, Tally tally) {
        long asked = tally.asked().flow().units();
        double listed = model.fare(c) > 0 ? model.fare(c) : 1;
        double fare = asked == 0 ? model.fare(c) : listed * tally.asked().value() / asked;
        double size = tally.held() > 0 ? tally.sold() / tally.held() : 1;
        double refunded = model.bookingClass(c).refund() * (tally.cancelled().units() + tally.noShows());
        return Math.max(0, fare * size * (tally.booked().units() - refunded));
    }

    private static Map<String, Double> loads(NetworkModel model, Ledger ledger, String period) {
        Map<String, Double> loads = new LinkedHashMap<>();
        for (int resource = 0; resource < model.resources(); resource++) {
            Load load = ledger.load(period, model.resourceId(resource));
            double fullest = 0;
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                fullest = Math.max(fullest, load.in(dimension) / model.capacity(model.row(resource, dimension)));
            }
            loads.put(model.resourceId(resource), fullest);
        }
        return loads;
    }

    /** Controls may come from anywhere, and a sum of their figures must not overflow. */
    private static double figure(@Nullable Double stated) {
        return stated == null || Math.abs(stated) > Bounds.AMOUNT * Bounds.AMOUNT ? Double.NaN : stated;
    }

    /** Gives the loads of the first {@code quota} resources. */
    void addTo(Samples samples, String network, int quota) {
        samples.addAge(Series.LAST_CLOSE_AGE_SECONDS, at, network);
        revenue.addTo(samples, Series.PERIOD_REVENUE, network);
        demand.addTo(samples, Series.PERIOD_DEMAND, network);
        samples.add(Series.FORECAST_ERROR_RATIO, demand.realised / demand.expected - 1, network);
        loads.entrySet().stream()
                .limit(quota)
                .forEach(load -> samples.add(Series.LOAD_RATIO, load.getValue(), network, load.getKey()));
    }
}
