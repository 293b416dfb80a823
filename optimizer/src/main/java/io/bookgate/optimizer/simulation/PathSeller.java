package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.inventory.revenue.Revenue;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.lp.Service;
import io.bookgate.optimizer.lp.ServiceDay;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Simulates the sale of one sampled period with the gate's own test for a booking, and then serves those who show up.
 * It is not thread-safe.
 */
public final class PathSeller implements Books, AutoCloseable {
    private final Forecast forecast;
    private final NetworkModel model;
    private final boolean sizeRevealed;
    private final Claim claim = new Claim();
    private final Service service;
    private final ServiceDay day;
    private final double[] sold;
    private final double[] load;
    private final double[] soldAtStart;
    private final double[] loadAtStart;
    private final double[] shownAtStart;

    /** By ladder, the multiple of its usual demand that it gets. */
    final double[] pressures;

    /** By request, the route that holds it, or -1. */
    private int[] routes = new int[0];

    /** By request, the class that it bought. */
    private int[] bought = new int[0];

    public PathSeller(Forecast forecast) {
        this.forecast = forecast;
        model = forecast.model();
        sizeRevealed = model.dimensions() == 2 && model.network().sizesKnown() == Network.SizesKnown.AT_SERVICE;
        service = new Service(model);
        day = service.day;
        sold = new double[model.classes()];
        load = new double[model.rows()];
        soldAtStart = new double[sold.length];
        loadAtStart = new double[load.length];
        shownAtStart = new double[sold.length];
        pressures = new double[model.ladders().count()];
        Arrays.fill(pressures, 1);
    }

    /**
     * Has each later {@link #sell} start from these books. Their fares are not counted, but their penalties are.
     *
     * @param shown by class, the units of them that show up
     * @param pressure by ladder, as {@link Books#pressure} gives it
     */
    public void startFrom(double[] soldBefore, double[] loadBefore, double[] shown, double[] pressure) {
        System.arraycopy(pressure, 0, pressures, 0, pressures.length);
        System.arraycopy(soldBefore, 0, soldAtStart, 0, sold.length);
        System.arraycopy(loadBefore, 0, loadAtStart, 0, load.length);
        System.arraycopy(shown, 0, shownAtStart, 0, sold.length);
    }

    /**
     * Fares, less refunds, less the penalties of the cheapest way to serve those who show up, and less what the
     * neighbours would have earned from the same customers.
     */
    public double sell(Terms terms, SamplePath path) {
        begin(path);
        for (int event = 0; event < path.events(); event++) {
            play(terms, path, path.request(event), path.isCancellation(event));
        }
        return earned(path);
    }

    /** Makes or cancels a request, and says whether that changed the books. */
    boolean play(Terms terms, SamplePath path, int i, boolean cancels) {
        if (cancels && routes[i] < 0) {
            return false;
        }
        int c = bought[i];
        claim.set(model, c, path.quantity[i], path.fare[i], path.weight[i], path.volume[i], path.daysBefore[i]);
        if (!cancels && model.ladders().includes(c)) {
            c = cheapestOpen(terms, path, i);
            bought[i] = c;
            routes[i] = c < 0 ? -1 : claim.route();
        } else if (!cancels) {
            routes[i] = terms.judge(this, claim) == null ? claim.route() : -1;
        }
        if (routes[i] >= 0) {
            double sign = cancels ? -1 : 1;
            sold[c] += sign * claim.units();
            model.routes(c)[routes[i]].add(load, sign * claim.use(0), sign * claim.use(1));
        }
        return routes[i] >= 0;
    }

    private int cheapestOpen(Terms terms, SamplePath path, int i) {
        int c = path.classes[i];
        return terms.cheapestOpen(
                this, model.ladders().of(c), path.quantity[i], model.fare(c), path.daysBefore[i], claim);
    }

    /** The rank of the fare that a request for a ladder would be sold, or -1. */
    int offer(Terms terms, SamplePath path, int i) {
        int c = cheapestOpen(terms, path, i);
        return c < 0 ? -1 : model.ladders().rank(c);
    }

    /** Serves those who were accepted. */
    double earned(SamplePath path) {
        return gather(path).withPenalties(service.serve()).net();
    }

    /** What a path earns when the decisions were made elsewhere, given the class that each request bought, or -1. */
    public double settle(SamplePath path, IntUnaryOperator classBought) {
        begin(path);
        for (int i = 0; i < path.requests; i++) {
            bought[i] = classBought.applyAsInt(i);
            routes[i] = bought[i] < 0 ? -1 : 0;
        }
        return earned(path);
    }

    /**
     * An upper bound on what any policy can earn on this path. It is the LP of a seller who knows the whole path, and
     * charges each customer of a ladder the most that they would pay. Where units of one class differ, the class LP's
     * prices are applied to each request alone, which by duality bounds the LP over requests.
     */
    public double hindsight(SamplePath path) {
        double bound = priceSpace(path);
        for (int i = 0; i < path.requests; i++) {
            bound += Math.max(0, surplus(path, i));
        }
        return bound;
    }

    /** Solves the class LP of the first choices, and gives the worth of all space at its prices. */
    double priceSpace(SamplePath path) {
        begin(path);
        Arrays.fill(routes, 0, path.firstChoices(), 0);
        gather(path);
        Arrays.fill(sold, 0);
        for (int i = 0; i < path.firstChoices(); i++) {
            sold[path.classes[i]] += path.shown[i] > 0 ? revenue(path, i).net() : 0;
        }
        for (int c = 0; c < sold.length; c++) {
            day.penalty[c] = day.shown[c] > 0 ? Math.min(day.penalty[c], sold[c] / day.shown[c]) : 0;
        }
        service.serve();
        double bound = 0;
        for (int row = 0; row < load.length; row++) {
            load[row] = service.price(row);
            bound += load[row] * path.capacity[row];
        }
        return bound;
    }

    /** What a request earns beyond the cost of its space, at the prices that {@link #priceSpace} found. */
    double surplus(SamplePath path, int i) {
        return revenue(path, i).net() - path.shown[i] * cheapestFate(path, i, load);
    }

    private double cheapestFate(SamplePath path, int i, double[] prices) {
        int c = path.classes[i];
        double cheapest = penalty(path, i);
        for (Route route : model.routes(c)) {
            cheapest = Math.min(cheapest, route.cost(prices, size(path, i, 0), size(path, i, 1)));
        }
        return cheapest;
    }

    void begin(SamplePath path) {
        if (routes.length < path.requests) {
            routes = new int[path.classes.length];
            bought = new int[routes.length];
        }
        Arrays.fill(routes, 0, path.requests, -1);
        System.arraycopy(path.classes, 0, bought, 0, path.requests);
        System.arraycopy(soldAtStart, 0, sold, 0, sold.length);
        System.arraycopy(loadAtStart, 0, load, 0, load.length);
    }

    /** Sets out the day from the accepted requests, with each class at its mean size, and gives their revenue. */
    private Revenue gather(SamplePath path) {
        boolean cargo = model.dimensions() == 2;
        System.arraycopy(shownAtStart, 0, day.shown, 0, sold.length);
        System.arraycopy(path.capacity, 0, day.capacity, 0, load.length);
        for (int c = 0; c < day.penalty.length; c++) {
            day.penalty[c] = model.penaltyAt(c, forecast.of(c).traits().fare());
            if (cargo && shownAtStart[c] > 0) {
                day.size[2 * c] = model.size(c, 0);
                day.size[2 * c + 1] = model.size(c, 1);
            }
        }
        double fares = 0;
        double refunds = 0;
        for (int i = 0; i < path.requests; i++) {
            if (routes[i] < 0) {
                continue;
            }
            int c = bought[i];
            int shown = path.shown[i];
            Revenue own = revenue(path, i);
            fares += own.fares() - path.diverted[i] * path.quantity[i];
            refunds += own.refunds();
            day.shown[c] += shown;

            if (cargo && shown > 0) {
                double share = shown / day.shown[c];
                day.size[2 * c] += share * (size(path, i, 0) - day.size[2 * c]);
                day.size[2 * c + 1] += share * (size(path, i, 1) - day.size[2 * c + 1]);
                day.penalty[c] += share * (penalty(path, i) - day.penalty[c]);
            }
        }
        return new Revenue(fares, refunds, 0);
    }

    private Revenue revenue(SamplePath path, int i) {
        int c = bought[i];
        double fare = c == path.classes[i] ? path.fare[i] : model.fare(c);
        if (sizeRevealed) {
            fare *= model.chargeable(size(path, i, 0), size(path, i, 1)) / forecast.chargeable(c);
        }
        return Revenue.ofSales(
                forecast.of(c).traits().refund(),
                fare * path.quantity[i],
                fare * Math.max(0, path.quantity[i] - path.shown[i]));
    }

    private double size(SamplePath path, int i, int dimension) {
        if (sizeRevealed) {
            return path.revealed[2 * path.classes[i] + dimension];
        }
        return dimension == 0 ? path.weight[i] : path.volume[i];
    }

    private double penalty(SamplePath path, int i) {
        return model.penalty(path.classes[i], size(path, i, 0), size(path, i, 1));
    }

    /** Whether the last sale accepted a request. */
    public boolean accepted(int request) {
        return routes[request] >= 0;
    }

    /** The units denied service after the last sale. */
    public double denied() {
        double denied = 0;
        for (int c = 0; c < sold.length; c++) {
            denied += service.denied(c);
        }
        return denied;
    }

    /** The share of seats, rooms or weight that was used.  */
    public double loadFactor() {
        return service.loadFactor(0);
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
    public double pressure(int ladder) {
        return pressures[ladder];
    }

    @Override
    public void close() {
        service.close();
    }
}
