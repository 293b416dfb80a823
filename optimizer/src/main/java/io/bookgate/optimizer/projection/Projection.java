package io.bookgate.optimizer.projection;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.Pace;
import io.bookgate.optimizer.simulation.PathSampler;
import io.bookgate.optimizer.simulation.PathSeller;
import io.bookgate.optimizer.simulation.SamplePath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A period's load and revenue at its close. The rest of its sale is simulated from the present books, on terms that
 * stay as they are. One seed gives the same draws every time, so two sets of terms can be compared on few of them. Each
 * period needs a seed of its own: with one for all, the error of those few draws would bias every range the same way.
 */
public final class Projection {
    /** The requests that are simulated in all, at an effort of 1. A calendar has hundreds of rows. */
    private static final int REQUESTS = 6_000;

    /** With fewer paths, none would lie outside the range. */
    private static final int LEAST_PATHS = 10;

    private static final int MOST_PATHS = 40;

    /** In a period with more requests than this, requests are drawn in lots of several units. */
    private static final int PATH_REQUESTS = 2_000;

    /**
     * If their variance lies outside these bounds, cancellations and no-shows of the present books are fixed at their
     * expected values.
     */
    private static final double LEAST_LOSS_VARIANCE = 1e-6;

    private static final double MOST_LOSS_VARIANCE = 100;

    private final double[] revenue;
    private final double[] overall;
    private final double[][] loads;
    private final double[][] sold;

    /**
     * Simulates the rest of the sale.
     *
     * @param wholeDays whether the terms' prices go by the whole days left
     * @param effort how many times the usual number of paths to draw
     */
    public Projection(Forecast toCome, Terms terms, ProjectedBooks books, boolean wholeDays, long seed, int effort) {
        NetworkModel model = terms.model();
        Forecast forecast = wholeDays ? byWholeDays(toCome) : toCome;
        int paths = toCome.total() == 0 && books.lossVariance == 0
                ? 1
                : effort * (int) Math.max(LEAST_PATHS, Math.min(MOST_PATHS, REQUESTS / toCome.total()));
        revenue = new double[paths];
        overall = new double[paths];
        loads = new double[model.resources()][paths];
        sold = new double[model.classes()][paths];
        // Evenly spaced quantiles of the shared factor give a steadier range than as many draws.
        // The forecast's own error comes on top, since the bookings so far cannot show an error in what is to come.
        double[] factors = Pace.levels(toCome.commonLumpiness() + DemandOutlook.LEAST_LUMPINESS, paths);
        double[] losses = losses(books.lossVariance, paths, seed);
        PathSampler sampler = new PathSampler(forecast, PATH_REQUESTS);
        SamplePath path = new SamplePath(model);
        try (PathSeller seller = new PathSeller(forecast)) {
            for (int p = 0; p < paths; p++) {
                ProjectedBooks start = books.withLosses(losses[p]);
                seller.startFrom(start.sold, start.load, start.shown, start.pressures);
                sampler.sample(seed, p, factors[p], path);
                revenue[p] = start.revenue + seller.sell(terms, path);
                record(p, model, seller);
            }
        }
    }

    /**
     * By path, the multiple of the expected cancellations and no-shows on the books: evenly spaced quantiles, shuffled.
     */
    private static double[] losses(double variance, int paths, long seed) {
        List<Double> levels = new ArrayList<>(Collections.nCopies(paths, 1.0));
        if (variance > LEAST_LOSS_VARIANCE && variance < MOST_LOSS_VARIANCE) {
            double[] rising = Pace.levels(variance, paths);
            IntStream.range(0, paths).forEach(p -> levels.set(p, rising[p]));
            Collections.shuffle(levels, new Random(seed));
        }
        return levels.stream().mapToDouble(level -> level).toArray();
    }

    private void record(int p, NetworkModel model, Books books) {
        overall[p] = load(model, books::load);
        IntToDoubleFunction served = model.served(books::load);
        for (int resource = 0; resource < loads.length; resource++) {
            loads[resource][p] = share(model, resource, served);
        }
        for (int c = 0; c < sold.length; c++) {
            sold[c][p] = books.sold(c);
        }
    }

    /**
     * A period's load factor, given what is booked on each row. It is that of all resources together if upgrades pool
     * them, and otherwise that of the fullest.
     */
    public static double load(NetworkModel model, IntToDoubleFunction booked) {
        if (model.upgrades().apply()) {
            return share(
                    IntStream.range(0, model.rows()).mapToDouble(booked).sum(),
                    IntStream.range(0, model.rows())
                            .mapToDouble(model::capacity)
                            .sum());
        }
        double fullest = 0;
        for (int resource = 0; resource < model.resources(); resource++) {
            fullest = Math.max(fullest, share(model, resource, booked));
        }
        return fullest;
    }

    /** A load as a share of its capacity. It is infinite if anything is sold with no capacity at all. */
    public static double share(double load, double capacity) {
        return load == 0 ? 0 : load / capacity;
    }

    /** A resource's load factor, given the load of each row. For cargo it is the higher of weight and volume. */
    public static double share(NetworkModel model, int resource, IntToDoubleFunction loads) {
        double highest = 0;
        for (int row = model.row(resource, 0); row < model.row(resource + 1, 0); row++) {
            highest = Math.max(highest, share(loads.applyAsDouble(row), model.capacity(row)));
        }
        return highest;
    }

    private static Forecast byWholeDays(Forecast exact) {
        double[] edges = new double[exact.steps() + 1];
        Arrays.setAll(edges, step -> Math.max(0, exact.daysBefore(step) - 0.5));
        List<ClassForecast> classes =
                IntStream.range(0, exact.model().classes()).mapToObj(exact::of).toList();
        return new Forecast(exact.model(), edges, classes, exact.commonLumpiness(), false);
    }

    /** Fares, less refunds and penalties. */
    public Interval revenue() {
        return Interval.of(revenue);
    }

    /** The period's load, as {@link #load(NetworkModel, IntToDoubleFunction)} has it. */
    public Interval load() {
        return Interval.of(overall);
    }

    public Interval load(int resource) {
        return Interval.of(loads[resource]);
    }

    /** The units of a class that are on the books. */
    public Interval sold(int c) {
        return Interval.of(sold[c]);
    }
}
