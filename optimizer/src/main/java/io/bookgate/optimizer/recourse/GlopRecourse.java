package io.bookgate.optimizer.recourse;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.bookgate.optimizer.model.Model;

/** The recourse LP on OR-Tools' GLOP. One model is kept and changed in place, so each solve starts warm. */
final class GlopRecourse implements Recourse {
    private final Model model;
    private final MPSolver solver;
    private final MPVariable[][] carried;
    private final MPConstraint[] came;
    private final MPConstraint[] room;
    private Service day;

    GlopRecourse(Model model) {
        Loader.loadNativeLibraries();
        this.model = model;
        day = new Service(model);
        solver = MPSolver.createSolver("GLOP");
        solver.setSolverSpecificParametersAsString("use_preprocessing:false use_dual_simplex:true");
        solver.objective().setMaximization();
        room = new MPConstraint[model.rows()];
        for (int row = 0; row < room.length; row++) {
            room[row] = solver.makeConstraint();
        }
        carried = new MPVariable[model.classes()][];
        came = new MPConstraint[model.classes()];
        for (int c = 0; c < came.length; c++) {
            came[c] = solver.makeConstraint();
            carried[c] = solver.makeNumVarArray(model.routes(c).length, 0, Double.POSITIVE_INFINITY);
            for (MPVariable route : carried[c]) {
                came[c].setCoefficient(route, 1);
            }
        }
    }

    @Override
    public double solve(Service day) {
        this.day = day;
        double all = 0;
        for (int c = 0; c < came.length; c++) {
            came[c].setUb(day.shown[c]);
            all += day.shown[c] * day.penalty[c];
            for (int k = 0; k < carried[c].length; k++) {
                solver.objective().setCoefficient(carried[c][k], day.penalty[c]);
                for (int resource : model.routes(c)[k]) {
                    for (int d = 0; d < model.dimensions(); d++) {
                        room[model.row(resource, d)].setCoefficient(
                                carried[c][k], day.size[c * model.dimensions() + d]);
                    }
                }
            }
        }
        for (int row = 0; row < room.length; row++) {
            room[row].setUb(day.capacity[row]);
        }
        MPSolver.ResultStatus status = solver.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The recourse LP ended as " + status);
        }
        return Math.max(0, all - solver.objective().value());
    }

    @Override
    public double served(int c) {
        double served = 0;
        for (MPVariable route : carried[c]) {
            served += route.solutionValue();
        }
        return served;
    }

    @Override
    public double marginal(int c) {
        double least = day.penalty[c];
        for (int[] route : model.routes(c)) {
            double cost = 0;
            for (int resource : route) {
                for (int d = 0; d < model.dimensions(); d++) {
                    cost += price(model.row(resource, d)) * day.size[c * model.dimensions() + d];
                }
            }
            least = Math.min(least, cost);
        }
        return least;
    }

    @Override
    public double price(int row) {
        return Math.max(0, room[row].dualValue());
    }

    @Override
    public void close() {
        solver.delete();
    }
}
