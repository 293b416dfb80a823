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
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A period's load and revenue at its close. The rest of its sale is simulated from the present books, on terms that
 * stay as they are. The same draws are used every time, so two sets of terms can be compared on few of them.
 */
public final class Projection {
    /** The requests that are simulated in all, at an effort of 1. A calendar has hundreds of rows. */
    private static final int REQUESTS = 4_000;

    /** With fewer, no path would lie beyond the range. */
    private static final int LEAST_PATHS = 10;

    private static final int MOST_PATHS = 40;

    /** Busier periods are drawn in lots. */
    private static final int PATH_REQUESTS = 2_000;

    private static final long SEED = 1;

    private final double[] revenue;
    private final double[] overall;
    private final double[][] loads;
    private final double[][] sold;

    /**
     * Sells what is to come.
     *
     * @param wholeDays whether the terms' prices go by the whole days left
     * @param effort how many times the usual number of paths to draw
     */
    public Projection(Forecast toCome, Terms terms, ProjectedBooks books, boolean wholeDays, int effort) {
        NetworkModel model = terms.model();
        Forecast forecast = wholeDays ? byWholeDays(toCome) : toCome;
        int paths = toCome.total() == 0
                ? 1
                : effort * (int) Math.max(LEAST_PATHS, Math.min(MOST_PATHS, REQUESTS / toCome.total()));
        revenue = new double[paths];
        overall = new double[paths];
        loads = new double[model.resources()][paths];
        sold = new double[model.classes()][paths];
        // Evenly spaced quantiles of the shared factor give a steadier range than as many draws.
        double[] factors = Pace.levels(toCome.commonLumpiness(), paths);
        PathSampler sampler = new PathSampler(forecast, PATH_REQUESTS);
        SamplePath path = new SamplePath(model);
        try (PathSeller seller = new PathSeller(forecast)) {
            seller.startFrom(books.sold, books.load, books.shown, books.pressures);
            for (int p = 0; p < paths; p++) {
                sampler.sample(SEED, p, factors[p], path);
                revenue[p] = books.revenue + seller.sell(terms, path);
                record(p, model, seller);
            }
        }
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

    /** A period's load, given what is booked on each row: that of all resources if they are pooled, or else of the fullest. */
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

    /** A load as a share of its capacity. With no capacity at all, each unit is a whole. */
    public static double share(double load, double capacity) {
        return load / (capacity > 0 ? capacity : 1);
    }

    /** That of a resource, given the load of each row: for cargo, the higher of weight and volume. */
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
