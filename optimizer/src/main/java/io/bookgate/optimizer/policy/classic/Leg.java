package io.bookgate.optimizer.policy.classic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of the network on its own: the classes that use it, and a grid of loads from 0 to {@code top × unit}. Seats
 * are counted one by one unless there are very many.
 *
 * @param unit the load between two points of the grid
 * @param top the last point: the ceiling, or a load that sales will hardly reach
 */
record Leg(Forecast forecast, int row, List<Use> uses, double unit, int top) {
    private static final int MOST_SEATS = 1024;
    private static final int CARGO_POINTS = 256;
    private static final int FEWEST_POINTS = 16;
    /** The grid points of all rows and steps together, which bounds memory. */
    private static final double MOST_VALUES = 8e6;
    /** Grid points times sizes times steps, which bounds the time that cargo takes. */
    private static final double MOST_WORK = 5e7;

    /** The {@code share} of class {@code c} that takes one of its routes, and the {@code size} of a unit on this row. */
    record Use(int c, int route, double share, double size) {}

    /** Says how much of a class's demand each of its routes is assumed to carry. */
    interface Split {
        double share(int c, int route);
    }

    /** Every row of the network, in order. */
    static List<Leg> all(Forecast forecast, Split split) {
        NetworkModel model = forecast.model();
        List<List<Use>> uses = uses(forecast, split);
        double points = Math.min(MOST_SEATS, MOST_VALUES / model.rows() / forecast.steps());
        if (model.dimensions() == 2) {
            double sizes = uses.stream().mapToInt(List::size).sum();
            points = Math.min(Math.min(points, CARGO_POINTS), MOST_WORK / forecast.steps() / Math.max(1, sizes));
        }
        int mostPoints = (int) Math.max(FEWEST_POINTS, points);
        List<Leg> legs = new ArrayList<>();
        for (int row = 0; row < model.rows(); row++) {
            double reach = reach(forecast, row, uses.get(row));
            if (reach == 0 || (model.dimensions() == 1 && reach <= mostPoints)) {
                legs.add(new Leg(forecast, row, uses.get(row), 1, (int) reach));
            } else {
                legs.add(new Leg(forecast, row, uses.get(row), reach / mostPoints, mostPoints));
            }
        }
        return legs;
    }

    private static List<List<Use>> uses(Forecast forecast, Split split) {
        NetworkModel model = forecast.model();
        List<List<Use>> uses = new ArrayList<>();
        for (int row = 0; row < model.rows(); row++) {
            uses.add(new ArrayList<>());
        }
        for (int c = 0; c < model.classes(); c++) {
            for (int route = 0; route < model.routes(c).length; route++) {
                double share = split.share(c, route);
                for (int resource : model.routes(c)[route]) {
                    for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                        double size = model.size(c, dimension);
                        if (share * size > 0) {
                            uses.get(model.row(resource, dimension)).add(new Use(c, route, share, size));
                        }
                    }
                }
            }
        }
        return uses;
    }

    /** The ceiling, unless it is so high that it does not matter. */
    private static double reach(Forecast forecast, int row, List<Use> uses) {
        NetworkModel model = forecast.model();
        double asked = 0;
        double largest = 0;
        double leastArrival = 1;
        for (Use use : uses) {
            ClassForecast demand = forecast.of(use.c());
            asked += use.share() * use.size() * demand.mean();
            largest = Math.max(largest, use.size());
            double survival = demand.mean() > 0 ? demand.netMean() / demand.mean() : 1;
            leastArrival = Math.min(leastArrival, survival * demand.traits().showUp());
        }
        double roomy = model.capacity(row) * (1.5 + 3 * model.capacityCv(row / model.dimensions())) + 10 * largest;
        double busy = Math.max(2 * asked + 10 * largest, roomy);
        return Math.min(model.ceiling(row), Math.min(busy, roomy / Math.max(leastArrival, 1e-3)));
    }

    ClassForecast demand(Use use) {
        return forecast.of(use.c());
    }

    /** The units that a use asks for in a step. */
    double rate(Use use, int step) {
        return use.share() * demand(use).rate(step);
    }

    /** What one unit booked in a step brings, after the refunds to be expected. */
    double fare(Use use, int step) {
        return demand(use).traits().fare() * demand(use).kept(step);
    }

    /** What the other rows of a use's route charge for one unit, at a price per unit of each row. */
    double elsewhere(Use use, double[] prices) {
        return Routes.price(forecast.model(), use.c(), use.route(), other -> other == row ? 0 : prices[other]);
    }
}
