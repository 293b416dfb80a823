package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.rule.Books;
import io.bookgate.inventory.rule.Claim;
import io.bookgate.inventory.rule.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Recourse;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Sells a path by the gate's own test, then serves those who show up. It belongs to one thread. */
public final class PathSeller implements Books, AutoCloseable {
    private final Forecast forecast;
    private final NetworkModel model;
    private final boolean sizeRevealed;
    private final Claim claim = new Claim();
    private final ServiceDay day;
    private final double[] sold;
    private final double[] load;
    /** By request, the route that holds it, or -1. */
    private int[] routes = new int[0];

    private @Nullable Recourse recourse;
    private double denied;
    private double loadFactor;

    public PathSeller(Forecast forecast) {
        this.forecast = forecast;
        model = forecast.model();
        sizeRevealed = model.dimensions() == 2 && model.network().sizesKnown() == Network.SizesKnown.AT_SERVICE;
        day = new ServiceDay(model);
        sold = new double[model.classes()];
        load = new double[model.rows()];
    }

    /** Fares, less refunds, less the penalties of the cheapest way to serve those who show up. */
    public double sell(Terms terms, SamplePath path) {
        begin(path);
        for (int event = 0; event < path.events(); event++) {
            int i = path.request(event);
            boolean cancels = path.isCancellation(event);
            if (cancels && routes[i] < 0) {
                continue;
            }
            int c = path.classes[i];
            claim.set(model, c, path.quantity[i], path.fare[i], path.weight[i], path.volume[i], path.daysBefore[i]);
            if (!cancels) {
                routes[i] = terms.judge(this, claim) == null ? claim.route() : -1;
            }
            if (routes[i] >= 0) {
                double sign = cancels ? -1 : 1;
                sold[c] += sign * claim.units();
                occupy(c, routes[i], sign * claim.use(0), sign * claim.use(1));
            }
        }
        double fares = gather(path);
        return fares - serve(fits(path));
    }

    /** What a path earns when the decisions were made elsewhere. */
    public double settle(SamplePath path, IntPredicate accepted) {
        begin(path);
        for (int i = 0; i < path.requests; i++) {
            routes[i] = accepted.test(i) ? 0 : -1;
        }
        double fares = gather(path);
        return fares - serve(fits(path));
    }

    /**
     * What no policy can beat on this path: the LP of a seller who knows all of it. Where units of one class differ, the
     * class LP's prices are put to each request alone, which by duality bounds the LP over requests.
     */
    public double hindsight(SamplePath path) {
        begin(path);
        Arrays.fill(routes, 0, path.requests, 0);
        gather(path);
        Arrays.fill(sold, 0);
        for (int i = 0; i < path.requests; i++) {
            sold[path.classes[i]] += path.shown[i] > 0 ? revenue(path, i) : 0;
        }
        for (int c = 0; c < sold.length; c++) {
            day.penalty[c] = day.shown[c] > 0 ? Math.min(day.penalty[c], sold[c] / day.shown[c]) : 0;
        }
        serve(false);
        denied = 0;
        double bound = 0;
        for (int row = 0; row < load.length; row++) {
            load[row] = recourse().price(row);
            bound += load[row] * path.capacity[row];
        }
        for (int i = 0; i < path.requests; i++) {
            bound += Math.max(0, revenue(path, i) - path.shown[i] * cheapestFate(path, i, load));
        }
        return bound;
    }

    private double cheapestFate(SamplePath path, int i, double[] prices) {
        int c = path.classes[i];
        double cheapest = model.bookingClass(c).penalty() * chargeable(path, i);
        for (int[] route : model.routes(c)) {
            double cost = 0;
            for (int resource : route) {
                for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                    cost += prices[model.row(resource, dimension)] * size(path, i, dimension);
                }
            }
            cheapest = Math.min(cheapest, cost);
        }
        return cheapest;
    }

    private void begin(SamplePath path) {
        if (routes.length < path.requests) {
            routes = new int[path.classes.length];
        }
        Arrays.fill(sold, 0);
        Arrays.fill(load, 0);
    }

    private void occupy(int c, int route, double weight, double volume) {
        for (int resource : model.routes(c)[route]) {
            load[model.row(resource, 0)] += weight;
            if (model.dimensions() == 2) {
                load[model.row(resource, 1)] += volume;
            }
        }
    }

    /** Sets out the day from the accepted requests, with each class at its mean size, and gives their revenue. */
    private double gather(SamplePath path) {
        boolean cargo = model.dimensions() == 2;
        Arrays.fill(load, 0);
        Arrays.fill(day.shown, 0);
        System.arraycopy(path.capacity, 0, day.capacity, 0, load.length);
        for (int c = 0; c < day.penalty.length; c++) {
            day.penalty[c] = model.penalty(c);
        }
        double fares = 0;
        for (int i = 0; i < path.requests; i++) {
            if (routes[i] < 0) {
                continue;
            }
            int c = path.classes[i];
            int shown = path.shown[i];
            fares += revenue(path, i);
            day.shown[c] += shown;
            occupy(c, routes[i], shown * size(path, i, 0), shown * size(path, i, 1));
            if (cargo && shown > 0) {
                double share = shown / day.shown[c];
                day.size[2 * c] += share * (size(path, i, 0) - day.size[2 * c]);
                day.size[2 * c + 1] += share * (size(path, i, 1) - day.size[2 * c + 1]);
                day.penalty[c] += share * (model.bookingClass(c).penalty() * chargeable(path, i) - day.penalty[c]);
            }
        }
        return fares;
    }

    private boolean fits(SamplePath path) {
        for (int row = 0; row < load.length; row++) {
            if (load[row] > path.capacity[row]) {
                return false;
            }
        }
        return true;
    }

    private double serve(boolean allFit) {
        double penalty = allFit ? 0 : recourse().solve(day);
        double room = 0;
        double used = 0;
        denied = 0;
        for (int resource = 0; resource < model.resources(); resource++) {
            room += day.capacity[model.row(resource, 0)];
            used += allFit ? load[model.row(resource, 0)] : 0;
        }
        for (int c = 0; !allFit && c < sold.length; c++) {
            double served = recourse().served(c);
            denied += Math.max(0, day.shown[c] - served);
            used += served * day.size[c * model.dimensions()] * shortestRoute(c);
        }
        loadFactor = room > 0 ? Math.min(1, used / room) : 0;
        return penalty;
    }

    private int shortestRoute(int c) {
        int shortest = Integer.MAX_VALUE;
        for (int[] route : model.routes(c)) {
            shortest = Math.min(shortest, route.length);
        }
        return shortest;
    }

    private double revenue(SamplePath path, int i) {
        int c = path.classes[i];
        double refunded = forecast.of(c).traits().refund() * Math.max(0, path.quantity[i] - path.shown[i]);
        double fare = sizeRevealed ? path.fare[i] * chargeable(path, i) / forecast.chargeable(c) : path.fare[i];
        return fare * (path.quantity[i] - refunded);
    }

    private double size(SamplePath path, int i, int dimension) {
        if (sizeRevealed) {
            return path.revealed[2 * path.classes[i] + dimension];
        }
        return dimension == 0 ? path.weight[i] : path.volume[i];
    }

    private double chargeable(SamplePath path, int i) {
        return model.dimensions() == 1 ? 1 : model.chargeable(size(path, i, 0), size(path, i, 1));
    }

    private Recourse recourse() {
        if (recourse == null) {
            recourse = Recourse.of(model);
        }
        return recourse;
    }

    /** Whether the last sale accepted a request. */
    public boolean accepted(int request) {
        return routes[request] >= 0;
    }

    /** The units denied service after the last sale. */
    public double denied() {
        return denied;
    }

    /** The share of seats, rooms or weight that was used. Re-routed units count on their shortest route. */
    public double loadFactor() {
        return loadFactor;
    }

    @Override
    public double sold(int c) {
        return sold[c];
    }

    @Override
    public double load(int row) {
        return load[row];
    }

    @Override
    public void close() {
        if (recourse != null) {
            recourse.close();
        }
    }
}
