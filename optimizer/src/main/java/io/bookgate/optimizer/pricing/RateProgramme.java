package io.bookgate.optimizer.pricing;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Finds the rates that earn most, for each period and class. A customer responds to the mean rate over their whole
 * booking, such as all nights of a stay.
 *
 * <p>Each rate maximises the margin over a unit's cost and over the price of the room that it takes. That price is the
 * share of the rate that one more customer would only take from others. It rises smoothly as the demand to come nears
 * the room that is left, so a few bookings do not swing it.
 */
public final class RateProgramme {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final int ROUNDS = 60;

    /** The most that the logarithm of a rate moves in a round. */
    private static final double STRIDE = 0.1;

    /**
     * The standard deviation of the level of the demand to come, as a share of it. Its variance adds to the Poisson
     * variance.
     */
    private static final double LEVEL_CV = 0.1;

    /** Customers who are still to come for one class, from a period on. */
    public record Run(int c, int first, int periods, double units) {}

    /**
     * One class in one period.
     *
     * @param usual the rate at which the runs have their units
     * @param least the lowest rate that may be asked
     * @param level the multiple of its runs that will take up room here
     * @param room what is left once those on the books have come
     * @param variance the variance of the number on the books who will come
     */
    public record Cell(
            double usual, double least, double most, RateCurve curve, double level, double room, double variance) {}

    private final Cell[][] cells;
    private final List<Run> runs;
    private final List<int[]> pools;
    private final double[][] rates;
    private final double[][] loads;
    private final double[][] displaced;

    /** By period and class: how fast the displaced share grows with demand, and the price of the room. */
    private final double[][] stiffness;

    private final double[][] prices;

    /**
     * Finds the rates.
     *
     * @param cells by period and class. Runs may reach past the last, and are then taken to find room at the same rates
     * @param pools the sets of classes that must fit into their room together
     * @param cost the cost of one unit for one period
     */
    public RateProgramme(Cell[][] cells, List<Run> runs, List<int[]> pools, double cost) {
        this.cells = cells;
        this.runs = runs;
        this.pools = pools;
        int classes = cells.length == 0 ? 0 : cells[0].length;
        rates = new double[cells.length][classes];
        loads = new double[cells.length][classes];
        displaced = new double[cells.length][classes];
        stiffness = new double[cells.length][classes];
        prices = new double[cells.length][classes];
        for (int period = 0; period < cells.length; period++) {
            Cell[] own = cells[period];
            Arrays.setAll(rates[period], c -> within(own[c], own[c].usual));
        }
        for (int round = 0; round < ROUNDS; round++) {
            load();
            for (int period = 0; period < cells.length; period++) {
                price(period);
                for (int c = 0; c < classes; c++) {
                    move(period, c, cost);
                }
            }
        }
        load();
    }

    private static double within(Cell cell, double rate) {
        return Math.max(cell.least, Math.min(cell.most, rate));
    }

    private void load() {
        Arrays.stream(loads).forEach(own -> Arrays.fill(own, 0));
        for (Run run : runs) {
            int end = Math.min(cells.length, run.first + run.periods);
            double asked = 0;
            double usual = 0;
            for (int period = run.first; period < end; period++) {
                asked += rates[period][run.c];
                usual += cells[period][run.c].usual;
            }
            double units = run.units * cells[run.first][run.c].curve.demand(asked / usual);
            for (int period = run.first; period < end; period++) {
                loads[period][run.c] += units * cells[period][run.c].level;
            }
        }
    }

    /** A class bears the price of the tightest pool that it is in. */
    private void price(int period) {
        Arrays.fill(prices[period], 0);
        Arrays.fill(displaced[period], 0);
        Arrays.fill(stiffness[period], 0);
        for (int[] pool : pools) {
            double load = 0;
            double revenue = 0;
            double room = 0;
            double variance = 0;
            for (int c : pool) {
                load += loads[period][c];
                revenue += loads[period][c] * rates[period][c];
                room += cells[period][c].room;
                variance += cells[period][c].variance;
            }
            double deviation = Math.sqrt(variance + load + Math.pow(LEVEL_CV * load, 2));
            double share = load > 0 ? displaced(load, room, deviation) : 0;
            for (int c : pool) {
                double price = load > 0 ? share * revenue / load : 0;
                stiffness[period][c] = Math.max(stiffness[period][c], load > 0 ? load / deviation / 2 : 0);
                displaced[period][c] = Math.max(displaced[period][c], share);
                prices[period][c] = Math.max(prices[period][c], price);
            }
        }
    }

    /**
     * The share of extra demand that only displaces other customers. If demand grows by some share, sales grow by a
     * smaller one, and this is the part that is lost.
     */
    private static double displaced(double load, double room, double deviation) {
        double z = (room - load) / deviation;
        double fits = NORMAL.cumulativeProbability(z);
        double sold = load - deviation * (NORMAL.density(z) - z * (1 - fits));
        return sold > 0 ? Math.max(0, 1 - load * fits / sold) : 1;
    }

    /** A damped step towards the rate whose margin is one over its elasticity. */
    private void move(int period, int c, double cost) {
        Cell cell = cells[period][c];
        double rate = rates[period][c];
        double elasticity = cell.curve.elasticityAt(rate / cell.usual);
        double gap = 1 / elasticity - 1 + (cost + prices[period][c] * (1 - Math.min(1, cost / rate))) / rate;
        double step = gap / (RateCurve.STEEPEST / elasticity + elasticity * stiffness[period][c]);
        rates[period][c] = within(cell, rate * Math.exp(Math.max(-STRIDE, Math.min(STRIDE, step))));
    }

    public double rate(int period, int c) {
        return rates[period][c];
    }

    /** The units that are still to come at these rates, room or not. */
    public double load(int period, int c) {
        return loads[period][c];
    }

    /** From 0 where there is room for all to 1 where each further customer only displaces another. */
    public double displaced(int period, int c) {
        return displaced[period][c];
    }
}
