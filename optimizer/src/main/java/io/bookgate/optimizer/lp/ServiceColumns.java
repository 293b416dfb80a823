package io.bookgate.optimizer.lp;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import java.util.Arrays;

/**
 * The columns of the recourse LP. A class has one option for each of its routes and a last one, being denied, which
 * takes no room and costs the penalty. Sizes are scaled so that every entry is at most 1, whatever the user's units.
 */
final class ServiceColumns {
    private static final double SURCHARGE = 1e-10;
    private static final double GOLDEN_RATIO = 1.618033988749895;

    final int classes;
    final int rows;
    /** Class c has the options from {@code first[c]} up to {@code first[c + 1]}. */
    final int[] first;

    final int[] owner;
    final double[] cost;
    /**
     * The cost, with a tiny, irregular surcharge on all routes but a class's first. Without it they would all tie
     * wherever there is room, and the simplex would cycle.
     */
    final double[] untiedCost;

    /** Scaled units per unit of each class. */
    final double[] classScale;

    final int[] columnStart;
    final int[] columnRow;
    final double[] columnValue;
    final int[] rowStart;
    final int[] rowOption;
    final double[] rowValue;

    private final int dimensions;
    private final double[] dimensionScale;
    private final int[] placeInRow;
    private final double[] size;
    private final double[] penalty;

    ServiceColumns(NetworkModel model) {
        classes = model.classes();
        rows = model.rows();
        dimensions = model.dimensions();
        first = new int[classes + 1];
        int entries = 0;
        for (int c = 0; c < classes; c++) {
            first[c + 1] = first[c] + model.routes(c).length + 1;
            for (Route route : model.routes(c)) {
                entries += route.rows().length;
            }
        }
        owner = new int[first[classes]];
        cost = new double[owner.length];
        untiedCost = new double[owner.length];
        classScale = new double[classes];
        columnStart = new int[owner.length + 1];
        columnRow = new int[entries];
        columnValue = new double[entries];
        rowStart = new int[rows + 1];
        rowOption = new int[entries];
        rowValue = new double[entries];
        placeInRow = new int[entries];
        dimensionScale = new double[dimensions];
        size = new double[classes * dimensions];
        penalty = new double[classes];
        Arrays.fill(penalty, Double.NaN);
        layOutColumns(model);
        layOutRows();
    }

    private void layOutColumns(NetworkModel model) {
        int entry = 0;
        for (int c = 0; c < classes; c++) {
            int option = first[c];
            for (Route route : model.routes(c)) {
                for (int row : route.rows()) {
                    columnRow[entry++] = row;
                }
                columnStart[++option] = entry;
            }
            columnStart[option + 1] = entry;
            Arrays.fill(owner, first[c], first[c + 1], c);
        }
    }

    private void layOutRows() {
        for (int row : columnRow) {
            rowStart[row + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            rowStart[row + 1] += rowStart[row];
        }
        int[] next = rowStart.clone();
        for (int option = 0; option < owner.length; option++) {
            for (int entry = columnStart[option]; entry < columnStart[option + 1]; entry++) {
                placeInRow[entry] = next[columnRow[entry]]++;
                rowOption[placeInRow[entry]] = option;
            }
        }
    }

    /** Takes a day's sizes and penalties, and says whether they differ from the last day's. */
    boolean update(ServiceDay day) {
        if (Arrays.equals(penalty, day.penalty) && Arrays.equals(size, day.size)) {
            return false;
        }
        System.arraycopy(day.penalty, 0, penalty, 0, classes);
        System.arraycopy(day.size, 0, size, 0, size.length);
        for (int d = 0; d < dimensions; d++) {
            double largest = 0;
            for (int c = 0; c < classes; c++) {
                largest = Math.max(largest, size[c * dimensions + d]);
            }
            dimensionScale[d] = largest > 0 ? 1 / largest : 1;
        }
        for (int c = 0; c < classes; c++) {
            scale(c);
        }
        return true;
    }

    private void scale(int c) {
        double largest = 0;
        for (int d = 0; d < dimensions; d++) {
            largest = Math.max(largest, size[c * dimensions + d] * dimensionScale[d]);
        }
        classScale[c] = largest > 0 ? largest : 1;
        cost[denial(c)] = penalty[c] / classScale[c];
        untiedCost[denial(c)] = cost[denial(c)];
        for (int option = first[c] + 1; option < denial(c); option++) {
            double irregular = option * GOLDEN_RATIO;
            untiedCost[option] = SURCHARGE * (1 + irregular - (int) irregular) * cost[denial(c)];
        }
        for (int d = 0; d < dimensions; d++) {
            double value = size[c * dimensions + d] * dimensionScale[d] / classScale[c];
            for (int entry = columnStart[first[c]] + d; entry < columnStart[first[c + 1]]; entry += dimensions) {
                columnValue[entry] = value;
                rowValue[placeInRow[entry]] = value;
            }
        }
    }

    int count() {
        return owner.length;
    }

    int denial(int c) {
        return first[c + 1] - 1;
    }

    /** Scaled capacity per unit of a row's own. */
    double rowScale(int row) {
        return dimensionScale[row % dimensions];
    }

    /** Adds a multiple of an option's column to a vector over the rows. */
    void add(int option, double times, double[] vector) {
        for (int entry = columnStart[option]; entry < columnStart[option + 1]; entry++) {
            vector[columnRow[entry]] += times * columnValue[entry];
        }
    }

    /** What a scaled unit pays for an option at these row prices. */
    double charge(int option, double[] prices) {
        double charge = cost[option];
        for (int entry = columnStart[option]; entry < columnStart[option + 1]; entry++) {
            charge += prices[columnRow[entry]] * columnValue[entry];
        }
        return charge;
    }
}
