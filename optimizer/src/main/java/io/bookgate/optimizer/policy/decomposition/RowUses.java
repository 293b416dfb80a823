package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.inventory.network.NetworkModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** For each row, the routes that take some of it. */
public final class RowUses {
    /**
     * One route of one class.
     *
     * @param size what a unit takes of the row
     * @param share how much of the class is expected on this route
     */
    public record Use(int c, int route, double size, double share) {
        public double expectedSize() {
            return size * share;
        }
    }

    /** Says how much of a class each of its routes is expected to carry. */
    public interface Split {
        double share(int c, int route);

        static Split even(NetworkModel model) {
            return (c, route) -> 1.0 / model.routes(c).length;
        }
    }

    private final List<List<Use>> byRow = new ArrayList<>();

    RowUses(NetworkModel model, Split split) {
        for (int row = 0; row < model.rows(); row++) {
            byRow.add(new ArrayList<>());
        }
        for (int c = 0; c < model.classes(); c++) {
            for (int route = 0; route < model.routes(c).length; route++) {
                for (int row : model.routes(c)[route].rows()) {
                    Use use = new Use(c, route, model.size(c, model.dimension(row)), split.share(c, route));
                    if (use.expectedSize() > 0) {
                        byRow.get(row).add(use);
                    }
                }
            }
        }
    }

    List<Use> of(int row) {
        return byRow.get(row);
    }

    /** The mean of something over a row's load, given the units of each class; 1 if there is none. */
    double mean(int row, double[] units, IntToDoubleFunction ofClass) {
        double load = 0;
        double sum = 0;
        for (Use use : of(row)) {
            load += units[use.c()] * use.expectedSize();
            sum += units[use.c()] * use.expectedSize() * ofClass.applyAsDouble(use.c());
        }
        return load > 0 ? sum / load : 1;
    }
}
