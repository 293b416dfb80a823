package io.bookgate.optimizer.projection;

import io.bookgate.inventory.ledger.Load;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Service;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What is on a period's books, less the cancellations and no-shows that are expected of it. */
public final class ProjectedBooks {
    final double[] sold;
    final double[] load;
    final double[] shown;

    /** By class, what a unit has paid on average. */
    final double[] paid;

    /** By class, the units on the books now that have not been reported as no-shows. */
    final double[] due;

    /** By ladder, the multiple of its usual demand that it gets. */
    final double[] pressures;

    /** Fares, less all refunds. */
    final double revenue;

    /** The variance of the units that are cancelled or do not show up, over the square of their mean. */
    final double lossVariance;

    private final Forecast toCome;
    private final Map<String, Tally> tallies;
    private final Map<String, Load> loads;
    private final NetworkModel model;

    /** Takes the forecast for the time that is left, the period's counters, and each ladder's pressure. */
    public ProjectedBooks(
            Forecast toCome, Map<String, Tally> tallies, Map<String, Load> loads, IntToDoubleFunction pressure) {
        this(toCome, tallies, loads, pressure, 1);
    }

    /** Projects the books with the expected cancellations and no-shows multiplied by {@code losses}. */
    private ProjectedBooks(
            Forecast toCome,
            Map<String, Tally> tallies,
            Map<String, Load> loads,
            IntToDoubleFunction pressure,
            double losses) {
        this.toCome = toCome;
        this.tallies = tallies;
        this.loads = loads;
        model = toCome.model();
        pressures = new double[model.ladders().count()];
        Arrays.setAll(pressures, pressure);
        sold = new double[model.classes()];
        shown = new double[sold.length];
        paid = new double[sold.length];
        due = new double[sold.length];
        load = new double[model.rows()];
        Arrays.setAll(
                load,
                row -> loads.getOrDefault(model.resourceId(row / model.dimensions()), Load.NONE)
                        .in(model.dimension(row)));
        double net = Service.revenue(model, PeriodStatus.OPEN, tallies).net();
        double lost = 0;
        double variance = 0;
        for (int c = 0; c < sold.length; c++) {
            String id = model.bookingClass(c).id();
            Tally tally = tallies.getOrDefault(id, Tally.NONE);
            double kept = kept(toCome, c, Double.POSITIVE_INFINITY);
            double arrives = kept * toCome.of(c).traits().showUp();
            if (losses != 1) {
                kept = Math.max(0, 1 - losses * (1 - kept));
                arrives = Math.max(0, 1 - losses * (1 - arrives));
            }
            sold[c] = kept * tally.sold();
            paid[c] = tally.meanFare(model.fare(c));
            due[c] = tally.noShows() > 0 ? tally.shown() : tally.sold();
            shown[c] = arrives * due[c];
            lost += due[c] - shown[c];
            variance += (2 * toCome.of(c).traits().party() - 1) * shown[c] * (1 - arrives);
            model.routes(c)[0].add(load, sold[c] - tally.sold());
            double fares = tally.fares().accepted() - tally.fares().absent();
            net -= Revenue.ofSales(model, c, fares, (1 - arrives) * fares).refunds();
        }
        Arrays.setAll(load, row -> Math.max(0, load[row]));
        revenue = net;
        lossVariance = lost > 0 ? variance / (lost * lost) : 0;
    }

    /** These books if so many times the expected share of them is cancelled or does not show up. */
    ProjectedBooks withLosses(double times) {
        return times == 1 ? this : new ProjectedBooks(toCome, tallies, loads, ladder -> pressures[ladder], times);
    }

    /** The chance that a unit of a class, which is on the books with some time left, is not cancelled. */
    static double kept(Forecast forecast, int c, double daysLeft) {
        double kept = 1;
        for (int step = 0; step < forecast.steps(); step++) {
            double share = forecast.daysBefore(step) <= daysLeft ? 1 : forecast.shareOf(step, daysLeft, 0);
            kept *= Math.pow(1 - forecast.of(c).hazard(step), share);
        }
        return kept;
    }

    /** The units of a class that will still be on the books at the close. */
    public double sold(int c) {
        return sold[c];
    }

    /** By row, the load that those who show up are expected to take. */
    public double[] arriving() {
        double[] arriving = load.clone();
        for (int c = 0; c < sold.length; c++) {
            model.routes(c)[0].add(arriving, shown[c] - sold[c]);
        }
        return arriving;
    }

    /** The penalties if exactly the expected number show up. */
    public double penalties() {
        return Service.penalties(model, c -> shown[c], c -> paid[c]);
    }
}
