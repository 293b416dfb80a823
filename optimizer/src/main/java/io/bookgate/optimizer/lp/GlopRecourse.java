package io.bookgate.optimizer.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The recourse LP on OR-Tools' GLOP, set up for speed. One model is kept, and only what changed is written to it, so
 * each solve starts warm. A class with one route is a bounded variable and needs no row. Presolve and GLOP's own
 * scaling, which would spoil the warm start, are off unless a solve fails.
 */
final class GlopRecourse implements Recourse {
    private static final String TUNED = "use_preprocessing:false use_dual_simplex:true use_scaling:false";
    private static final String CAREFUL =
            "use_preprocessing:true use_dual_simplex:false use_scaling:true" + " change_status_to_imprecise:false";

    private final ServiceColumns options;
    private final MPSolver solver;
    private final MPObjective saved;
    /** By option, the variable for the units that it carries. A denial has none. */
    private final MPVariable[] carried;

    private final @Nullable MPConstraint[] came;
    private final MPConstraint[] room;
    private final double[] units;
    private final double[] prices;
    private boolean pricesRead;
    private double money = 1;

    GlopRecourse(NetworkModel model) {
        options = new ServiceColumns(model);
        solver = Glop.create();
        solver.setSolverSpecificParametersAsString(TUNED);
        saved = solver.objective();
        saved.setMaximization();
        room = new MPConstraint[options.rows];
        Arrays.setAll(room, row -> solver.makeConstraint());
        carried = new MPVariable[options.count()];
        came = new MPConstraint[options.classes];
        for (int c = 0; c < came.length; c++) {
            MPConstraint total = model.routes(c).length > 1 ? solver.makeConstraint() : null;
            came[c] = total;
            for (int option = options.first[c]; option < options.denial(c); option++) {
                carried[option] = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
                if (total != null) {
                    total.setCoefficient(carried[option], 1);
                }
            }
        }
        units = new double[options.classes];
        Arrays.fill(units, Double.NaN);
        prices = new double[options.rows];
    }

    @Override
    public double solve(ServiceDay day) {
        if (options.update(day)) {
            writeColumns();
        }
        double atStake = 0;
        for (int c = 0; c < units.length; c++) {
            writeUnits(c, day.shown[c] * options.classScale[c]);
            atStake += day.shown[c] * day.penalty[c];
        }
        for (int row = 0; row < room.length; row++) {
            room[row].setUb(day.capacity[row] * options.rowScale(row));
        }
        pricesRead = false;
        if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
            solveCarefully();
        }
        return Math.max(0, atStake - saved.value() * money);
    }

    private void writeColumns() {
        // GLOP's tolerances are absolute, so the costliest denial is made to cost a thousand in any currency.
        double dearest = Arrays.stream(options.cost).max().orElse(0);
        money = dearest > 0 ? dearest / 1000 : 1;
        for (int c = 0; c < units.length; c++) {
            for (int option = options.first[c]; option < options.denial(c); option++) {
                saved.setCoefficient(carried[option], options.cost[options.denial(c)] / money);
                for (int entry = options.columnStart[option]; entry < options.columnStart[option + 1]; entry++) {
                    room[options.columnRow[entry]].setCoefficient(carried[option], options.columnValue[entry]);
                }
            }
        }
    }

    private void writeUnits(int c, double value) {
        if (value == units[c]) {
            return;
        }
        units[c] = value;
        MPConstraint total = came[c];
        if (total == null) {
            carried[options.first[c]].setUb(value);
        } else {
            total.setUb(value);
        }
    }

    private void solveCarefully() {
        solver.reset();
        solver.setSolverSpecificParametersAsString(CAREFUL);
        MPSolver.ResultStatus status = solver.solve();
        solver.setSolverSpecificParametersAsString(TUNED);
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The recourse LP ended as " + status);
        }
    }

    @Override
    public double served(int c) {
        double served = 0;
        for (int option = options.first[c]; option < options.denial(c); option++) {
            served += carried[option].solutionValue();
        }
        return served / options.classScale[c];
    }

    @Override
    public double marginal(int c) {
        double least = Double.POSITIVE_INFINITY;
        for (int option = options.first[c]; option < options.first[c + 1]; option++) {
            least = Math.min(least, options.charge(option, prices()));
        }
        return least * options.classScale[c];
    }

    @Override
    public double price(int row) {
        return prices()[row] * options.rowScale(row);
    }

    private double[] prices() {
        for (int row = 0; !pricesRead && row < prices.length; row++) {
            prices[row] = Math.max(0, room[row].dualValue()) * money;
        }
        pricesRead = true;
        return prices;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
