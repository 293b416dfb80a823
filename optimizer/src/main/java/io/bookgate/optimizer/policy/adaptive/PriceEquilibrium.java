package io.bookgate.optimizer.policy.adaptive;

import static io.bookgate.optimizer.policy.decomposition.Decomposition.QUANTILES;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.decomposition.Decomposition;
import io.bookgate.optimizer.policy.decomposition.DenialCost;
import io.bookgate.optimizer.policy.decomposition.NetworkRows;
import io.bookgate.optimizer.policy.decomposition.Proration;
import io.bookgate.optimizer.policy.decomposition.Resolution;
import io.bookgate.optimizer.policy.decomposition.RowUses;
import io.bookgate.optimizer.policy.decomposition.RowUses.Use;
import io.bookgate.schemas.BidPrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The decomposition of {@code adaptive}. The classical one subtracts the other rows' prices from a request's fare, and
 * treats them as constants. Here a row sees them as distributions that change with time, and the rows take turns until
 * they agree.
 */
final class PriceEquilibrium {
    /** Even a class that is always the one denied pays something, or it would be sold without end. */
    private static final double LEAST_FACTOR = 0.05;
    /** The number of points at which the chance of denial is summed over a class's penalty. */
    private static final int POINTS = 16;

    /**
     * The periods of a window fill together less than their shared bookings suggest, since late and short ones even
     * them out. Once the rows roughly agree, the share that other periods take is raised to this power.
     */
    private static final double ACROSS_PERIODS = 0.7;

    private final Forecast forecast;
    private final NetworkModel model;
    private final NetworkRows rows;
    private final Decomposition solved;
    /** By row, what one more unit that turns up adds to its penalties. */
    private final double[] denialPrices;

    private boolean begun;

    PriceEquilibrium(Forecast forecast, Resolution resolution) {
        this.forecast = forecast;
        model = forecast.model();
        rows = new NetworkRows(forecast, resolution, RowUses.Split.even(model), c -> 1);
        solved = new Decomposition(rows);
        denialPrices = new double[model.rows()];
    }

    /** The prices after every row has taken so many more turns.
     *
     * @param coupled whether to allow for rows that fill together
     */
    BidPrices settle(int rounds, boolean coupled) {
        takeTurns(rounds, coupled);
        return solved.bidPrices();
    }

    /**
     * By stage, quantile and class, what a unit must pay beside its modifier, over the loads that its route may have.
     */
    double[][][] likelyPrices(int rounds) {
        takeTurns(rounds, true);
        int[] all = IntStream.range(0, model.rows()).toArray();
        double[][] byRow = new double[QUANTILES][all.length];
        double[][][] prices = new double[rows.stages.count()][QUANTILES][model.classes()];
        for (int stage = 0; stage < prices.length; stage++) {
            solved.readPrices(stage, all, byRow);
            for (int k = 0; k < QUANTILES; k++) {
                for (int c = 0; c < model.classes(); c++) {
                    double cheapest = Double.POSITIVE_INFINITY;
                    for (Route route : model.routes(c)) {
                        cheapest = Math.min(cheapest, route.cost(byRow[k]));
                    }
                    prices[stage][k][c] = Math.max(0, cheapest) * rows.priceFactor(c, stage);
                }
            }
        }
        return prices;
    }

    private void takeTurns(int rounds, boolean coupled) {
        for (int round = 0; round < rounds; round++) {
            double acrossPeriods = begun ? ACROSS_PERIODS : 1;
            if (begun) {
                double[] typical = typicalPrices();
                solved.updateMix();
                double[] loads = IntStream.range(0, model.rows())
                        .mapToDouble(solved::shownLoad)
                        .toArray();
                Arrays.setAll(rows.denialFactors, c -> denialFactor(c, typical, loads));
            }
            begun = true;
            for (int row = 0; row < model.rows(); row++) {
                solved.solve(row, new NetOfOtherRows(row, coupled, acrossPeriods));
                denialPrices[row] = solved.denialPrice(row);
            }
        }
    }

    /**
     * Subtracts the other rows' prices from each fare. The rows of a route are assumed to be expensive together, as
     * neighbouring nights or weight and volume are.
     */
    private final class NetOfOtherRows implements Proration {
        private final int row;
        private final List<Use> uses;
        private final int[] neighbours;
        private final double[] shares;
        private final double[][] prices = new double[QUANTILES][model.rows()];

        NetOfOtherRows(int row, boolean coupled, double acrossPeriods) {
            this.row = row;
            uses = rows.uses(row);
            BitSet shared = new BitSet();
            for (Use use : uses) {
                for (Route route : model.routes(use.c())) {
                    for (int other : route.rows()) {
                        shared.set(other);
                    }
                }
            }
            neighbours = shared.stream().toArray();
            shares = coupled
                    ? shares(row, uses, acrossPeriods)
                    : uses.stream().mapToDouble(use -> 1).toArray();
        }

        @Override
        public Fares fares(int stage) {
            solved.readPrices(stage, neighbours, prices);
            double own = Arrays.stream(prices)
                    .mapToDouble(byRow -> byRow[row])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            return (u, k, worth) -> {
                Use use = uses.get(u);
                double alone = (Math.min(worth, nextBest(use, k)) - rows.elsewhere(row, use, prices[k])) / use.size();
                return own + (alone - own) * shares[u];
            };
        }

        /**
         * The price of the cheapest other route, which caps what a request pays on this one. A tie goes to the first
         * route.
         */
        private double nextBest(Use use, int k) {
            Route[] routes = model.routes(use.c());
            double best = Double.POSITIVE_INFINITY;
            for (int route = 0; route < routes.length; route++) {
                if (route != use.route()) {
                    double tie = 1e-6 * model.fare(use.c()) * (route - use.route());
                    best = Math.min(best, tie + routes[route].cost(prices[(7 * k + 2) % QUANTILES]));
                }
            }
            return best;
        }

        /** Denying a unit is cheaper by what it frees on its other rows. */
        @Override
        public double penalty(Use use) {
            return penaltyLess(use.c(), rows.elsewhere(row, use, denialPrices));
        }

        @Override
        public double offered(Use use) {
            return 1;
        }
    }

    /**
     * For each use of a row, the share of its surplus over the prices that counts for this row. Rows that carry the
     * same bookings fill together, so when one is expensive the others are too, and each must react by its share alone.
     */
    private double[] shares(int row, List<Use> uses, double acrossPeriods) {
        double[] together = new double[model.rows()];
        double all = 0;
        for (Use use : uses) {
            double variance = rows.mix().closing[use.c()] * use.expectedSize() * use.size();
            all += variance;
            model.routes(use.c())[use.route()].add(together, variance, variance);
        }
        int rowsOfPeriod = model.rows() / model.window();
        double[] inPeriod = new double[together.length];
        Arrays.setAll(inPeriod, other -> other / rowsOfPeriod == row / rowsOfPeriod ? together[other] : 0);
        double[] shares = new double[uses.size()];
        for (int u = 0; u < shares.length; u++) {
            Route route = model.routes(uses.get(u).c())[uses.get(u).route()];
            double near = route.cost(inPeriod, 1, 1);
            shares[u] = all / near * Math.pow(near / route.cost(together, 1, 1), acrossPeriods);
        }
        return shares;
    }

    private double penaltyLess(int c, double freed) {
        return Math.max(0, forecast.penalty(c) - freed);
    }

    /** By row, the median price, averaged over the stages. */
    private double[] typicalPrices() {
        int[] all = IntStream.range(0, model.rows()).toArray();
        double[][] prices = new double[QUANTILES][all.length];
        double[] typical = new double[all.length];
        for (int stage = 0; stage < rows.stages.count(); stage++) {
            solved.readPrices(stage, all, prices);
            for (int row : all) {
                typical[row] += Math.min(prices[QUANTILES / 2][row], Double.MAX_VALUE / 1e6) / rows.stages.count();
            }
        }
        return typical;
    }

    /**
     * What a unit of a class costs, relative to the usual mix on its route. One that is cheap to deny costs less, since
     * on a bad day it is the one that stays behind. The part of a price that comes from a ceiling is the same for all.
     */
    private double denialFactor(int c, double[] typicalPrices, double[] shownLoads) {
        Route route = model.routes(c)[0];
        double denials = route.cost(denialPrices);
        double own = 0;
        double usual = 0;
        double whole = 0;
        for (int row : route.rows()) {
            double size = model.size(c, model.dimension(row));
            double left = penaltyLess(c, (denials - denialPrices[row] * size) / 2);
            DenialCost cost = solved.denialCost(row);
            double load = shownLoads[row];
            for (int point = 0; size > 0 && point < POINTS; point++) {
                own += left / POINTS * cost.chanceAbove(load, left / size * (point + 0.5) / POINTS);
            }
            double nudge = 1e-3 * Math.max(model.capacity(row), 1e-9);
            usual += size * (cost.cost(load + nudge) - cost.cost(load)) / nudge;
            whole += size * Math.max(typicalPrices[row], denialPrices[row]);
        }
        return usual > 0 && whole > 0 ? Math.max(LEAST_FACTOR, 1 + denials / whole * (own / usual - 1)) : 1;
    }
}
