package io.bookgate.optimizer.policy.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The dynamic programme of one leg over time and load. A step in which many requests may come is cut into parts that
 * seldom hold two. Cancellations lower the load at the mix's rate, and refunds are charged when the booking is made.
 */
final class LegProgram {
    /** The most requests and cancellations to be expected in one part of a step. */
    private static final double EVENTS_PER_PART = 0.1;
    /** Demand past so many times the grid, counted from the dearest, would never be sold and is left out. */
    private static final double MOST_OVERSUBSCRIBED = 10;

    private final Leg leg;
    private final Mix mix;
    private final Revenue revenue;
    private final double[] counted;
    private final double[][] values;

    /** Gives the part of a booking's revenue that the leg is credited with. */
    interface Revenue {
        double of(Leg.Use use, int step);
    }

    /**
     * What selling by this programme comes to.
     *
     * @param prices by step, the mean price of a unit of space that is used on the day
     * @param denialPrice the mean of what one more such unit adds to the penalties
     */
    record Outcome(Mix mix, List<Double> prices, double denialPrice) {}

    LegProgram(Leg leg, Mix mix, Revenue revenue, double[] denialCost) {
        this.leg = leg;
        this.mix = mix;
        this.revenue = revenue;
        counted = countedShares();
        int steps = leg.forecast().steps();
        values = new double[steps + 1][];
        values[steps] = Arrays.stream(denialCost).map(cost -> -cost).toArray();
        double[] value = values[steps];
        for (int step = steps - 1; step >= 0; step--) {
            List<Offers> offers = offers(step);
            int parts = parts(offers, step);
            for (int part = 0; part < parts; part++) {
                if (part == parts / 2) {
                    values[step] = value;
                }
                value = earlier(value, offers, cancelRate(step) / parts, 1.0 / parts);
            }
        }
    }

    private static double[] earlier(double[] value, List<Offers> offers, double cancelRate, double part) {
        double[] next = value.clone();
        for (int load = 1; cancelRate > 0 && load < value.length; load++) {
            next[load] += cancelRate * load * (value[load - 1] - value[load]);
        }
        for (Offers sized : offers) {
            sized.addGains(value, part, next);
        }
        return next;
    }

    /** By step and point of the grid, the price of a unit of space that is used on the day. */
    double[][] prices() {
        double[][] prices = new double[leg.forecast().steps()][Math.max(1, leg.top())];
        for (int step = 0; step < prices.length; step++) {
            for (int point = 0; point < prices[step].length; point++) {
                prices[step][point] = slope(values[step], point) / mix.arrival(step);
            }
            evenOut(prices[step]);
        }
        return prices;
    }

    /**
     * Replaces every stretch in which prices fall by its mean. Bookings of a fixed size make the value a staircase,
     * whose steps real bookings, of all sizes, do not meet.
     */
    private static void evenOut(double[] prices) {
        int[] starts = new int[prices.length + 1];
        double[] means = new double[prices.length];
        int stretches = 0;
        for (int point = 0; point < prices.length; point++) {
            int start = point;
            double mean = prices[point];
            while (stretches > 0 && means[stretches - 1] > mean) {
                stretches--;
                mean += (means[stretches] - mean) * (start - starts[stretches]) / (point + 1 - starts[stretches]);
                start = starts[stretches];
            }
            starts[stretches] = start;
            means[stretches++] = mean;
        }
        starts[stretches] = prices.length;
        for (int stretch = 0; stretch < stretches; stretch++) {
            Arrays.fill(prices, starts[stretch], starts[stretch + 1], means[stretch]);
        }
    }

    private double slope(double[] value, int point) {
        int at = Math.min(point, leg.top() - 1);
        return at < 0 ? 0 : Math.max(0, value[at] - value[at + 1]) / leg.unit();
    }

    /** Follows the distribution of the load from an empty leg to the close. */
    Outcome sell() {
        int steps = leg.forecast().steps();
        double[][] open = new double[steps][leg.uses().size()];
        double[] prices = new double[steps];
        double[] chances = new double[leg.top() + 1];
        chances[0] = 1;
        for (int step = 0; step < steps; step++) {
            List<Offers> offers = offers(step);
            int parts = parts(offers, step);
            for (int part = 0; part < parts; part++) {
                if (part == parts / 2) {
                    prices[step] = meanSlope(values[step], chances) / mix.arrival(step);
                }
                double[] next = afterCancellations(chances, cancelRate(step) / parts);
                for (Offers sized : offers) {
                    sized.sell(values[step], 1.0 / parts, chances, next, open[step]);
                }
                chances = next;
            }
        }
        Mix sold = new Mix(leg, (use, step) -> counted[use] * open[step][use]);
        return new Outcome(
                sold, Arrays.stream(prices).boxed().toList(), meanSlope(values[steps], chances) / mix.showUp());
    }

    private static double[] afterCancellations(double[] chances, double cancelRate) {
        double[] next = chances.clone();
        for (int load = 1; cancelRate > 0 && load < chances.length; load++) {
            next[load] -= cancelRate * load * chances[load];
            next[load - 1] += cancelRate * load * chances[load];
        }
        return next;
    }

    private double meanSlope(double[] value, double[] chances) {
        double mean = 0;
        for (int load = 0; load < chances.length; load++) {
            mean += chances[load] * slope(value, load);
        }
        return mean;
    }

    private double cancelRate(int step) {
        return -Math.log1p(-mix.hazard(step));
    }

    private int parts(List<Offers> offers, int step) {
        double moves = offers.stream().mapToDouble(Offers::moves).sum();
        double cancellations = cancelRate(step) * leg.top();
        double parts = leg.forecast().onePerStep()
                ? moves + cancellations / EVENTS_PER_PART - 1e-3
                : (moves + cancellations) / EVENTS_PER_PART;
        return (int) Math.max(1, Math.ceil(parts));
    }

    private List<Offers> offers(int step) {
        Map<Double, List<Offers.Offer>> bySize = new TreeMap<>();
        for (int u = 0; u < counted.length; u++) {
            Leg.Use use = leg.uses().get(u);
            double rate = counted[u] * leg.rate(use, step);
            double earned = rate > 0 ? revenue.of(use, step) : 0;
            if (earned > 0) {
                double weight = leg.demand(use).arrival(step) / mix.arrival(step);
                bySize.computeIfAbsent(use.size(), size -> new ArrayList<>())
                        .add(new Offers.Offer(u, rate, earned, weight));
            }
        }
        List<Offers> offers = new ArrayList<>();
        bySize.forEach((size, sized) -> offers.add(new Offers(size / leg.unit(), sized)));
        return offers;
    }

    /** The share of each use's demand that is not left out. It keeps the work in proportion to the grid. */
    private double[] countedShares() {
        double[] perSpace = new double[leg.uses().size()];
        List<Integer> order = new ArrayList<>();
        for (int u = 0; u < perSpace.length; u++) {
            Leg.Use use = leg.uses().get(u);
            perSpace[u] = revenue.of(use, leg.forecast().steps() - 1) / use.size();
            order.add(u);
        }
        order.sort(Comparator.comparingDouble(u -> -perSpace[u]));
        double[] shares = new double[perSpace.length];
        double left = MOST_OVERSUBSCRIBED * (leg.top() + 10);
        for (int u : order) {
            Leg.Use use = leg.uses().get(u);
            double asked = use.share() * leg.demand(use).mean() * Math.min(1, use.size() / leg.unit());
            shares[u] = leg.forecast().onePerStep() || asked <= Math.max(0, left) ? 1 : Math.max(0, left / asked);
            left -= asked;
        }
        return shares;
    }
}
