package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.schemas.BidPrices;
import java.util.Arrays;

/**
 * A decomposition's prices as they stand, made fit for the gate. The programmes take demand as Poisson. Where it is
 * lumpier, each price is the mean of those for a low, the expected and a high level of demand.
 */
final class Tariff {
    private static final int MOST_TIMES = 200;

    private final Decomposition solved;
    private final NetworkModel model;
    /** By row, stage and rung. */
    private final double[][][] prices;

    /** By class and stage. */
    private final double[][] factors;

    Tariff(Decomposition solved) {
        this.solved = solved;
        model = solved.forecast.model();
        prices = new double[model.rows()][solved.stages.count()][];
        factors = new double[model.classes()][solved.stages.count()];
        for (int c = 0; c < factors.length; c++) {
            int sold = c;
            Arrays.setAll(factors[c], stage -> solved.priceFactor(sold, stage));
        }
        for (int row = 0; row < prices.length; row++) {
            averageOverLevels(row);
        }
    }

    /** A price that no request pays. Prices stop there, which keeps the tables short. */
    private double prohibitive(int row) {
        double dearest = 0;
        for (Users.User user : solved.users.of(row)) {
            ClassForecast.Traits traits = solved.forecast.of(user.c()).traits();
            double factor = Arrays.stream(factors[user.c()]).min().orElse(1);
            double fare = Math.max(traits.fare() * (1 + 4 * traits.fareCv()), model.fare(user.c()));
            dearest = Math.max(dearest, fare / Math.max(0.05, factor) / user.size());
        }
        return 2 * dearest;
    }

    private void averageOverLevels(int row) {
        RowProgram program = solved.programs[row];
        double spread = Math.min(0.9, Math.sqrt(1.5) * doubt(row));
        double[] levels = spread < 0.03 ? new double[] {1} : new double[] {1 - spread, 1, 1 + spread};
        double prohibitive = prohibitive(row);
        Arrays.setAll(prices[row], stage -> new double[program.top + 1]);
        for (double level : levels) {
            double[][] values = program.values(level);
            for (int stage = 0; stage < values.length; stage++) {
                double perRung = program.width * solved.outlook.arrival[row][stage];
                for (int rung = 0; rung < program.top; rung++) {
                    double price = (values[stage][rung] - values[stage][rung + 1]) / perRung;
                    prices[row][stage][rung] += Math.max(0, Math.min(prohibitive, price)) / levels.length;
                }
            }
        }
        // Where the ceiling itself stops sales, the last rung's price need not.
        boolean atCeiling = program.top > 0 && (program.top + 1) * program.width > model.ceiling(row);
        for (double[] ladder : prices[row]) {
            ladder[program.top] = atCeiling ? ladder[program.top - 1] : prohibitive;
        }
    }

    /** How far, beyond Poisson noise, the demand for a row may stray from its forecast, as a share of it. */
    private double doubt(int row) {
        double load = 0;
        double variance = 0;
        for (Users.User user : solved.users.of(row)) {
            ClassForecast sold = solved.forecast.of(user.c());
            double own = sold.netMean() * user.expectedSize();
            load += own;
            variance += own * own * sold.traits().lumpiness();
        }
        return load > 0 ? Math.sqrt(solved.forecast.commonLumpiness() + variance / (load * load)) : 0;
    }

    BidPrices compile() {
        PriceTables.Source source = new PriceTables.Source() {
            @Override
            public int rungs(int row) {
                return prices[row][0].length;
            }

            @Override
            public double width(int row) {
                return solved.programs[row].width;
            }

            @Override
            public double price(int row, int step, int rung) {
                return prices[row][step][rung];
            }

            @Override
            public double factor(int c, int step) {
                return factors[c][step];
            }
        };
        return PriceTables.compile(model, solved.stages.starts, source, MOST_TIMES, Integer.MAX_VALUE);
    }
}
