package io.bookgate.optimizer.policy;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.schemas.BidPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Coarsens a policy's bid prices until they fit one Kafka record. Live and offline, this is the only way that they are
 * made, so a backtest sells on the tables that the gate would get.
 */
public final class PriceTables {
    /**
     * The most numbers in one set of tables. At about eight bytes each, they stay well under Kafka's default of 1 MB.
     */
    private static final int NUMBERS = 80_000;
    /**
     * The most numbers for each period of a window. Its tables are cut into a set for each period, and a gate holds a
     * year of those.
     */
    private static final int NUMBERS_A_PERIOD = 20_000;

    /** The size of a price ladder's own fields, counted in numbers. */
    private static final int LADDER = 5;

    private static final int LEAST_TIMES = 4;
    private static final int MOST_TIMES = 200;
    private static final int DIGITS = 4;

    private final NetworkModel model;
    private final double[] widths;
    private final double[][][] source;
    private final double[][] factors;
    private final ByClass modifiers;
    private final int steps;
    private int times;
    private int mostRungs;
    /**
     * By dimension, the least that any class pays for one unit of one resource. Far below it, prices decide nothing.
     */
    private final double[] cheapest;

    /** An amount for each class and step. */
    public interface ByClass {
        double of(int c, int step);
    }

    private PriceTables(
            NetworkModel model,
            int steps,
            double[] widths,
            double[][][] source,
            double[][] factors,
            ByClass modifiers) {
        this.modifiers = modifiers;
        this.model = model;
        this.widths = widths;
        this.source = source;
        this.factors = factors;
        this.steps = steps;
        times = Math.min(steps, MOST_TIMES);
        mostRungs = Arrays.stream(source).mapToInt(row -> row[0].length).max().orElse(1);
        cheapest = new double[model.dimensions()];
        Arrays.setAll(
                cheapest,
                dimension -> IntStream.range(0, model.classes())
                        .mapToDouble(c -> model.fare(c) / model.size(c, dimension) / model.routes(c)[0].length())
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
    }

    /**
     * The tables for these prices.
     *
     * @param starts the days before the end at which each step starts, falling
     * @param widths by row, the load between one rung and the next
     * @param prices of one unit, by row, step and rung, from a load of 0. Loads above the last rung take its price
     * @param factors by class and step, what the price of its route is multiplied by
     * @param modifiers what is added to that for each unit
     */
    public static BidPrices compile(
            NetworkModel model,
            double[] starts,
            double[] widths,
            double[][][] prices,
            double[][] factors,
            ByClass modifiers) {
        PriceTables tables = new PriceTables(model, starts.length, widths, prices, factors, modifiers);
        tables.coarsen();
        return tables.build(starts);
    }

    /** One price per row and one factor per class. Only the modifiers of ladders change with time. */
    public static BidPrices constant(Forecast forecast, double[] prices, double[] factors) {
        int steps = forecast.model().ladders().count() > 0 ? forecast.steps() : 1;
        return compile(
                forecast.model(),
                IntStream.range(0, steps).mapToDouble(forecast::daysBefore).toArray(),
                Arrays.stream(prices).map(price -> 1).toArray(),
                Arrays.stream(prices)
                        .mapToObj(price ->
                                Collections.nCopies(steps, new double[] {price}).toArray(double[][]::new))
                        .toArray(double[][][]::new),
                Arrays.stream(factors)
                        .mapToObj(factor ->
                                DoubleStream.generate(() -> factor).limit(steps).toArray())
                        .toArray(double[][]::new),
                forecast::modifier);
    }

    private void coarsen() {
        while (size() > Math.max(NUMBERS, (long) NUMBERS_A_PERIOD * model.window()) && (times > 1 || mostRungs > 1)) {
            if (times > 1 && (mostRungs <= 2 || (times > LEAST_TIMES && 3 * times > mostRungs))) {
                times = times * 4 / 5;
            } else {
                mostRungs = mostRungs * 4 / 5;
            }
        }
    }

    private long size() {
        long size = 0;
        for (int row = 0; row < model.rows(); row++) {
            size += Math.min(mostRungs, source[row][0].length) + LADDER;
        }
        for (int c = 0; c < model.classes(); c++) {
            size += factors[c][0] == factors[c][steps - 1] ? 0 : 1;
            size += model.ladders().includes(c) ? 1 : 0;
        }
        return size * times;
    }

    private BidPrices build(double[] starts) {
        List<Double> daysBefore = new ArrayList<>();
        for (int time = 0; time < times; time++) {
            daysBefore.add(starts[firstStep(time)]);
        }
        Map<String, List<BidPrices.Ladder>> resources = new LinkedHashMap<>();
        Map<String, List<BidPrices.Ladder>> volumes = new LinkedHashMap<>();
        for (int row = 0; row < model.rows(); row++) {
            List<BidPrices.Ladder> ladders = new ArrayList<>();
            for (int time = 0; time < times; time++) {
                ladders.add(ladder(row, time));
            }
            (row % model.dimensions() == 0 ? resources : volumes)
                    .put(model.resourceId(row / model.dimensions()), once(ladders));
        }
        return new BidPrices(
                daysBefore, resources, volumes, byClass((c, step) -> factors[c][step], 1), byClass(modifiers, 0));
    }

    /** Leaves out the classes that always have the usual value. */
    private Map<String, List<Double>> byClass(ByClass values, double usual) {
        Map<String, List<Double>> byClass = new LinkedHashMap<>();
        for (int c = 0; c < model.classes(); c++) {
            int sold = c;
            List<Double> overTime = new ArrayList<>();
            for (int time = 0; time < times; time++) {
                overTime.add(roundedDown(mean(time, step -> values.of(sold, step))));
            }
            if (!once(overTime).equals(List.of(usual))) {
                byClass.put(model.bookingClass(c).id(), once(overTime));
            }
        }
        return byClass;
    }

    /** Prices never fall as load rises, so that whenever a party is accepted a smaller one would be. */
    private BidPrices.Ladder ladder(int row, int time) {
        int rungs = source[row][0].length;
        int merged = (rungs + mostRungs - 1) / mostRungs;
        double[] prices = new double[(rungs + merged - 1) / merged];
        double floor = 0;
        for (int k = 0; k < prices.length; k++) {
            int end = Math.min(rungs, (k + 1) * merged);
            double sum = 0;
            for (int rung = k * merged; rung < end; rung++) {
                int at = rung;
                sum += mean(time, step -> source[row][step][at]);
            }
            prices[k] = sum / (end - k * merged);
            floor = Math.max(floor, prices[k]);
            prices[k] = floor;
        }
        double negligible = 1e-3 * cheapest[row % model.dimensions()];
        int first = 0;
        int last = prices.length - 1;
        for (int k = 0; k <= last; k++) {
            prices[k] = prices[k] < negligible ? 0 : roundedDown(prices[k]);
        }
        while (first < last && prices[first + 1] == prices[first]) {
            first++;
        }
        while (last > first && prices[last - 1] == prices[last]) {
            last--;
        }
        List<Double> kept = new ArrayList<>(last - first + 1);
        for (int k = first; k <= last; k++) {
            kept.add(prices[k]);
        }
        double width = merged * widths[row];
        return new BidPrices.Ladder(first == last ? 0 : first * width, width, kept);
    }

    private int firstStep(int time) {
        return (int) ((long) time * steps / times);
    }

    private double mean(int time, IntToDoubleFunction ofStep) {
        double sum = 0;
        int end = firstStep(time + 1);
        for (int step = firstStep(time); step < end; step++) {
            sum += ofStep.applyAsDouble(step);
        }
        return sum / (end - firstStep(time));
    }

    private static <T> List<T> once(List<T> overTime) {
        return overTime.stream().allMatch(overTime.get(0)::equals) ? List.of(overTime.get(0)) : overTime;
    }

    /** Rounds down, so that a fare which equals its bid price is still accepted. */
    private static double roundedDown(double value) {
        if (value <= 0) {
            return 0;
        }
        int shift = DIGITS - 1 - (int) Math.floor(Math.log10(value));
        double scale = Math.pow(10, Math.abs(shift));
        return shift >= 0 ? Math.floor(value * scale + 1e-9) / scale : Math.floor(value / scale + 1e-9) * scale;
    }
}
