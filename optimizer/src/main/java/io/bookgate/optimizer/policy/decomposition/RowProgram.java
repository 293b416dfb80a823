package io.bookgate.optimizer.policy.decomposition;

import static io.bookgate.optimizer.policy.decomposition.Decomposition.QUANTILES;

import java.util.Arrays;
import java.util.List;

/**
 * The dynamic programme of one row, whose state is the load on its books, in rungs. A backward pass gives the price of
 * a rung at each stage and load; a forward pass gives the distribution of that price, which the other rows see.
 */
final class RowProgram {

    /**
     * The most events per time step when tracking pace. In coarser steps, loads vary too little for their chances to be
     * evidence of the demand level.
     */
    private static final double FINE_EVENTS = 0.3;

    /** The last state, in which the row is full. */
    final int top;
    /** By stage: quantiles of the next rung's price, over the loads that the row may have. Infinite when full. */
    final double[][] quantiles;
    /** By stage: the mean of that price, with a full row at the price of its last rung. */
    final double[] means;

    /** The chance of each load at the close. */
    double[] closing;

    private List<List<Offers>> offers = List.of();
    private double[] hazards = {};
    private double[] endValue = {};
    private double[][] values = {};
    private final boolean onePerStage;
    private final double mostEvents;
    private final int ticksPerRule;

    /** An unsolved programme, whose prices are all 0. */
    RowProgram(int stages, int top, boolean onePerStage, Resolution resolution) {
        this.top = top;
        this.onePerStage = onePerStage;
        mostEvents = resolution.mostEvents();
        ticksPerRule = resolution.ticksPerRule();
        quantiles = new double[stages][QUANTILES];
        means = new double[stages];
        closing = new double[top + 1];
    }

    /**
     * Solves the row.
     *
     * @param hazards by stage, the cancellations per rung on the books
     * @param endValue by load at the close
     */
    void solve(List<List<Offers>> offers, double[] hazards, double[] endValue) {
        this.offers = offers;
        this.hazards = hazards;
        this.endValue = endValue;
        values = backward(1);
        forward(values);
    }

    /**
     * The value of each load in the middle of each stage, if demand is {@code level} times what was last solved for.
     */
    double[][] values(double level) {
        return level == 1 ? values : backward(level);
    }

    private double[][] backward(double level) {
        double[] value = endValue.clone();
        double[] earlier = new double[top + 1];
        double[][] midway = new double[quantiles.length][];
        for (int stage = quantiles.length - 1; stage >= 0; stage--) {
            int ticks = ticks(stage, level);
            Acceptance rule = new Acceptance(offers.get(stage), top);
            for (int tick = 0; tick < ticks; tick++) {
                if (tick == ticks / 2) {
                    midway[stage] = value.clone();
                }
                if (tick % ticksPerRule == 0) {
                    rule.follow(value);
                }
                rule.stepBack(hazards[stage] / ticks, level / ticks, value, earlier);
                double[] swapped = value;
                value = earlier;
                earlier = swapped;
            }
        }
        return midway;
    }

    private int ticks(int stage, double level) {
        double events =
                level * offers.get(stage).stream().mapToDouble(Offers::requests).sum() + hazards[stage] * top;
        return (int) Math.max(1, Math.ceil(events / (onePerStage ? 1 + 1e-9 : mostEvents)));
    }

    private void forward(double[][] midway) {
        double[] chance = new double[top + 1];
        double[] later = new double[top + 1];
        chance[0] = 1;
        for (int stage = 0; stage < quantiles.length; stage++) {
            int ticks = ticks(stage, 1);
            Acceptance rule = new Acceptance(offers.get(stage), top).follow(midway[stage]);
            for (int tick = 0; tick < ticks; tick++) {
                if (tick == ticks / 2) {
                    notePrices(stage, chance, midway[stage]);
                }
                rule.stepOn(hazards[stage] / ticks, 1.0 / ticks, chance, later);
                double[] swapped = chance;
                chance = later;
                later = swapped;
            }
        }
        closing = chance;
    }

    /**
     * The chance of each load half a stage later, if demand is {@code level} times as high and is sold by these values.
     */
    double[] halfStageOn(int stage, double level, double[] value, double[] start) {
        double[] chance = start.clone();
        double[] later = new double[top + 1];
        int ticks = (int) Math.ceil(ticks(stage, level) * Math.max(1, mostEvents / FINE_EVENTS) / 2);
        Acceptance rule = new Acceptance(offers.get(stage), top).follow(value);
        for (int tick = 0; tick < ticks; tick++) {
            rule.stepOn(hazards[stage] / (2 * ticks), level / (2 * ticks), chance, later);
            System.arraycopy(later, 0, chance, 0, chance.length);
        }
        return chance;
    }

    /** The mean price of the next rung at the close. */
    double closingPrice() {
        return meanPrice(closing, endValue);
    }

    private double meanPrice(double[] chance, double[] values) {
        double mean = 0;
        for (int load = 0; top > 0 && load <= top; load++) {
            int at = Math.min(load, top - 1);
            mean += chance[load] * Math.max(0, values[at] - values[at + 1]);
        }
        return mean;
    }

    private void notePrices(int stage, double[] chance, double[] values) {
        double all = Arrays.stream(chance).sum();
        means[stage] = meanPrice(chance, values);
        double below = chance[0];
        int load = 0;
        for (int k = 0; k < QUANTILES; k++) {
            while (load < top && below < all * (k + 0.5) / QUANTILES) {
                below += chance[++load];
            }
            quantiles[stage][k] = values[load] - (load < top ? values[load + 1] : Double.NEGATIVE_INFINITY);
        }
    }
}
