package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.policy.PriceTables;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A forecast as each row sees it alone: its stages of time, its rungs of load, and who is on its books. Prices are for
 * space that is used on the day, so cancellations and no-shows enter through one factor per class.
 */
public final class NetworkRows {
    /** A row's states cover loads up to this multiple of its capacity, plus two standard deviations of the capacity. */
    private static final double HEADROOM = 1.25;
    /** A row's states allow for at most this many bookings for each one that turns up. */
    private static final double MOST_OVERBOOKING = 4;

    public final Forecast forecast;
    public final NetworkModel model;
    public final Stages stages;
    /** By class: what its route's price is multiplied by, for being cheap or costly to deny. All are 1 at first. */
    public final double[] denialFactors;

    final Resolution resolution;
    /** By stage and class: the share of requests that is accepted. */
    private final double[][] accepted;

    private final RowUses uses;
    private final double[] widths;
    private final int[] tops;
    private BookingMix mix;

    /** Takes, by class, the share of its requests that is at first expected to be accepted. */
    public NetworkRows(Forecast forecast, Resolution resolution, RowUses.Split split, IntToDoubleFunction acceptance) {
        this.forecast = forecast;
        this.resolution = resolution;
        model = forecast.model();
        stages = new Stages(forecast, resolution.stages());
        uses = new RowUses(model, split);
        denialFactors = new double[model.classes()];
        Arrays.fill(denialFactors, 1);
        double[] first =
                IntStream.range(0, model.classes()).mapToDouble(acceptance).toArray();
        accepted = new double[stages.count()][];
        Arrays.setAll(accepted, stage -> first.clone());
        mix = new BookingMix(forecast, stages, uses, accepted);
        widths = new double[model.rows()];
        tops = new int[model.rows()];
        for (int row = 0; row < widths.length; row++) {
            cut(row);
        }
    }

    /**
     * Divides a row's load into rungs. They run up to the ceiling, or to the most that could ever be wanted, and are
     * single units if there are few enough.
     */
    private void cut(int row) {
        double wanted = model.capacity(row) * (HEADROOM + 2 * model.capacityCv(row / model.dimensions())) + 4;
        double arrival = Math.max(1 / MOST_OVERBOOKING, mix.arrival[row][stages.count() / 4]);
        double most = Math.min(model.ceiling(row), wanted / arrival);
        double width = model.dimensions() == 1 ? Math.ceil(most / resolution.rungs()) : 2 * most / resolution.rungs();
        tops[row] = width > 0 ? (int) (most / width + 1e-9) : 0;
        widths[row] = width > 0 ? width : 1;
    }

    public List<RowUses.Use> uses(int row) {
        return uses.of(row);
    }

    public BookingMix mix() {
        return mix;
    }

    /** The load of one rung. */
    public double width(int row) {
        return widths[row];
    }

    /** The last rung, at which the row is full. */
    public int top(int row) {
        return tops[row];
    }

    /** What turns up of one rung that is on the books in a stage. */
    double perRung(int row, int stage) {
        return widths[row] * mix.arrival[row][stage];
    }

    /**
     * Moves the mix two thirds of the way towards these accepted shares, by stage and class. Without damping it would
     * oscillate.
     */
    void accept(double[][] shares) {
        for (int stage = 0; stage < accepted.length; stage++) {
            for (int c = 0; c < model.classes(); c++) {
                accepted[stage][c] = (accepted[stage][c] + 2 * shares[stage][c]) / 3;
            }
        }
        mix = new BookingMix(forecast, stages, uses, accepted);
    }

    /** What the other rows of a use's route charge for one unit. */
    public double elsewhere(int row, RowUses.Use use, double[] prices) {
        double own = prices[row];
        prices[row] = 0;
        double cost = model.routes(use.c())[use.route()].cost(prices);
        prices[row] = own;
        return cost;
    }

    /** The cost of overbooking a row, given the cost of denying one booked unit of each use. */
    public DenialCost denialCost(int row, ToDoubleFunction<RowUses.Use> penalty) {
        List<DenialCost.Share> shares = uses(row).stream()
                .map(use -> new DenialCost.Share(
                        mix.closing[use.c()] * use.expectedSize(),
                        Math.max(0, penalty.applyAsDouble(use)) / use.size()))
                .toList();
        double noise = uses.mean(row, mix.closing, c -> noise(c, model.dimension(row)));
        return new DenialCost(shares, model.capacity(row), model.capacityCv(row / model.dimensions()), noise);
    }

    /**
     * The variance of what a class brings on the day, per unit that it is expected to bring. Sizes are taken at their
     * means: weight and volume each pay for an overflow already, and counting their noise too makes every policy timid.
     */
    private double noise(int c, int dimension) {
        double showUp = forecast.of(c).traits().showUp();
        double party = 2 * forecast.of(c).traits().party() - 1;
        boolean poisson = model.network().showUps() == Network.ShowUps.POISSON && showUp < 1;
        double noise = poisson ? 1 : (1 - showUp) * party;
        return noise * model.size(c, dimension);
    }

    /** What a class brings after refunds for each unit that turns up, in the terms of the rows' prices. */
    double worth(int c, int stage) {
        return (forecast.of(c).fare(stages.steps[stage]) - modifier(c, stage)) / priceFactor(c, stage);
    }

    public double modifier(int c, int stage) {
        return forecast.modifier(c, stages.steps[stage]);
    }

    /** The units asked for in a stage, unless they are those of a fare that loses more than it adds. */
    public double wanted(int c, int stage) {
        return modifier(c, stage) > forecast.of(c).traits().fare() ? 0 : stages.rate[stage][c];
    }

    /** A booking pays for space as often as it turns up, out of the share of its fare that is not refunded. */
    public double priceFactor(int c, int stage) {
        double arrival = stages.arrival[stage][c];
        double refund = forecast.of(c).traits().refund();
        return refund == 1 ? denialFactors[c] : denialFactors[c] * arrival / (1 - refund * (1 - arrival));
    }

    /** The gate's tables, from prices by row, stage and rung. */
    public BidPrices tables(double[][][] prices) {
        double[][] factors = new double[model.classes()][stages.count()];
        for (int c = 0; c < factors.length; c++) {
            int sold = c;
            Arrays.setAll(factors[c], stage -> priceFactor(sold, stage));
        }
        return PriceTables.compile(model, stages.starts, widths, prices, factors, this::modifier);
    }
}
