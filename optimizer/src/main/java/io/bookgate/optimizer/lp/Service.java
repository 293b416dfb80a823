package io.bookgate.optimizer.lp;

import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.inventory.revenue.Revenue;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Serves those who show up at the least penalty. Fill in {@link #day}, and call {@link #serve}. It belongs to one
 * thread.
 */
public final class Service implements AutoCloseable {
    /** How far a sum of sizes, or an LP's answer, may be off. */
    private static final double TOLERANCE = 1e-9;

    public final ServiceDay day;

    private final NetworkModel model;
    private final double[] loads;
    private @Nullable Recourse recourse;
    private boolean allFit;

    public Service(NetworkModel sold) {
        model = sold.withUpgradesAsRoutes();
        day = new ServiceDay(model);
        loads = new double[model.rows()];
    }

    /**
     * What a period has earned so far. Penalties count once show-ups are known, since before that nobody can tell who
     * will be denied.
     */
    public static Revenue revenue(NetworkModel model, PeriodStatus status, Map<String, Tally> tallies) {
        Revenue revenue = Revenue.NONE;
        for (Map.Entry<String, Tally> tally : tallies.entrySet()) {
            revenue = revenue.plus(Revenue.ofTally(model, tally.getKey(), tally.getValue()));
        }
        if (!status.knowsShowUps(tallies.values())) {
            return revenue;
        }
        IntFunction<Tally> byClass =
                c -> tallies.getOrDefault(model.bookingClass(c).id(), Tally.NONE);
        return revenue.withPenalties(penalties(
                model, c -> byClass.apply(c).shown(), c -> byClass.apply(c).meanFare(model.fare(c))));
    }

    /** The least penalty, given the units of each class that show up, and the mean fare that they paid. */
    public static double penalties(NetworkModel model, IntToDoubleFunction shown, IntToDoubleFunction fares) {
        try (Service service = new Service(model)) {
            Arrays.setAll(service.day.shown, shown);
            Arrays.setAll(service.day.penalty, c -> model.penaltyAt(c, fares.applyAsDouble(c)));
            return service.serve();
        }
    }

    /** The least penalty. No LP is solved while everybody fits on their first route. */
    public double serve() {
        Arrays.fill(loads, 0);
        for (int c = 0; c < model.classes(); c++) {
            model.routes(c)[0].add(loads, day.shown[c] * size(c, 0), day.shown[c] * size(c, 1));
        }
        allFit = true;
        for (int row = 0; row < loads.length; row++) {
            allFit &= loads[row] <= day.capacity[row] * (1 + TOLERANCE);
        }
        return allFit ? 0 : recourse().solve(day);
    }

    /** The units of a class that were left behind. */
    public double denied(int c) {
        double denied = allFit ? 0 : Math.max(0, day.shown[c] - recourse().served(c));
        return Math.abs(denied - Math.rint(denied)) < TOLERANCE * (1 + day.shown[c]) ? Math.rint(denied) : denied;
    }

    /** What one more unit of a row's capacity would have saved. */
    public double price(int row) {
        return allFit ? 0 : recourse().price(row);
    }

    /** The share of all resources' capacity that was used. Units with a choice of routes count on the shortest. */
    public double loadFactor(int dimension) {
        double used = 0;
        for (int c = 0; c < model.classes(); c++) {
            int shortest = Integer.MAX_VALUE;
            for (Route route : model.routes(c)) {
                shortest = Math.min(shortest, route.length());
            }
            used += (day.shown[c] - denied(c)) * size(c, dimension) * shortest;
        }
        double capacity = capacity(dimension);
        return capacity > 0 ? Math.min(1, used / capacity) : 0;
    }

    /** The capacity of all resources together. */
    public double capacity(int dimension) {
        double capacity = 0;
        for (int resource = 0; resource < model.resources(); resource++) {
            capacity += day.capacity[model.row(resource, dimension)];
        }
        return capacity;
    }

    private double size(int c, int dimension) {
        return dimension < model.dimensions() ? day.size[c * model.dimensions() + dimension] : 0;
    }

    private Recourse recourse() {
        if (recourse == null) {
            recourse = Recourse.of(model);
        }
        return recourse;
    }

    @Override
    public void close() {
        if (recourse != null) {
            recourse.close();
        }
    }
}
