package io.bookgate.optimizer.lp;

import java.util.Arrays;

/**
 * A long-step dual simplex for the recourse LP, on flat arrays.
 *
 * <p>At given row prices every class takes its cheapest option, called its key. That is always dual feasible, so the
 * last day's basis is a valid start for any show-ups and capacities. Keys are the generalised upper bounds of Dantzig
 * and Van Slyke (1967): the working basis has one position per row, however many classes and routes there are, and
 * each holds a slack or an option that shares its class with the key. A pivot moves the prices along one row of the
 * inverse, past all the classes that change key on the way, until that position's infeasibility is used up.
 *
 * <p>The basis is never factorised. When sizes or penalties change, or rounding errors have had time to grow, it
 * restarts from the identity. That takes about a pivot per full row, which is fewer than mending the old prices does.
 */
final class DualSimplex {
    private static final int SLACK = -1;
    private static final int NONE = -1;
    private static final double LEAST_PIVOT = 1e-9;
    private static final int PIVOTS_BEFORE_RESTART = 5_000;

    private final ServiceColumns options;
    private final double[] prices;
    /** By option: its untied cost plus the price of the room that it takes. */
    private final double[] charges;

    private final Inverse inverse;
    private final Breakpoints breakpoints;
    private final double[] units;
    private final int[] keys;
    /** By class: how many of its options hold a position, and how many units they carry. */
    private final int[] sharers;

    private final double[] shared;
    /** By position: an option or {@link #SLACK}. */
    private final int[] basic;

    private final double[] values;
    /** By option: how fast its charge changes along the current direction. */
    private final double[] drifts;

    private final boolean[] touched;
    private final int[] touchedClasses;
    private final double[] byRow;
    private final double[] column;
    private int touchedCount;
    private int pivotsSinceRestart;
    private double tolerance;
    private double step;
    /** An option, or the complement of a row whose slack enters. */
    private int entering;

    /** Keeps {@code units}, the scaled show-ups by class, which the caller refills between solves. */
    DualSimplex(ServiceColumns options, double[] units) {
        this.options = options;
        this.units = units;
        inverse = new Inverse(options.rows);
        breakpoints = new Breakpoints(options.classes);
        prices = new double[options.rows];
        charges = new double[options.count()];
        keys = new int[options.classes];
        sharers = new int[options.classes];
        shared = new double[options.classes];
        basic = new int[options.rows];
        values = new double[options.rows];
        drifts = new double[options.count()];
        touched = new boolean[options.classes];
        touchedClasses = new int[options.classes];
        byRow = new double[options.rows];
        column = new double[options.rows];
    }

    /** Starts again with all prices at zero, and everyone on their first route. */
    void restart() {
        inverse.makeIdentity();
        pivotsSinceRestart = 0;
        Arrays.fill(prices, 0);
        Arrays.fill(basic, SLACK);
        Arrays.fill(sharers, 0);
        System.arraycopy(options.first, 0, keys, 0, keys.length);
        System.arraycopy(options.untiedCost, 0, charges, 0, charges.length);
    }

    /** Pivots until no value is further than {@code tolerance} from feasible; false if that does not happen. */
    boolean solve(double[] capacity, double tolerance) {
        this.tolerance = tolerance;
        if (pivotsSinceRestart > PIVOTS_BEFORE_RESTART) {
            restart();
        }
        System.arraycopy(capacity, 0, byRow, 0, byRow.length);
        for (int c = 0; c < keys.length; c++) {
            options.add(keys[c], -units[c], byRow);
        }
        Arrays.fill(values, 0);
        inverse.drain(byRow, values);
        for (int left = 200 + 50 * basic.length; left > 0; left--) {
            int position = leavingPosition();
            if (position == NONE) {
                return true;
            }
            if (!pivot(position)) {
                return false;
            }
        }
        return false;
    }

    /** Writes the scaled units that take each option. */
    void flows(double[] flows) {
        Arrays.fill(flows, 0);
        for (int c = 0; c < keys.length; c++) {
            flows[keys[c]] = units[c];
        }
        for (int i = 0; i < basic.length; i++) {
            if (basic[i] >= 0) {
                int key = keys[options.owner[basic[i]]];
                flows[basic[i]] = Math.min(Math.max(0, values[i]), flows[key]);
                flows[key] -= flows[basic[i]];
            }
        }
    }

    /** Writes the prices that the basis gives under the true costs, free of surcharges and of the pivots' errors. */
    void prices(double[] exact) {
        Arrays.fill(exact, 0);
        for (int i = 0; i < basic.length; i++) {
            double saving = basic[i] < 0 ? 0 : options.cost[keys[options.owner[basic[i]]]] - options.cost[basic[i]];
            double[] row = inverse.row(i);
            for (int r = 0; saving != 0 && r < exact.length; r++) {
                exact[r] += Math.abs(row[r]) > Inverse.NOISE ? saving * row[r] : 0;
            }
        }
        for (int r = 0; r < exact.length; r++) {
            exact[r] = prices[r] > 0 && exact[r] > 0 ? exact[r] : 0;
        }
    }

    /**
     * Picks the most infeasible position by steepest edge. If the infeasible option is a class's key, it first swaps
     * the key into that position.
     */
    private int leavingPosition() {
        for (int option : basic) {
            if (option >= 0) {
                shared[options.owner[option]] = 0;
            }
        }
        for (int i = 0; i < basic.length; i++) {
            if (basic[i] >= 0) {
                shared[options.owner[basic[i]]] += values[i];
            }
        }
        int worst = NONE;
        double worstScore = 0;
        boolean worstIsKey = false;
        for (int i = 0; i < basic.length; i++) {
            double own = -values[i];
            double key = basic[i] >= 0 ? shared[options.owner[basic[i]]] - units[options.owner[basic[i]]] : 0;
            double infeasibility = own > key ? own : key;
            if (infeasibility > tolerance && infeasibility * infeasibility > worstScore * inverse.weight(i)) {
                worst = i;
                worstScore = infeasibility * infeasibility / inverse.weight(i);
                worstIsKey = key > own;
            }
        }
        if (worstIsKey) {
            tradeWithKey(worst);
        }
        return worst;
    }

    private void tradeWithKey(int position) {
        int option = basic[position];
        int c = options.owner[option];
        inverse.scale(position, -1);
        for (int i = 0; sharers[c] > 1 && i < basic.length; i++) {
            if (i != position && basic[i] >= 0 && options.owner[basic[i]] == c) {
                inverse.add(i, -1, position);
            }
        }
        values[position] = units[c] - shared[c];
        basic[position] = keys[c];
        keys[c] = option;
    }

    private boolean pivot(int position) {
        double[] direction = inverse.row(position);
        aim(direction);
        passBreakpoints(-values[position]);
        boolean bounded = step < Double.POSITIVE_INFINITY;
        movePrices(direction, bounded ? step : 0);
        inverse.drain(byRow, values);
        if (bounded) {
            exchange(position);
        }
        return bounded;
    }

    /** Finds how each charge drifts along a direction, and the first price that would fall to zero. */
    private void aim(double[] direction) {
        step = Double.POSITIVE_INFINITY;
        touchedCount = 0;
        for (int row = 0; row < direction.length; row++) {
            double rate = direction[row];
            if (Math.abs(rate) <= Inverse.NOISE) {
                continue;
            }
            if (rate < -LEAST_PIVOT && prices[row] < -rate * step) {
                step = prices[row] / -rate;
                entering = ~row;
            }
            for (int entry = options.rowStart[row]; entry < options.rowStart[row + 1]; entry++) {
                int option = options.rowOption[entry];
                drifts[option] += rate * options.rowValue[entry];
                int c = options.owner[option];
                if (!touched[c]) {
                    touched[c] = true;
                    touchedClasses[touchedCount++] = c;
                }
            }
        }
    }

    /** Changes keys, nearest first, while infeasibility is left. The option at which it runs out enters. */
    private void passBreakpoints(double infeasibility) {
        breakpoints.clear();
        for (int i = 0; i < touchedCount; i++) {
            findBreakpoint(touchedClasses[i]);
        }
        while (!breakpoints.isEmpty() && breakpoints.nearestStep() < step) {
            double at = breakpoints.nearestStep();
            int option = breakpoints.removeNearest();
            int c = options.owner[option];
            infeasibility -= units[c] * (drifts[keys[c]] - drifts[option]);
            if (infeasibility <= tolerance) {
                step = at;
                entering = option;
                return;
            }
            options.add(keys[c], units[c], byRow);
            options.add(option, -units[c], byRow);
            keys[c] = option;
            findBreakpoint(c);
        }
    }

    /**
     * Queues the option that first undercuts a class's key. A class that is split cannot be passed: it ends the step.
     */
    private void findBreakpoint(int c) {
        int key = keys[c];
        int next = NONE;
        double nearest = step;
        for (int option = options.first[c]; option < options.first[c + 1]; option++) {
            double closing = drifts[key] - drifts[option];
            double gap = charges[option] - charges[key];
            if (closing > LEAST_PIVOT && gap < nearest * closing) {
                nearest = gap > 0 ? gap / closing : 0;
                next = option;
            }
        }
        if (next != NONE && sharers[c] == 0) {
            breakpoints.add(nearest, next);
        } else if (next != NONE) {
            step = nearest;
            entering = next;
        }
    }

    private void movePrices(double[] direction, double distance) {
        for (int row = 0; row < prices.length; row++) {
            if (Math.abs(direction[row]) > Inverse.NOISE) {
                prices[row] = Math.max(0, prices[row] + distance * direction[row]);
            }
        }
        for (int i = 0; i < touchedCount; i++) {
            int c = touchedClasses[i];
            touched[c] = false;
            for (int option = options.first[c]; option < options.denial(c); option++) {
                charges[option] += distance * drifts[option];
                drifts[option] = 0;
            }
        }
    }

    private void exchange(int position) {
        if (basic[position] >= 0) {
            sharers[options.owner[basic[position]]]--;
        }
        if (entering >= 0) {
            options.add(entering, 1, byRow);
            options.add(keys[options.owner[entering]], -1, byRow);
            sharers[options.owner[entering]]++;
            basic[position] = entering;
        } else {
            byRow[~entering] = 1;
            prices[~entering] = 0;
            basic[position] = SLACK;
        }
        Arrays.fill(column, 0);
        inverse.drain(byRow, column);
        double value = values[position] / column[position];
        for (int i = 0; i < values.length; i++) {
            values[i] -= value * column[i];
        }
        values[position] = value;
        inverse.pivot(position, column);
        pivotsSinceRestart++;
    }
}
