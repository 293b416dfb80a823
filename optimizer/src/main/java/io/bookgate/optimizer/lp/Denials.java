package io.bookgate.optimizer.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The cheapest way to deny service to some bookings, so that every row has room for the rest. Unlike {@link Recourse}
 * it is solved once, and may span years of periods: only the rows that are overfull need be given.
 */
public final class Denials implements AutoCloseable {
    private final MPSolver solver;
    private final double[] units;
    private final double[] costs;
    private final Map<Integer, MPVariable> denied = new HashMap<>();
    private final double money;

    /** Takes, by booking, its units and what denying one of them costs. */
    public Denials(double[] units, double[] costs) {
        this.units = units;
        this.costs = costs;
        // The solver's tolerances are absolute, so the costliest denial is made to cost a thousand in any currency.
        money = Math.max(1e-9, Arrays.stream(costs).max().orElse(0)) / 1000;
        solver = Glop.create();
    }

    /** Adds a row, of which each of some bookings takes as much as it has units. */
    public void limit(int[] bookings, double capacity) {
        MPConstraint row = solver.makeConstraint(
                Arrays.stream(bookings).mapToDouble(booking -> units[booking]).sum() - capacity,
                Double.POSITIVE_INFINITY);
        for (int booking : bookings) {
            row.setCoefficient(denied.computeIfAbsent(booking, this::variable), 1);
        }
    }

    /** A denial gets a small minimum cost, so that a booking with no penalty is still served if it fits. */
    private MPVariable variable(int booking) {
        MPVariable variable = solver.makeNumVar(0, units[booking], "");
        solver.objective().setCoefficient(variable, Math.max(1e-4, costs[booking] / money));
        return variable;
    }

    /** By booking, the units to deny under the rows so far. A party may be split. */
    public double[] solve() {
        solver.setSolverSpecificParametersAsString("use_dual_simplex:true change_status_to_imprecise:false");
        MPSolver.ResultStatus status = solver.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The LP of denials ended as " + status);
        }
        double[] solution = new double[units.length];
        denied.forEach((booking, variable) -> solution[booking] = Math.rint(1e9 * variable.solutionValue()) / 1e9);
        return solution;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
