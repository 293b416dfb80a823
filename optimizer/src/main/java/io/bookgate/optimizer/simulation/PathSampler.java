package io.bookgate.optimizer.simulation;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Network;
import java.util.SplittableRandom;

/** Draws periods from a forecast. It only reads its own tables, so threads may share it. */
public final class PathSampler {
    /** Past about this many requests in a period, the busiest classes are drawn in lots of several units. */
    private static final int REQUESTS = 100_000;

    private final Forecast forecast;
    private final NetworkModel model;
    private final int steps;
    /**
     * The cumulative expected requests, by class and step. With one request per step, they are by step and class
     * instead, and accumulate over the classes.
     */
    private final double[][] arrivals;
    /** By class, the cumulative hazard of cancellation before each step. */
    private final double[][] hazards;

    private final int[] lot;
    private final boolean sizeRevealed;

    public PathSampler(Forecast forecast) {
        this(forecast, REQUESTS);
    }

    /** A coarser sampler, which draws in lots once a period has more than about so many requests. */
    public PathSampler(Forecast forecast, int mostRequests) {
        this.forecast = forecast;
        model = forecast.model();
        steps = forecast.steps();
        sizeRevealed = model.dimensions() == 2 && model.network().sizesKnown() == Network.SizesKnown.AT_SERVICE;
        int classes = model.classes();
        lot = new int[classes];
        hazards = new double[classes][steps + 1];
        arrivals = forecast.onePerStep() ? new double[steps][classes + 1] : new double[classes][steps + 1];
        double busiest = forecast.total() <= mostRequests ? mostRequests : Math.max(20, mostRequests / classes);
        for (int c = 0; c < classes; c++) {
            ClassForecast sold = forecast.of(c);
            lot[c] = (int) Math.max(
                    1, Math.min(Bounds.QUANTITY, sold.mean() / sold.traits().party() / busiest));
            for (int step = 0; step < steps; step++) {
                double requests = sold.rate(step) / sold.traits().party() / lot[c];
                if (forecast.onePerStep()) {
                    arrivals[step][c + 1] = arrivals[step][c] + requests;
                } else {
                    arrivals[c][step + 1] = arrivals[c][step] + requests;
                }
                hazards[c][step + 1] = hazards[c][step] - Math.log1p(-Math.min(sold.hazard(step), 1 - 1e-9));
            }
        }
    }

    /** Fills {@code path} with the period that has this number under this seed. */
    public void sample(long seed, long number, SamplePath path) {
        sample(seed, number, Double.NaN, path);
    }

    /**
     * Fills {@code path} with a period whose demand in all classes is scaled by {@code factor}. If that is NaN, it is
     * drawn.
     */
    public void sample(long seed, long number, double factor, SamplePath path) {
        SplittableRandom random = Draws.forPath(seed, number);
        double[] pair = new double[2];
        path.requests = 0;
        path.laterChoices = 0;
        drawTheDay(random, path, pair);
        if (forecast.onePerStep()) {
            for (int step = 0; step < steps; step++) {
                double pick = random.nextDouble();
                if (pick < arrivals[step][model.classes()]) {
                    request(random, path, interval(arrivals[step], pick), step, 0, pair);
                }
            }
        } else {
            double common = !Double.isNaN(factor) ? factor : Draws.gamma(random, forecast.commonLumpiness());
            Ladders ladders = model.ladders();
            double[] levels = new double[ladders.count()];
            for (int ladder = 0; ladder < levels.length; ladder++) {
                levels[ladder] = level(random, ladders.classes(ladder)[0]);
            }
            for (int c = 0; c < model.classes(); c++) {
                double[] expected = arrivals[c];
                double gap = 1 / (common * (ladders.includes(c) ? levels[ladders.of(c)] : level(random, c)));
                for (double at = gap * random.nextExponential();
                        at < expected[steps];
                        at += gap * random.nextExponential()) {
                    int step = interval(expected, at);
                    request(random, path, c, step, within(expected, step, at), pair);
                }
            }
        }
        path.sort();
    }

    private double level(SplittableRandom random, int c) {
        return Draws.gamma(random, forecast.of(c).traits().lumpiness());
    }

    private void drawTheDay(SplittableRandom random, SamplePath path, double[] pair) {
        double correlation = model.dimensions() == 1 ? 1 : model.network().correlation();
        for (int resource = 0; resource < model.resources(); resource++) {
            Draws.scales(random, model.capacityCv(resource), correlation, pair);
            for (int dimension = 0; dimension < model.dimensions(); dimension++) {
                int row = model.row(resource, dimension);
                path.capacity[row] = model.capacity(row) * pair[dimension];
            }
        }
        for (int c = 0; sizeRevealed && c < model.classes(); c++) {
            drawSize(random, c, pair);
            path.revealed[2 * c] = pair[0];
            path.revealed[2 * c + 1] = pair[1];
        }
    }

    private void drawSize(SplittableRandom random, int c, double[] pair) {
        BookingClass.Size size = model.bookingClass(c).size();
        Draws.scales(random, size == null ? 0 : size.cv(), model.network().correlation(), pair);
        pair[0] *= model.size(c, 0);
        pair[1] *= model.size(c, 1);
    }

    private void request(SplittableRandom random, SamplePath path, int c, int step, double within, double[] pair) {
        ClassForecast.Traits traits = forecast.of(c).traits();
        int i = path.add();
        path.classes[i] = c;
        path.quantity[i] = (int) Math.min(Bounds.QUANTITY, (long) lot[c] * Draws.geometric(random, traits.party()));
        path.daysBefore[i] = time(step, within);
        path.fare[i] = forecast.of(c).fare(step) * Draws.gamma(random, traits.fareCv() * traits.fareCv());
        path.diverted[i] = forecast.of(c).diverted(step) * forecast.of(c).kept(step);
        path.weight[i] = model.size(c, 0);
        path.volume[i] = model.size(c, 1);
        if (model.dimensions() == 2 && !sizeRevealed) {
            drawSize(random, c, pair);
            path.weight[i] = pair[0];
            path.volume[i] = pair[1];
            path.fare[i] *= model.chargeable(pair[0], pair[1]) / forecast.chargeable(c);
        }
        path.cancelledAt[i] = Math.min(path.daysBefore[i], cancellation(random, hazards[c], step, within));
        path.shown[i] = path.cancelledAt[i] >= 0 ? 0 : showUps(random, path.quantity[i], traits.showUp());
    }

    /** The time left when a booking is cancelled, or -1 if it never is. */
    private double cancellation(SplittableRandom random, double[] hazard, int step, double within) {
        if (hazard[steps] == 0) {
            return -1;
        }
        double at = hazard[step] + within * (hazard[step + 1] - hazard[step]) + random.nextExponential();
        if (at >= hazard[steps]) {
            return -1;
        }
        int last = interval(hazard, at);
        return time(last, within(hazard, last, at));
    }

    /** A party arrives whole or not at all, unless show-ups are Poisson. */
    private int showUps(SplittableRandom random, int quantity, double chance) {
        if (chance == 1) {
            return quantity;
        }
        if (model.network().showUps() == Network.ShowUps.POISSON) {
            return Draws.poisson(random, chance * quantity);
        }
        return random.nextDouble() < chance ? quantity : 0;
    }

    private double time(int step, double within) {
        return forecast.daysBefore(step) + within * (forecast.daysBefore(step + 1) - forecast.daysBefore(step));
    }

    /** The i for which {@code sums[i] <= value < sums[i + 1]}. */
    private static int interval(double[] sums, double value) {
        int low = 0;
        int high = sums.length - 2;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (sums[middle] <= value) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static double within(double[] sums, int interval, double value) {
        return (value - sums[interval]) / (sums[interval + 1] - sums[interval]);
    }
}
