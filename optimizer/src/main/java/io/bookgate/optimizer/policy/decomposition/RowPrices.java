package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Pace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A solved row's prices by stage and rung. The programme takes demand as Poisson. Where it is lumpier, each price is
 * the mean of those for a low, the expected and a high level of demand. Where the load so far tells which it is,
 * {@link PacedValues} weighs the levels instead.
 */
final class RowPrices {
    /** Demand levels that lie closer than this give the same prices as one level, for three times the work. */
    private static final double LEAST_SPREAD = 0.03;

    /** Pace is ignored if it moves the demand to come by less than this share, since prices would hardly change. */
    private static final double LEAST_LEAD = 0.1;

    /** The cap on the spread, so that the low level keeps some demand. */
    private static final double MOST_SPREAD = 0.9;

    private RowPrices() {}

    static double[][] of(NetworkRows rows, int row, RowProgram program) {
        List<double[][]> levels = valuesByLevel(rows, row, program);
        double prohibitive = prohibitive(rows, row);
        double[][] prices = new double[rows.stages.count()][Math.max(1, program.top)];
        for (double[][] values : levels) {
            for (int stage = 0; stage < values.length; stage++) {
                for (int rung = 0; rung < program.top; rung++) {
                    double price = (values[stage][rung] - values[stage][rung + 1]) / rows.perRung(row, stage);
                    prices[stage][rung] += Math.max(0, price) / levels.size();
                }
            }
        }
        for (double[] byRung : prices) {
            evenOut(byRung);
            Arrays.setAll(byRung, rung -> Math.min(prohibitive, byRung[rung]));
        }
        return prices;
    }

    private static List<double[][]> valuesByLevel(NetworkRows rows, int row, RowProgram program) {
        double doubt = doubt(rows, row);
        // Three equally likely levels have the variance of demand if they lie √1.5 deviations apart.
        double spread = Math.min(MOST_SPREAD, Math.sqrt(1.5) * doubt);
        if (spread < LEAST_SPREAD) {
            return List.<double[][]>of(program.values(1));
        }
        Pace pace = rows.forecast.pace();
        if (Math.abs(pace.persistence()) * doubt >= LEAST_LEAD) {
            return List.<double[][]>of(PacedValues.values(program, Math.min(MOST_SPREAD, doubt), pace));
        }
        return List.of(program.values(1 - spread), program.values(1), program.values(1 + spread));
    }

    /**
     * Replaces every stretch in which prices fall by its mean. The programme's fixed booking sizes make the value a
     * staircase, and real bookings, which come in all sizes, do not line up with its steps.
     */
    private static void evenOut(double[] prices) {
        int[] starts = new int[prices.length + 1];
        double[] means = new double[prices.length];
        int stretches = 0;
        for (int rung = 0; rung < prices.length; rung++) {
            int start = rung;
            double mean = prices[rung];
            while (stretches > 0 && means[stretches - 1] > mean) {
                stretches--;
                mean += (means[stretches] - mean) * (start - starts[stretches]) / (rung + 1 - starts[stretches]);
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

    /** A price that no request pays. Prices stop there, which keeps the tables short. */
    private static double prohibitive(NetworkRows rows, int row) {
        double dearest = 0;
        for (RowUses.Use use : rows.uses(row)) {
            ClassForecast.Traits traits = rows.forecast.of(use.c()).traits();
            double fare = Math.max(traits.fare() * (1 + 4 * traits.fareCv()), rows.model.fare(use.c()));
            dearest = Math.max(dearest, fare / Math.max(0.05, rows.priceFactor(use.c(), 0)) / use.size());
        }
        return dearest > 0 ? 2 * dearest : Double.POSITIVE_INFINITY;
    }

    /** The standard deviation of a row's demand beyond Poisson noise, as a share of its forecast. */
    private static double doubt(NetworkRows rows, int row) {
        double load = 0;
        double variance = 0;
        Map<Integer, Double> ofLadders = new HashMap<>();
        for (RowUses.Use use : rows.uses(row)) {
            ClassForecast sold = rows.forecast.of(use.c());
            double own = sold.netMean() * use.expectedSize();
            load += own;
            // The classes of a ladder are busy together.
            int ladder = rows.model.ladders().of(use.c());
            double together = ladder < 0 ? own : 2 * ofLadders.merge(ladder, own, Double::sum) - own;
            variance += own * together * sold.traits().lumpiness();
        }
        return load > 0 ? Math.sqrt(rows.forecast.commonLumpiness() + variance / (load * load)) : 0;
    }
}
