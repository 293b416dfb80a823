package io.bookgate.optimizer.policy;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BidPrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Coarsens a policy's bid prices until they fit one Kafka record. Live and offline, this is the only way that they are
 * made, so a backtest sells on the tables that the gate would get.
 */
public final class PriceTables {
    /** The numbers in one set of tables: at about eight bytes each, well under Kafka's default of 1 MB. */
    private static final int NUMBERS = 80_000;
    /** What a ladder's own fields weigh, in numbers. */
    private static final int LADDER = 5;

    private static final int LEAST_TIMES = 4;
    private static final int DIGITS = 4;

    /** A policy's prices before coarsening. */
    public interface Source {
        /** How many rungs a row has, from a load of 0. Loads above the last take its price. */
        int rungs(int row);

        /** The load between one rung and the next. */
        double width(int row);

        /** The price of one unit of the row, in a step, at the load where the rung starts. */
        double price(int row, int step, int rung);

        /** What the price of a class's route is multiplied by in a step. */
        default double factor(int c, int step) {
            return 1;
        }
    }

    private final NetworkModel model;
    private final Source source;
    private final int steps;
    private final int times;
    private final int mostRungs;
    /** By dimension, the least that any class pays for one unit of one resource. Far below it, prices decide nothing. */
    private final double[] cheapest;

    private PriceTables(NetworkModel model, Source source, int steps, int times, int mostRungs) {
        this.model = model;
        this.source = source;
        this.steps = steps;
        this.times = times;
        this.mostRungs = mostRungs;
        cheapest = new double[model.dimensions()];
        Arrays.setAll(
                cheapest,
                dimension -> IntStream.range(0, model.classes())
                        .mapToDouble(c -> model.fare(c) / model.size(c, dimension) / model.routes(c)[0].length)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
    }

    /** Tables of at most 100 steps, from prices whose steps start at the given, falling, days before the end. */
    public static BidPrices compile(NetworkModel model, double[] starts, Source source) {
        return compile(model, starts, source, 100, NUMBERS);
    }

    /** Likewise, with tighter bounds on the steps and on the numbers in all. */
    public static BidPrices compile(
            NetworkModel model, double[] starts, Source source, int mostTimes, int mostNumbers) {
        int times = Math.min(starts.length, mostTimes);
        int rungs = 1;
        for (int row = 0; row < model.rows(); row++) {
            rungs = Math.max(rungs, source.rungs(row));
        }
        PriceTables tables = new PriceTables(model, source, starts.length, times, rungs);
        while (tables.size() > Math.min(mostNumbers, NUMBERS) && (times > 1 || rungs > 1)) {
            if (times > 1 && (rungs <= 2 || (times > LEAST_TIMES && 3 * times > rungs))) {
                times = times * 4 / 5;
            } else {
                rungs = rungs * 4 / 5;
            }
            tables = new PriceTables(model, source, starts.length, times, rungs);
        }
        return tables.build(starts);
    }

    private long size() {
        long size = 0;
        for (int row = 0; row < model.rows(); row++) {
            size += Math.min(mostRungs, source.rungs(row)) + LADDER;
        }
        for (int c = 0; c < model.classes(); c++) {
            size += source.factor(c, 0) == source.factor(c, steps - 1) ? 0 : 1;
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
        Map<String, List<Double>> factors = new LinkedHashMap<>();
        for (int c = 0; c < model.classes(); c++) {
            int sold = c;
            List<Double> overTime = new ArrayList<>();
            for (int time = 0; time < times; time++) {
                overTime.add(roundedDown(mean(time, step -> source.factor(sold, step))));
            }
            if (!once(overTime).equals(List.of(1.0))) {
                factors.put(model.bookingClass(c).id(), once(overTime));
            }
        }
        return new BidPrices(daysBefore, resources, volumes, factors);
    }

    /** Prices never fall as load rises, so that whenever a party is accepted a smaller one would be. */
    private BidPrices.Ladder ladder(int row, int time) {
        int rungs = source.rungs(row);
        int merged = (rungs + mostRungs - 1) / mostRungs;
        double[] prices = new double[(rungs + merged - 1) / merged];
        double floor = 0;
        for (int k = 0; k < prices.length; k++) {
            int end = Math.min(rungs, (k + 1) * merged);
            double sum = 0;
            for (int rung = k * merged; rung < end; rung++) {
                int at = rung;
                sum += mean(time, step -> source.price(row, step, at));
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
        double width = merged * source.width(row);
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

    /** Down, so that a fare which ties with its price still does. */
    private static double roundedDown(double value) {
        if (value <= 0) {
            return 0;
        }
        int shift = DIGITS - 1 - (int) Math.floor(Math.log10(value));
        double scale = Math.pow(10, Math.abs(shift));
        return shift >= 0 ? Math.floor(value * scale + 1e-9) / scale : Math.floor(value / scale + 1e-9) * scale;
    }
}
