package io.bookgate.optimizer.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The network problem with every random quantity at its mean: how many to book on each route, and how many of them to
 * deny. Capacities bound those who are served. Ceilings, which the published LP does not have, bound those on the
 * books. A class of a ladder is booked step by step, at its adjusted fares.
 */
public final class DeterministicLp {
    private final Forecast forecast;
    private final NetworkModel model;
    private final double[][] booked;
    private final double[] capacityPrices;
    private final double[] ceilingPrices;
    private final double revenue;

    /** For a class of a ladder, by step, the share of its demand that is accepted. */
    private final double[][] open;

    public DeterministicLp(Forecast forecast) {
        this.forecast = forecast;
        model = forecast.model();
        booked = new double[model.classes()][];
        open = new double[model.classes()][];
        capacityPrices = new double[model.rows()];
        ceilingPrices = new double[model.rows()];
        MPSolver solver = Glop.create();
        try {
            revenue = solve(solver);
        } finally {
            solver.delete();
        }
    }

    private double solve(MPSolver solver) {
        // The solver's tolerances are absolute, so money is counted in highest fares.
        double money = highestFare();
        MPConstraint[] served = new MPConstraint[model.rows()];
        MPConstraint[] onBooks = new MPConstraint[model.rows()];
        Arrays.setAll(
                served, row -> solver.makeConstraint(Double.NEGATIVE_INFINITY, model.capacity(row) + sliver(row)));
        Arrays.setAll(
                onBooks, row -> solver.makeConstraint(Double.NEGATIVE_INFINITY, model.ceiling(row) + sliver(row)));
        MPVariable[][] bookings = new MPVariable[model.classes()][];
        MPVariable[][] shares = new MPVariable[model.classes()][];
        for (int c = 0; c < bookings.length; c++) {
            MPConstraint asked = solver.makeConstraint(
                    0, model.ladders().includes(c) ? 0 : forecast.of(c).netMean());
            shares[c] = addSteps(solver, c, money, asked);
            bookings[c] = addClass(solver, c, money, asked, served, onBooks);
        }
        solver.objective().setMaximization();
        solver.setSolverSpecificParametersAsString("change_status_to_imprecise:false");
        MPSolver.ResultStatus status = solver.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The deterministic LP ended as " + status);
        }
        Arrays.setAll(
                booked,
                c -> Arrays.stream(bookings[c])
                        .mapToDouble(route -> Math.max(0, route.solutionValue()))
                        .toArray());
        Arrays.setAll(
                open,
                c -> Arrays.stream(shares[c])
                        .mapToDouble(MPVariable::solutionValue)
                        .toArray());
        Arrays.setAll(capacityPrices, row -> money * Math.max(0, served[row].dualValue()));
        Arrays.setAll(ceilingPrices, row -> money * Math.max(0, onBooks[row].dualValue()));
        double slivers = IntStream.range(0, model.rows())
                .mapToDouble(row -> sliver(row) * (capacityPrices[row] + ceilingPrices[row]))
                .sum();
        return money * solver.objective().value() - slivers;
    }

    /**
     * A tiny amount of extra room. A row that is exactly full has many duals, and this picks the value of one more
     * unit.
     */
    private double sliver(int row) {
        return 1e-6 * (1 + Math.min(model.capacity(row), model.ceiling(row)));
    }

    private MPVariable[] addSteps(MPSolver solver, int c, double money, MPConstraint asked) {
        ClassForecast demand = forecast.of(c);
        MPVariable[] shares = solver.makeNumVarArray(model.ladders().includes(c) ? forecast.steps() : 0, 0, 1);
        for (int step = 0; step < shares.length; step++) {
            asked.setCoefficient(shares[step], -demand.rate(step) * demand.survival(step));
            solver.objective()
                    .setCoefficient(
                            shares[step], -demand.rate(step) * demand.kept(step) * forecast.modifier(c, step) / money);
        }
        return shares;
    }

    private MPVariable[] addClass(
            MPSolver solver, int c, double money, MPConstraint asked, MPConstraint[] served, MPConstraint[] onBooks) {
        ClassForecast demand = forecast.of(c);
        double showUp = demand.traits().showUp();

        MPVariable[] bookings = solver.makeNumVarArray(model.routes(c).length, 0, Double.POSITIVE_INFINITY);
        for (int route = 0; route < bookings.length; route++) {
            MPVariable denied = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
            MPConstraint came = solver.makeConstraint(0, Double.POSITIVE_INFINITY);
            came.setCoefficient(bookings[route], showUp);
            came.setCoefficient(denied, -1);
            asked.setCoefficient(bookings[route], 1);
            solver.objective().setCoefficient(bookings[route], demand.netFare() / money);
            solver.objective().setCoefficient(denied, -forecast.penalty(c) / money);
            for (int row : model.routes(c)[route].rows()) {
                double size = model.size(c, model.dimension(row));
                served[row].setCoefficient(bookings[route], showUp * size);
                served[row].setCoefficient(denied, -size);
                onBooks[row].setCoefficient(bookings[route], size);
            }
        }
        return bookings;
    }

    private double highestFare() {
        double highest = 0;
        for (int c = 0; c < model.classes(); c++) {
            highest = Math.max(highest, forecast.of(c).traits().fare());
        }
        return highest > 0 ? highest : 1;
    }

    /** The optimal value, which no policy's expected revenue exceeds. */
    public double revenue() {
        return revenue;
    }

    /** The share of a class's demand that is accepted. */
    public double acceptance(int c) {
        double asked = forecast.of(c).netMean();
        return asked > 0 ? Math.min(1, Arrays.stream(booked[c]).sum() / asked) : 1;
    }

    /** The share of a ladder class's demand that is accepted within one step. */
    public double acceptance(int c, int step) {
        return open[c][step];
    }

    /** What one more unit of a row's capacity is worth. */
    public double capacityPrice(int row) {
        return capacityPrices[row];
    }

    /** What one more unit of a row's ceiling is worth. */
    public double ceilingPrice(int row) {
        return ceilingPrices[row];
    }

    /** The space that one more unit on the books at close takes from others, or the penalty for denying it. */
    public double opportunityCost(int c, int route) {
        double serving = model.routes(c)[route].cost(capacityPrices);
        return model.routes(c)[route].cost(ceilingPrices)
                + forecast.of(c).traits().showUp() * Math.min(serving, forecast.penalty(c));
    }

    /** The route with the least opportunity cost, ties in file order. */
    public int bestRoute(int c) {
        int best = 0;
        for (int route = 1; route < booked[c].length; route++) {
            best = opportunityCost(c, route) < opportunityCost(c, best) ? route : best;
        }
        return best;
    }

    /** The share of a class that travels on a route: as in the solution, or all on the best if none is booked. */
    public double routeShare(int c, int route) {
        double all = Arrays.stream(booked[c]).sum();
        if (all > 0) {
            return booked[c][route] / all;
        }
        return route == bestRoute(c) ? 1 : 0;
    }
}
