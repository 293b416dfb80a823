package io.bookgate.optimizer.lp;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.List;

/** The most valuable way to fit items into a network's capacities, over all their routes. An item may be split. */
public final class Packing {
    private static final double TOLERANCE = 1e-9;

    private final NetworkModel model;
    private final List<Item> items;
    private final double[] served;
    private final double[] load;

    /** Units of one class that are alike. {@code weight}, {@code volume} and {@code value} are per unit. */
    public record Item(int bookingClass, double units, double weight, double volume, double value) {
        double size(int dimension) {
            return dimension == 0 ? weight : volume;
        }
    }

    private Packing(NetworkModel model, List<Item> items) {
        this.model = model;
        this.items = items;
        served = new double[items.size()];
        load = new double[model.rows()];
    }

    public static Packing best(NetworkModel model, List<Item> items) {
        Packing packing = new Packing(model, items);
        if (!packing.fitsOnFirstRoutes()) {
            packing = new Packing(model, items);
            packing.solve();
        }
        return packing;
    }

    /** The units of an item that are served. */
    public double served(int item) {
        return served[item];
    }

    /** The capacity taken, over all resources. */
    public double used(int dimension) {
        double sum = 0;
        for (int resource = 0; resource < model.resources(); resource++) {
            sum += load[model.row(resource, dimension)];
        }
        return sum;
    }

    private boolean fitsOnFirstRoutes() {
        for (int i = 0; i < served.length; i++) {
            carry(i, 0, items.get(i).units());
        }
        for (int row = 0; row < load.length; row++) {
            if (load[row] > model.capacity(row) * (1 + TOLERANCE)) {
                return false;
            }
        }
        return true;
    }

    private void carry(int i, int route, double units) {
        Item item = items.get(i);
        served[i] += units;
        for (int resource : model.routes(item.bookingClass())[route]) {
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                load[model.row(resource, dimension)] += units * item.size(dimension);
            }
        }
    }

    private void solve() {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            MPConstraint[] room = new MPConstraint[model.rows()];
            Arrays.setAll(room, row -> solver.makeConstraint(0, model.capacity(row)));
            double largest = items.stream().mapToDouble(Item::value).max().orElse(0);
            MPVariable[][] carried = new MPVariable[items.size()][];
            Arrays.setAll(carried, i -> add(solver, room, items.get(i), largest));
            solver.objective().setMaximization();
            solver.setSolverSpecificParametersAsString("use_dual_simplex:true");
            MPSolver.ResultStatus status = solver.solve();
            if (status != MPSolver.ResultStatus.OPTIMAL) {
                throw new IllegalStateException("The packing LP ended as " + status);
            }
            for (int i = 0; i < carried.length; i++) {
                for (int route = 0; route < carried[i].length; route++) {
                    double units = carried[i][route].solutionValue();
                    carry(i, route, Math.abs(units - Math.rint(units)) < TOLERANCE ? Math.rint(units) : units);
                }
            }
        } finally {
            solver.delete();
        }
    }

    private MPVariable[] add(MPSolver solver, MPConstraint[] room, Item item, double largest) {
        int[][] routes = model.routes(item.bookingClass());
        MPVariable[] carried = solver.makeNumVarArray(routes.length, 0, item.units());
        MPConstraint all = routes.length > 1 ? solver.makeConstraint(0, item.units()) : null;
        // Values are scaled so that any currency solves alike, and one that is worth nothing is served if it fits.
        double value = largest > 0 ? Math.max(item.value() / largest * 1e4, 1e-5) : 1;
        for (int route = 0; route < routes.length; route++) {
            solver.objective().setCoefficient(carried[route], value);
            if (all != null) {
                all.setCoefficient(carried[route], 1);
            }
            for (int resource : routes[route]) {
                for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                    room[model.row(resource, dimension)].setCoefficient(carried[route], item.size(dimension));
                }
            }
        }
        return carried;
    }
}
