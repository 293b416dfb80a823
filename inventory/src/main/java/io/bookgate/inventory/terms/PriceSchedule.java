package io.bookgate.inventory.terms;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.schemas.BidPrices;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Bid prices, indexed by the model's rows and classes. Where resources are pooled, a row is a pool. */
final class PriceSchedule {
    private static final Rungs FREE = new Rungs(BidPrices.Ladder.flat(0));
    private static final double[] ONE = {1};
    private static final double[] ZERO = {0};

    private final double[] starts;
    private final Rungs[][] rows;
    private final double[][] factors;
    private final double[][] modifiers;

    PriceSchedule(NetworkModel model, BidPrices prices) {
        starts = unboxed(prices.daysBefore());
        List<String> pools = model.upgrades().poolIds();
        rows = new Rungs[pools.isEmpty() ? model.rows() : pools.size()][];
        for (int row = 0; row < rows.length; row++) {
            Map<String, List<BidPrices.Ladder>> table =
                    row % model.dimensions() == 0 ? prices.resources() : prices.volumes();
            List<BidPrices.Ladder> ladders =
                    table.get(pools.isEmpty() ? model.resourceId(row / model.dimensions()) : pools.get(row));
            rows[row] = ladders == null
                    ? new Rungs[] {FREE}
                    : ladders.stream().map(Rungs::new).toArray(Rungs[]::new);
        }
        double[][] given = byClass(model, prices.factors(), ONE);
        factors = pools.isEmpty() ? given : leastWithinReach(model.upgrades(), given, starts.length);
        modifiers = byClass(model, prices.modifiers(), ZERO);
    }

    private static double[][] byClass(NetworkModel model, Map<String, List<Double>> table, double[] absent) {
        double[][] byClass = new double[model.classes()][];
        for (int c = 0; c < byClass.length; c++) {
            List<Double> given = table.get(model.bookingClass(c).id());
            byClass[c] = given == null ? absent : unboxed(given);
        }
        return byClass;
    }

    /**
     * Gives each class the lowest factor among itself and its upgrades, so that it is never more expensive than a class
     * that may serve it. Where resources are pooled, a class and its resource have the same number.
     */
    private static double[][] leastWithinReach(Upgrades upgrades, double[][] factors, int steps) {
        double[][] least = new double[factors.length][steps];
        for (int c = 0; c < least.length; c++) {
            Arrays.fill(least[c], Double.POSITIVE_INFINITY);
            for (int better : upgrades.members(c)) {
                for (int step = 0; step < steps; step++) {
                    least[c][step] = Math.min(least[c][step], at(factors[better], step));
                }
            }
        }
        return least;
    }

    private static double at(double[] overTime, int step) {
        return overTime[Math.min(step, overTime.length - 1)];
    }

    /** The last step that has started. An unknown time is in the first. */
    int step(double daysBefore) {
        int low = 0;
        int high = starts.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (starts[middle] >= daysBefore) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The time left when the step after this time's starts; -1 if there is none. */
    double nextStart(double daysBefore) {
        int next = step(daysBefore) + 1;
        return next < starts.length ? starts[next] : -1;
    }

    double modifier(int c, int step) {
        return at(modifiers[c], step);
    }

    double factor(int c, int step) {
        return at(factors[c], step);
    }

    /** The price of taking a row from {@code load} to {@code load + amount}. */
    double price(int row, int step, double load, double amount) {
        return rows[row][Math.min(step, rows[row].length - 1)].price(load, amount);
    }

    private static double[] unboxed(List<Double> list) {
        double[] values = new double[list.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = list.get(i);
        }
        return values;
    }

    private static final class Rungs {
        private final double from;
        private final double step;
        private final double[] prices;

        Rungs(BidPrices.Ladder ladder) {
            from = ladder.from();
            step = ladder.step();
            prices = unboxed(ladder.prices());
        }

        double price(double load, double amount) {
            int last = prices.length - 1;
            int rung = Math.max(0, Math.min(last, (int) ((load - from) / step)));
            double total = 0;
            double left = amount;
            for (double at = load; rung < last; rung++) {
                double top = from + (rung + 1) * step;
                if (left <= top - at) {
                    break;
                }
                total += (top - at) * prices[rung];
                left -= top - at;
                at = top;
            }
            return total + left * prices[rung];
        }
    }
}
