package io.bookgate.optimizer.lp;

import io.bookgate.inventory.network.NetworkModel;
import org.jspecify.annotations.Nullable;

/**
 * The recourse LP on {@link DualSimplex}. Each answer is checked: the flows must fit, and their penalty must equal the
 * lower bound that the prices give. If the check fails, the LP is solved again from a cold start, and after that by
 * GLOP. GLOP's native libraries are loaded only then.
 */
final class KernelRecourse implements Recourse {
    private static final double PIVOT_TOLERANCE = 1e-13;
    private static final double FIT_TOLERANCE = 1e-11;
    private static final double GAP_TOLERANCE = 1e-9;

    private final NetworkModel model;
    private final ServiceColumns options;
    private final DualSimplex simplex;
    private final double[] units;
    private final double[] capacity;
    private final double[] flows;
    private final double[] prices;
    private final double[] charges;
    private final double[] cheapest;
    private double penalty;
    private @Nullable GlopRecourse glop;
    private @Nullable GlopRecourse answering;

    KernelRecourse(NetworkModel model) {
        this.model = model;
        options = new ServiceColumns(model);
        units = new double[options.classes];
        simplex = new DualSimplex(options, units);
        capacity = new double[options.rows];
        flows = new double[options.count()];
        prices = new double[options.rows];
        charges = new double[options.count()];
        cheapest = new double[options.classes];
    }

    @Override
    public double solve(ServiceDay day) {
        answering = null;
        if (options.update(day)) {
            simplex.restart();
        }
        double total = 0;
        for (int c = 0; c < units.length; c++) {
            units[c] = day.shown[c] * options.classScale[c];
            total += units[c];
        }
        for (int row = 0; row < capacity.length; row++) {
            // No load exceeds the total, and a vast capacity would swamp the other rows' digits.
            capacity[row] = Math.min(day.capacity[row] * options.rowScale(row), total > 0 ? 2 * total : 1);
        }
        for (int attempt = 0; attempt < 2; attempt++) {
            if (simplex.solve(capacity, PIVOT_TOLERANCE * total) && fits(total) && isOptimal()) {
                return penalty;
            }
            simplex.restart();
        }
        if (glop == null) {
            glop = new GlopRecourse(model);
        }
        answering = glop;
        return glop.solve(day);
    }

    private boolean fits(double total) {
        simplex.flows(flows);
        for (int row = 0; row < capacity.length; row++) {
            double load = 0;
            for (int entry = options.rowStart[row]; entry < options.rowStart[row + 1]; entry++) {
                load += flows[options.rowOption[entry]] * options.rowValue[entry];
            }
            if (!(load <= capacity[row] + FIT_TOLERANCE * total)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Checks the penalty against the dual bound. Any prices give a lower bound, once the charges are recomputed from
     * them.
     */
    private boolean isOptimal() {
        simplex.prices(prices);
        System.arraycopy(options.cost, 0, charges, 0, charges.length);
        double bound = 0;
        for (int row = 0; row < capacity.length; row++) {
            double price = prices[row];
            bound -= price * capacity[row];
            for (int entry = options.rowStart[row]; price > 0 && entry < options.rowStart[row + 1]; entry++) {
                charges[options.rowOption[entry]] += price * options.rowValue[entry];
            }
        }
        double atStake = 0;
        penalty = 0;
        for (int c = 0; c < units.length; c++) {
            int denial = options.denial(c);
            double least = charges[denial];
            for (int option = options.first[c]; option < denial; option++) {
                least = Math.min(least, charges[option]);
            }
            cheapest[c] = least;
            bound += units[c] * least;
            penalty += flows[denial] * charges[denial];
            atStake += units[c] * charges[denial];
        }
        return Math.abs(penalty - bound) <= GAP_TOLERANCE * atStake;
    }

    /** Whether GLOP has ever had to answer. */
    boolean fellBack() {
        return glop != null;
    }

    @Override
    public double served(int c) {
        return answering != null ? answering.served(c) : (units[c] - flows[options.denial(c)]) / options.classScale[c];
    }

    @Override
    public double marginal(int c) {
        return answering != null ? answering.marginal(c) : cheapest[c] * options.classScale[c];
    }

    @Override
    public double price(int row) {
        return answering != null ? answering.price(row) : prices[row] * options.rowScale(row);
    }

    @Override
    public void close() {
        if (glop != null) {
            glop.close();
        }
    }
}
