package io.bookgate.optimizer.policy.adaptive;

import static io.bookgate.optimizer.policy.adaptive.RowProgram.QUANTILES;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Bid prices by load and time, from one dynamic programme per row. Classical decomposition nets a request's fare of the
 * other rows' prices as constants. Here a row sees them as distributions that change with time, and the rows take turns
 * until they agree. Prices are per unit that turns up, so cancellations and no-shows enter through one factor per class.
 */
final class Decomposition {
    private static final double[] NORMAL_QUANTILES = new double[QUANTILES];

    static {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        Arrays.setAll(NORMAL_QUANTILES, k -> normal.inverseCumulativeProbability((k + 0.5) / QUANTILES));
    }

    final Forecast forecast;
    final Stages stages;
    final RowProgram[] programs;
    final Users users;
    /** By class: what its route's price is multiplied by, for being cheap or dear to deny. */
    final double[] factors;

    Outlook outlook;
    private boolean begun;

    private final NetworkModel model;
    private final Closing closing;
    /** By class and quantile: actual fares over their mean, shuffled against the quantiles of prices. */
    private final double[][] fares;
    /** By stage and class: the share of requests that is accepted. */
    private final double[][] accepted;

    Decomposition(Forecast forecast, Depth depth) {
        this.forecast = forecast;
        model = forecast.model();
        stages = new Stages(forecast, depth.stages());
        users = new Users(model);
        closing = new Closing(forecast, users);
        factors = new double[model.classes()];
        Arrays.fill(factors, 1);
        fares = new double[model.classes()][];
        Arrays.setAll(fares, c -> fareQuantiles(forecast.of(c).traits().fareCv()));
        accepted = new double[stages.count()][model.classes()];
        Arrays.stream(accepted).forEach(shares -> Arrays.fill(shares, 1));
        outlook = new Outlook(forecast, stages, users, accepted);
        programs = new RowProgram[model.rows()];
        Arrays.setAll(programs, row -> program(row, depth));
    }

    /**
     * Lets every row take so many more turns.
     *
     * @param coupling see {@link Users#shares}
     */
    Decomposition settle(int rounds, double coupling) {
        for (int round = 0; round < rounds; round++) {
            if (begun) {
                reconsider();
            }
            begun = true;
            for (int row = 0; row < model.rows(); row++) {
                double[] endValue = closing.endValue(row, programs[row], outlook);
                programs[row].solve(offers(row, coupling), outlook.hazards(row), endValue);
                closing.observe(row, programs[row], endValue, outlook);
            }
        }
        return this;
    }

    /** Loads run to the ceiling, or as far as could ever be wanted; in whole units while they are few enough. */
    private RowProgram program(int row, Depth depth) {
        double wanted = model.capacity(row) * (1.25 + 2 * model.capacityCv(row / model.dimensions())) + 4;
        double most = Math.min(model.ceiling(row), wanted / Math.max(0.25, outlook.arrival[row][stages.count() / 4]));
        double width = model.dimensions() == 1 ? Math.ceil(most / depth.rungs()) : 2 * most / depth.rungs();
        int top = width > 0 ? (int) (most / width + 1e-9) : 0;
        return new RowProgram(stages.count(), top, width > 0 ? width : 1, forecast.onePerStep(), depth.mostEvents());
    }

    private static double[] fareQuantiles(double cv) {
        double sigma = Math.sqrt(Math.log1p(cv * cv));
        double[] fares = new double[QUANTILES];
        Arrays.setAll(fares, k -> Math.exp(sigma * NORMAL_QUANTILES[(5 * k + 3) % QUANTILES] - sigma * sigma / 2));
        return fares;
    }

    /** Updates what is accepted, and with it the mix on the books and the classes' factors. */
    private void reconsider() {
        double[] typical = new double[model.rows()];
        for (int stage = 0; stage < stages.count(); stage++) {
            double[][] prices = new double[model.rows()][];
            for (int row = 0; row < prices.length; row++) {
                prices[row] = prices(row, stage);
                typical[row] += Math.min(prices[row][QUANTILES / 2], Double.MAX_VALUE / 1e6) / stages.count();
            }
            for (int c = 0; c < model.classes(); c++) {
                int taken = 0;
                for (int k = 0; k < QUANTILES; k++) {
                    double cheapest = Double.POSITIVE_INFINITY;
                    for (int route = 0; route < model.routes(c).length; route++) {
                        cheapest = Math.min(cheapest, routePrice(c, route, -1, prices, k));
                    }
                    taken += worth(c, stage) * fares[c][k] >= cheapest ? 1 : 0;
                }
                accepted[stage][c] = (accepted[stage][c] + 2.0 * taken / QUANTILES) / 3;
            }
        }
        outlook = new Outlook(forecast, stages, users, accepted);
        Arrays.setAll(factors, c -> closing.factor(c, typical));
    }

    /** Quantiles of a row's price for one unit that turns up. */
    private double[] prices(int row, int stage) {
        double[] prices = programs[row].quantiles[stage].clone();
        double perRung = programs[row].width * outlook.arrival[row][stage];
        Arrays.setAll(prices, k -> prices[k] / perRung);
        return prices;
    }

    /** What a class brings after refunds for each unit that turns up, in the terms of the rows' prices. */
    private double worth(int c, int stage) {
        return forecast.of(c).traits().fare() / priceFactor(c, stage);
    }

    /** What the gate multiplies a route's price by before it compares it with the fare. */
    double priceFactor(int c, int stage) {
        double arrival = stages.arrival[stage][c];
        double refund = forecast.of(c).traits().refund();
        return refund == 1 ? factors[c] : factors[c] * arrival / (1 - refund * (1 - arrival));
    }

    /** The rows of a route are taken to be dear together, as neighbouring nights or weight and volume are. */
    private double routePrice(int c, int route, int exceptRow, double[][] prices, int k) {
        double price = 0;
        for (int resource : model.routes(c)[route]) {
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                int row = model.row(resource, dimension);
                double size = model.size(c, dimension);
                price += row == exceptRow || size == 0 ? 0 : prices[row][k] * size;
            }
        }
        return price;
    }

    /** What requests would pay a row, by stage. With a choice of routes they pay no more than the next best costs. */
    private List<List<Offers>> offers(int row, double coupling) {
        List<List<Offers>> byStage = new ArrayList<>();
        double[][] prices = new double[model.rows()][];
        int[] neighbours = users.neighbours(row);
        double[] shares = users.shares(row, outlook.closing, coupling);
        for (int stage = 0; stage < stages.count(); stage++) {
            for (int other : neighbours) {
                prices[other] = prices(other, stage);
            }
            byStage.add(offers(row, stage, prices, shares));
        }
        return byStage;
    }

    private List<Offers> offers(int row, int stage, double[][] prices, double[] shares) {
        List<Users.User> all = users.of(row);
        if (all.isEmpty()) {
            return List.of();
        }
        double perRung = programs[row].width * outlook.arrival[row][stage];
        double top = 0;
        for (Users.User user : all) {
            top = Math.max(top, worth(user.c(), stage) / user.size() * perRung);
        }
        double own =
                Arrays.stream(prices[row]).filter(Double::isFinite).average().orElse(0);
        Offers.BySize offers = new Offers.BySize(1.5 * top);
        double[] values = new double[QUANTILES];
        for (int u = 0; u < shares.length; u++) {
            Users.User user = all.get(u);
            int c = user.c();
            if (stages.rate[stage][c] > 0) {
                double worth = worth(c, stage);
                for (int k = 0; k < QUANTILES; k++) {
                    double pays = Math.min(worth * fares[c][k], nextBest(user, prices, k));
                    double alone = (pays - routePrice(c, user.route(), row, prices, k)) / user.size();
                    values[k] = (own + (alone - own) * shares[u]) * perRung;
                }
                double rungs = stages.rate[stage][c] * stages.arrival[stage][c] * user.size() / perRung;
                offers.add(
                        user.size() / programs[row].width,
                        forecast.of(c).traits().party(),
                        rungs,
                        values);
            }
        }
        return offers.accumulated();
    }

    /** The price of the cheapest other route. A tie goes to the one that comes first. */
    private double nextBest(Users.User user, double[][] prices, int k) {
        double best = Double.POSITIVE_INFINITY;
        for (int route = 0; route < model.routes(user.c()).length; route++) {
            if (route != user.route()) {
                double tie = 1e-6 * model.fare(user.c()) * (route - user.route());
                best = Math.min(best, tie + routePrice(user.c(), route, -1, prices, (7 * k + 2) % QUANTILES));
            }
        }
        return best;
    }
}
