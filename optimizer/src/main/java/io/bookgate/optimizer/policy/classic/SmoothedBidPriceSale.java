package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.optimizer.simulation.SamplePath;
import java.util.Arrays;

/**
 * One period sold under bid prices and virtual capacities, smoothed so that revenue has a gradient in both. A request
 * is accepted in part. The part grows as its fare rises above the price, and is never more than fits. Cargo has its
 * mean size.
 */
final class SmoothedBidPriceSale implements AutoCloseable {
    /** By row, what the last sale's revenue gains from a higher price. */
    final double[] byPrice;
    /** By row, what it gains from a larger virtual capacity. */
    final double[] byCapacity;

    private final Forecast forecast;
    private final NetworkModel model;
    private final double[] factors;
    private final Recourse recourse;
    private final ServiceDay day;
    private final double[] load;
    private Sale[] sales = new Sale[0];

    /** What became of one request. */
    private static final class Sale {
        int route;
        double units;
        /** The row whose virtual capacity cut it short, or -1. */
        int full;
        /** The change in its units with the price of its route. */
        double slope;
        /** The change in revenue with its units. */
        double worth;
    }

    SmoothedBidPriceSale(Forecast forecast, double[] factors) {
        this.forecast = forecast;
        this.factors = factors;
        model = forecast.model();
        recourse = Recourse.of(model);
        day = new ServiceDay(model);
        Arrays.setAll(day.penalty, forecast::penalty);
        load = new double[model.rows()];
        byPrice = new double[model.rows()];
        byCapacity = new double[model.rows()];
    }

    /**
     * The period's revenue; it also sets the gradients.
     *
     * @param softness the share of a fare over which acceptance passes from mostly no to mostly yes
     */
    double sell(SamplePath path, double[] prices, double[] capacities, double softness) {
        if (sales.length < path.requests()) {
            sales = new Sale[2 * path.requests()];
            Arrays.setAll(sales, request -> new Sale());
        }
        Arrays.fill(load, 0);
        Arrays.fill(day.shown, 0);
        Arrays.setAll(day.capacity, path::capacity);
        double fares = 0;
        for (int event = 0; event < path.events(); event++) {
            int request = path.request(event);
            int c = path.classOf(request);
            Sale sale = sales[request];
            if (!path.isCancellation(event)) {
                decide(path, request, prices, capacities, softness);
                day.shown[c] += sale.units * path.shown(request) / path.quantity(request);
                fares += sale.units * keptFare(path, request);
            }
            model.routes(c)[sale.route].add(load, path.isCancellation(event) ? -sale.units : sale.units);
        }
        double penalty = recourse.solve(day);
        differentiate(path);
        return fares - penalty;
    }

    private void decide(SamplePath path, int request, double[] prices, double[] capacities, double softness) {
        int c = path.classOf(request);
        Sale sale = sales[request];
        sale.route = cheapestWithRoom(c, prices, capacities);
        double fare = fare(path, request);
        double width = softness * fare;
        double price = factors[c] * model.routes(c)[sale.route].cost(prices);
        double share = width > 0 ? 1 / (1 + Math.exp((price - fare) / width)) : 0;
        sale.units = share * path.quantity(request);
        sale.slope = width > 0 ? -sale.units * (1 - share) * factors[c] / width : 0;
        sale.full = tightest(c, sale.route, capacities);
        if (room(c, sale.full, capacities) < sale.units) {
            sale.units = room(c, sale.full, capacities);
        } else {
            sale.full = -1;
        }
    }

    private int cheapestWithRoom(int c, double[] prices, double[] capacities) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int route = 0; model.routes(c).length > 1 && route < model.routes(c).length; route++) {
            double price = model.routes(c)[route].cost(prices);
            if (price < least && room(c, tightest(c, route, capacities), capacities) > 1e-9) {
                least = price;
                best = route;
            }
        }
        return best;
    }

    private int tightest(int c, int route, double[] capacities) {
        int tightest = -1;
        for (int row : model.routes(c)[route].rows()) {
            if (size(c, row) > 0 && (tightest < 0 || room(c, row, capacities) < room(c, tightest, capacities))) {
                tightest = row;
            }
        }
        return tightest;
    }

    private double room(int c, int row, double[] capacities) {
        return Math.max(0, capacities[row] - load[row]) / size(c, row);
    }

    /** Walks back through the events, carrying what a unit of each row's virtual capacity is worth from then on. */
    private void differentiate(SamplePath path) {
        Arrays.fill(byPrice, 0);
        Arrays.fill(byCapacity, 0);
        for (int request = 0; request < path.requests(); request++) {
            double shown = (double) path.shown(request) / path.quantity(request);
            sales[request].worth = keptFare(path, request) - shown * recourse.marginal(path.classOf(request));
        }
        for (int event = path.events() - 1; event >= 0; event--) {
            int c = path.classOf(path.request(event));
            Sale sale = sales[path.request(event)];
            double space = model.routes(c)[sale.route].cost(byCapacity);
            if (path.isCancellation(event)) {
                sale.worth += space;
            } else if (sale.full >= 0) {
                byCapacity[sale.full] += (sale.worth - space) / size(c, sale.full);
            } else {
                model.routes(c)[sale.route].add(byPrice, (sale.worth - space) * sale.slope);
            }
        }
    }

    private double size(int c, int row) {
        return model.size(c, row % model.dimensions());
    }

    private double fare(SamplePath path, int request) {
        int c = path.classOf(request);
        if (model.ladders().includes(c)) {
            return path.fare(request) - forecast.modifier(c, forecast.step(path.daysBefore(request)));
        }
        return model.dimensions() == 1
                ? path.fare(request)
                : forecast.of(c).traits().fare();
    }

    private double keptFare(SamplePath path, int request) {
        double absent = Math.max(0, 1 - (double) path.shown(request) / path.quantity(request));
        return fare(path, request)
                * (1 - absent * forecast.of(path.classOf(request)).traits().refund());
    }

    @Override
    public void close() {
        recourse.close();
    }
}
