package io.bookgate.controller.metrics;

import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.outlook.ShadowResult;
import io.bookgate.inventory.ledger.Ledger;
import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.lp.Service;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a period turned out, compared with what its controls expected. The controls were made without this period, so the
 * comparison is out of sample.
 *
 * @param loads by resource, in the network's order: the fuller of weight and volume, over the period's own capacity
 * @param shadow null unless it closed in shadow mode
 */
record ClosedPeriod(
        Instant at,
        Score revenue,
        Score demand,
        Map<String, Double> loads,
        @Nullable ShadowResult shadow) {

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

    static ClosedPeriod of(Rulebook rules, PeriodView ledger, Instant at) {
        String period = ledger.period();
        NetworkModel model = rules.termsFor(period).model();
        Map<String, Tally> tallies = new HashMap<>();
        double demand = 0;
        for (int c = 0; c < model.classes(); c++) {
            Tally tally = ledger.tally(period, model.bookingClass(c).id());
            tallies.put(model.bookingClass(c).id(), tally);
            demand += (double) tally.asked().flow().units();
        }
        // Demand is unknown for a ladder, and for a class that a shop had stopped showing.
        if (model.ladders().count() > 0 || Tally.hideDemand(tallies.values())) {
            demand = Double.NaN;
        }
        // This is added to a Prometheus counter, which must never fall.
        double revenue = Math.max(
                0, Service.revenue(model, ledger.status(period), tallies).net());
        Controls controls = rules.controlsFor(period);
        return new ClosedPeriod(
                at,
                new Score(figure(controls == null ? null : controls.expectedRevenue()), revenue),
                new Score(figure(controls == null ? null : controls.expectedDemand()), demand),
                loads(model, ledger, period),
                rules.network().mode() == Network.Mode.SHADOW
                        ? ShadowResult.of(model, ledger).notBelowZero()
                        : null);
    }

    static void addRevenues(Samples samples, Series series, ShadowResult result, String network) {
        samples.add(series, result.actual().revenue(), network, "actual");
        samples.add(series, result.advised().revenue(), network, "advice");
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

    /**
     * A figure from the controls, or NaN if it is missing or so large that a sum could overflow. Any program may
     * publish controls.
     */
    private static double figure(@Nullable Double stated) {
        return stated == null || Math.abs(stated) > Bounds.AMOUNT * Bounds.AMOUNT ? Double.NaN : stated;
    }

    /** Adds the period's samples. Only the first {@code quota} resources get one for their load. */
    void addTo(Samples samples, String network, int quota) {
        samples.addAge(Series.LAST_CLOSE_AGE_SECONDS, at, network);
        revenue.addTo(samples, Series.PERIOD_REVENUE, network);
        demand.addTo(samples, Series.PERIOD_DEMAND, network);
        if (shadow != null) {
            addRevenues(samples, Series.SHADOW_PERIOD_REVENUE, shadow, network);
        }
        samples.add(Series.FORECAST_ERROR_RATIO, demand.realised / demand.expected - 1, network);
        loads.entrySet().stream()
                .limit(quota)
                .forEach(load -> samples.add(Series.LOAD_RATIO, load.getValue(), network, load.getKey()));
    }
}
