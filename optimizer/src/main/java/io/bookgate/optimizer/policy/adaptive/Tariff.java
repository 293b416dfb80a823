package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.optimizer.demand.ClassForecast;
import io.bookgate.optimizer.model.Model;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.schemas.BidPrices;
import java.util.Arrays;

/**
 * A decomposition's prices, made fit for the gate. The programmes take demand as Poisson; where it is lumpier, more
 * demand to come is much like more load now, so each price is averaged over the loads that this doubt amounts to.
 */
final class Tariff {
    private static final double[] OFFSETS = {-1.47, -0.79, -0.37, 0, 0.37, 0.79, 1.47};
    private static final double OFFSET_DEVIATION = 0.91;
    private static final int MOST_TIMES = 200;

    private final Decomposition solved;
    private final Model model;
    /** By row, stage and rung. */
    private final double[][][] prices;

    Tariff(Decomposition solved) {
        this.solved = solved;
        model = solved.forecast.model();
        prices = new double[model.rows()][solved.stages.count()][];
        for (int row = 0; row < prices.length; row++) {
            double prohibitive = prohibitive(row);
            for (int stage = 0; stage < prices[row].length; stage++) {
                prices[row][stage] = blurred(row, stage, prohibitive);
            }
        }
    }

    /** A price that no request pays. Prices stop there, which keeps the tables short. */
    private double prohibitive(int row) {
        double dearest = 0;
        for (Users.User user : solved.users.of(row)) {
            ClassForecast.Traits traits = solved.forecast.of(user.c()).traits();
            double factor =
                    Math.min(solved.priceFactor(user.c(), 0), solved.priceFactor(user.c(), prices[row].length - 1));
            double fare = Math.max(traits.fare() * (1 + 4 * traits.fareCv()), model.fare(user.c()));
            dearest = Math.max(dearest, fare / Math.max(0.05, factor) / user.size());
        }
        return 2 * dearest;
    }

    private double[] blurred(int row, int stage, double prohibitive) {
        RowProgram program = solved.programs[row];
        double perRung = program.width * solved.outlook.arrival[row][stage];
        double[] sharp = new double[program.top + 1];
        Arrays.setAll(sharp, rung -> Math.min(prohibitive, program.prices[stage][rung] / perRung));
        // Where the ceiling itself stops sales, the last rung's price need not.
        if (program.top > 0 && (program.top + 1) * program.width > model.ceiling(row)) {
            sharp[program.top] = sharp[program.top - 1];
        }
        double doubt = doubt(row, stage) / perRung / OFFSET_DEVIATION;
        if (doubt < 0.25) {
            return sharp;
        }
        double[] blurred = new double[sharp.length];
        double room = model.capacity(row) / perRung;
        double toCome = Math.max(1e-9, solved.outlook.toCome[row][stage + 1] / perRung);
        for (int rung = 0; rung < sharp.length; rung++) {
            // With little room left, few more are accepted whatever comes, and the doubt shrinks with them.
            double reach = doubt * Math.max(0, Math.min(1, (room - rung) / toCome));
            for (double offset : OFFSETS) {
                double at = Math.max(0, Math.min(program.top, rung + offset * reach));
                int below = (int) at;
                double above = sharp[Math.min(program.top, below + 1)];
                blurred[rung] += (sharp[below] + (at - below) * (above - sharp[below])) / OFFSETS.length;
            }
        }
        return blurred;
    }

    /** The standard deviation, beyond Poisson noise, of the load still to come. */
    private double doubt(int row, int stage) {
        double whole = Math.max(1e-9, solved.outlook.toCome[row][0]);
        double own = solved.users.mean(row, solved.outlook.closing, c -> {
            double load = solved.outlook.closing[c] * model.size(c, row % model.dimensions());
            return solved.forecast.of(c).traits().lumpiness() * load / whole;
        });
        double toCome = solved.outlook.toCome[row][stage + 1];
        return Math.sqrt(solved.forecast.commonLumpiness() * toCome * toCome + own * whole * toCome);
    }

    /** The tables, with every price multiplied by {@code scale}. */
    BidPrices compile(double scale, int mostNumbers) {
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
                return scale * prices[row][step][rung];
            }

            @Override
            public double factor(int c, int step) {
                return solved.priceFactor(c, step);
            }
        };
        return PriceTables.compile(model, solved.stages.starts, source, MOST_TIMES, mostNumbers);
    }
}
