package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Route;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.decomposition.RowUses.Use;
import io.bookgate.schemas.BidPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Bid prices by load and time, from one dynamic programme per row. A policy solves the rows in turn, each under a
 * {@link Proration}, and may read the prices of one row to prorate for the next.
 *
 * <p>Cancellations lower a row's load at the mean rate of the classes on its books, and parties take several units at
 * once.
 */
public final class Decomposition {
    /** A price or a fare that varies is held as this many equally likely values. */
    public static final int QUANTILES = 12;

    /**
     * Demand is counted from the highest fare down. What lies past this multiple of a row's greatest load would never
     * be sold, and is left out.
     */
    private static final double MOST_OVERSUBSCRIBED = 10;

    private static final double[] NORMAL_QUANTILES = IntStream.range(0, QUANTILES)
            .mapToDouble(k -> NormalDistribution.of(0, 1).inverseCumulativeProbability((k + 0.5) / QUANTILES))
            .toArray();

    /**
     * A row with more uses than this evaluates only some of the quantiles for each use, and rotates them over the
     * stages.
     */
    private static final int MANY_USES = 40;

    /**
     * In such a row, a use with more than this share of the requests gets half of the quantiles. One with more than
     * {@link #THINNEST} gets a quarter, and any other gets one.
     */
    private static final double THIN = 0.03;

    private static final double THINNEST = 0.005;

    private final NetworkRows rows;
    private final Forecast forecast;
    private final NetworkModel model;
    private final Stages stages;
    private final RowProgram[] programs;
    private final DenialCost[] denialCosts;
    /** By class and quantile: actual fares over their mean, shuffled against the quantiles of prices. */
    private final double[][] fares;

    /** Starts with every price at 0. */
    public Decomposition(NetworkRows rows) {
        this.rows = rows;
        forecast = rows.forecast;
        model = rows.model;
        stages = rows.stages;
        fares = new double[model.classes()][];
        Arrays.setAll(fares, c -> fareQuantiles(forecast.of(c).traits().fareCv()));
        programs = new RowProgram[model.rows()];
        Arrays.setAll(
                programs, row -> new RowProgram(stages.count(), rows.top(row), forecast.onePerStep(), rows.resolution));
        denialCosts = new DenialCost[model.rows()];
    }

    private static double[] fareQuantiles(double cv) {
        double sigma = Math.sqrt(Math.log1p(cv * cv));
        double[] fares = new double[QUANTILES];
        Arrays.setAll(fares, k -> Math.exp(sigma * NORMAL_QUANTILES[(5 * k + 3) % QUANTILES] - sigma * sigma / 2));
        return fares;
    }

    /** Solves one row, or solves it again. */
    public void solve(int row, Proration proration) {
        denialCosts[row] = rows.denialCost(row, proration::penalty);
        double[] endValue = new double[rows.top(row) + 1];
        Arrays.setAll(endValue, rungs -> -denialCosts[row].cost(rungs * shownPerRung(row)));
        double[] offered = offered(row, proration);
        List<List<Offers>> offers = new ArrayList<>();
        for (int stage = 0; stage < stages.count(); stage++) {
            offers.add(offers(row, stage, proration.fares(stage), offered));
        }
        programs[row].solve(offers, rows.mix().hazards(row), endValue);
    }

    /**
     * By use, the share of its class's requests that the row counts on. The bound keeps the work in proportion to the
     * loads.
     */
    private double[] offered(int row, Proration proration) {
        List<Use> uses = rows.uses(row);
        double[] offered = uses.stream().mapToDouble(proration::offered).toArray();
        Proration.Fares last = proration.fares(stages.count() - 1);
        double[] paid = new double[offered.length];
        Arrays.setAll(
                paid, u -> last.of(u, QUANTILES / 2, rows.worth(uses.get(u).c(), stages.count() - 1)));
        double left = MOST_OVERSUBSCRIBED * (rows.top(row) + 10) * rows.width(row);
        for (int u : IntStream.range(0, paid.length)
                .boxed()
                .sorted(Comparator.comparingDouble(u -> -paid[u]))
                .toList()) {
            Use use = uses.get(u);
            double asked = offered[u] * forecast.of(use.c()).netMean() * Math.min(use.size(), rows.width(row));
            if (asked > left && !forecast.onePerStep()) {
                offered[u] *= left / asked;
            }
            left = Math.max(0, left - asked);
        }
        return offered;
    }

    private List<Offers> offers(int row, int stage, Proration.Fares prorated, double[] offered) {
        List<Use> uses = rows.uses(row);
        double perRung = rows.perRung(row, stage);
        double top = 0;
        for (Use use : uses) {
            top = Math.max(top, rows.worth(use.c(), stage) / use.size() * perRung);
        }
        Offers.BySize offers = new Offers.BySize(1.5 * top);
        double asked = 0;
        for (Use use : uses) {
            asked += stages.rate[stage][use.c()];
        }
        for (int u = 0; u < offered.length; u++) {
            Use use = uses.get(u);
            int c = use.c();
            if (rows.wanted(c, stage) > 0) {
                double worth = rows.worth(c, stage);
                double[] values =
                        new double[uses.size() > MANY_USES ? cases(stages.rate[stage][c] / asked) : QUANTILES];
                int stride = QUANTILES / values.length;
                for (int i = 0, k = (u + stage) % stride; i < values.length; i++, k += stride) {
                    values[i] = prorated.of(u, k, worth * fares[c][k]) * perRung;
                }
                double rungs = offered[u] * stages.rate[stage][c] * stages.arrival[stage][c] * use.size() / perRung;
                offers.add(use.size() / rows.width(row), forecast.of(c).traits().party(), rungs, values);
            }
        }
        return offers.accumulated();
    }

    private static int cases(double share) {
        return share > THIN ? QUANTILES / 2 : share > THINNEST ? QUANTILES / 4 : 1;
    }

    /** Works out what the present prices accept, and moves the mix on the books towards that. */
    public void updateMix() {
        double[][] accepted = new double[stages.count()][model.classes()];
        int[] all = IntStream.range(0, model.rows()).toArray();
        double[][] prices = new double[QUANTILES][model.rows()];
        for (int stage = 0; stage < stages.count(); stage++) {
            readPrices(stage, all, prices);
            for (int c = 0; c < model.classes(); c++) {
                for (int k = 0; k < QUANTILES; k++) {
                    double cheapest = Double.POSITIVE_INFINITY;
                    for (Route route : model.routes(c)) {
                        cheapest = Math.min(cheapest, route.cost(prices[k]));
                    }
                    accepted[stage][c] += rows.worth(c, stage) * fares[c][k] >= cheapest ? 1.0 / QUANTILES : 0;
                }
            }
        }
        rows.accept(accepted);
    }

    /**
     * Fills in, by quantile and row, the prices of some rows over the loads that they may have. A full row's price is
     * infinite.
     */
    public void readPrices(int stage, int[] some, double[][] prices) {
        for (int row : some) {
            double perRung = rows.perRung(row, stage);
            for (int k = 0; k < QUANTILES; k++) {
                prices[k][row] = programs[row].quantiles[stage][k] / perRung;
            }
        }
    }

    public double meanPrice(int row, int stage) {
        return programs[row].means[stage] / rows.perRung(row, stage);
    }

    /** What one more unit that turns up adds to the row's penalties, on average. */
    public double denialPrice(int row) {
        return programs[row].closingPrice() / shownPerRung(row);
    }

    /** The load that is expected to turn up. */
    public double shownLoad(int row) {
        double[] chances = programs[row].closing;
        return shownPerRung(row)
                * IntStream.range(0, chances.length)
                        .mapToDouble(rungs -> rungs * chances[rungs])
                        .sum();
    }

    /** The cost of overbooking a row, which must have been solved. */
    public DenialCost denialCost(int row) {
        return denialCosts[row];
    }

    private double shownPerRung(int row) {
        return rows.width(row) * rows.mix().showUp[row];
    }

    /** The bid prices of the rows as they were last solved. */
    public BidPrices bidPrices() {
        double[][][] prices = new double[model.rows()][][];
        Arrays.setAll(prices, row -> RowPrices.of(rows, row, programs[row]));
        return rows.tables(prices);
    }
}
