package io.bookgate.optimizer.lp;

import java.util.Arrays;

/** The inverse of the working basis, dense and explicit, with the squared length of each row for steepest edge. */
final class Inverse {
    /** Smaller entries are rounding errors. */
    static final double NOISE = 1e-12;

    private final double[][] rows;
    private final double[] weights;

    Inverse(int size) {
        rows = new double[size][size];
        weights = new double[size];
    }

    void makeIdentity() {
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = 1;
            weights[i] = 1;
        }
    }

    double[] row(int position) {
        return rows[position];
    }

    /** The squared length of a row, worked out when it is first needed after a change. */
    double weight(int position) {
        if (weights[position] == 0) {
            double sum = 0;
            for (double entry : rows[position]) {
                sum += entry * entry;
            }
            weights[position] = sum;
        }
        return weights[position];
    }

    /** Adds the inverse times a vector to {@code sum}, and clears the vector. Its zeros cost nothing. */
    void drain(double[] vector, double[] sum) {
        for (int r = 0; r < vector.length; r++) {
            double value = vector[r];
            if (value != 0) {
                vector[r] = 0;
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += rows[i][r] * value;
                }
            }
        }
    }

    /** Replaces the basis column at a position by one that, multiplied by the inverse, is {@code column}. */
    void pivot(int position, double[] column) {
        scale(position, 1 / column[position]);
        for (int i = 0; i < rows.length; i++) {
            if (i != position && Math.abs(column[i]) > NOISE) {
                add(position, -column[i], i);
            }
        }
    }

    void scale(int position, double factor) {
        double[] row = rows[position];
        for (int r = 0; r < row.length; r++) {
            row[r] *= factor;
        }
        weights[position] *= factor * factor;
    }

    void add(int from, double times, int to) {
        double[] source = rows[from];
        double[] target = rows[to];
        for (int r = 0; r < target.length; r++) {
            target[r] += times * source[r];
        }
        weights[to] = 0;
    }
}
