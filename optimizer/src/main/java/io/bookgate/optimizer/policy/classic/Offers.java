package io.bookgate.optimizer.policy.classic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The requests of one size that may reach a leg in one step, best first. Whatever the space costs, those worth taking
 * are the first so many, so running sums give the gain without a pass over the classes.
 */
final class Offers {
    /**
     * One kind of request.
     *
     * @param rate how many come in the step
     * @param weight its chance of showing up, over that of the leg's mix
     */
    record Offer(int use, double rate, double revenue, double weight) {
        double mostCost() {
            return revenue / weight;
        }
    }

    private final double jump;
    private final int[] uses;
    private final double[] mostCost;
    private final double[] rate;
    private final double[] revenue;
    private final double[] weight;

    /** Takes offers with a positive revenue, each of which moves the load by {@code jump} grid points. */
    Offers(double jump, List<Offer> offers) {
        List<Offer> sorted = new ArrayList<>(offers);
        sorted.sort(Comparator.comparingDouble(Offer::mostCost).reversed());
        this.jump = jump;
        uses = new int[sorted.size()];
        mostCost = new double[uses.length];
        rate = new double[uses.length + 1];
        revenue = new double[uses.length + 1];
        weight = new double[uses.length + 1];
        for (int i = 0; i < uses.length; i++) {
            Offer offer = sorted.get(i);
            uses[i] = offer.use();
            mostCost[i] = offer.mostCost();
            rate[i + 1] = rate[i] + offer.rate();
            revenue[i + 1] = revenue[i] + offer.rate() * offer.revenue();
            weight[i + 1] = weight[i] + offer.rate() * offer.weight();
        }
    }

    /** How often in the step the load would leave its grid point if all were accepted. */
    double moves() {
        return Math.max(rate[uses.length], weight[uses.length]) * Math.min(1, jump);
    }

    /** Adds to {@code next} what the best decisions gain at each load, in a {@code part} of the step. */
    void addGains(double[] value, double part, double[] next) {
        int taken = uses.length;
        for (int load = 0; load + jump < value.length - 1 + 1e-9; load++) {
            double cost = cost(value, load);
            taken = worthTaking(cost, taken);
            next[load] += part * (revenue[taken] - cost * weight[taken]);
        }
    }

    /**
     * Moves the chances of each load by the bookings of a {@code part} of the step, into {@code next}, and adds to
     * {@code open} each use's chance of being accepted.
     */
    void sell(double[] value, double part, double[] chances, double[] next, double[] open) {
        int whole = (int) jump;
        double rest = jump - whole;
        double[] byTaken = new double[uses.length + 1];
        int taken = uses.length;
        for (int load = 0; load + jump < value.length - 1 + 1e-9; load++) {
            taken = worthTaking(cost(value, load), taken);
            byTaken[taken] += chances[load];
            double moved = chances[load] * part * rate[taken];
            next[load] -= moved;
            next[load + whole] += moved * (1 - rest);
            next[Math.min(load + whole + 1, next.length - 1)] += moved * rest;
        }
        double chance = 0;
        for (int i = uses.length - 1; i >= 0; i--) {
            chance += byTaken[i + 1];
            open[uses[i]] += part * chance;
        }
    }

    private double cost(double[] value, int load) {
        int below = load + (int) jump;
        double rest = jump - (int) jump;
        return value[load] - value[below] - rest * (value[Math.min(below + 1, value.length - 1)] - value[below]);
    }

    private int worthTaking(double cost, int guess) {
        int taken = guess;
        while (taken > 0 && mostCost[taken - 1] < cost) {
            taken--;
        }
        while (taken < mostCost.length && mostCost[taken] >= cost) {
            taken++;
        }
        return taken;
    }
}
