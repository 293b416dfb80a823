package io.bookgate.optimizer.projection;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Projects who will come to a period whose classes each have their own resource, if nobody is refused while there is
 * room. It adds the demand to come to the books, takes off cancellations and no-shows, and keeps as many as fit with
 * upgrades. Unlike a {@link Projection} it applies no controls, and so needs no simulation.
 */
public final class Turnout {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The number of standard deviations that a range reaches on each side. */
    private static final double REACH = NORMAL.inverseCumulativeProbability(1 - Interval.TAIL);

    /**
     * The relative error in the share of the books that cancels or does not show up. It is large because groups cancel
     * together.
     */
    private static final double LOSS_CV = 0.4;

    /** How far the fares to come may be out as a whole, as a share of how much single ones vary. */
    private static final double FARE_LEVEL_SHARE = 0.5;

    /**
     * Past so many times the capacity, the demand to come is too uncertain for a normal distribution. Its tail below 0
     * would then lower the forecast as the demand rises.
     */
    private static final double SWAMPED = 2;

    /** With fewer units there is no mean fare to speak of. */
    private static final double LEAST_UNITS = 0.05;

    private final NetworkModel model;
    private final Forecast toCome;
    private final ProjectedBooks books;

    // By class, the units that will come: of those on the books, and of those who are still to book.
    private final double[] staying;
    private final double[] coming;

    /** By class, {@link #staying} plus {@link #coming}, before the capacity of the class's whole family is applied. */
    private final double[] wanted;

    /** By class, the demand to come before any is turned away. */
    private final double[] asking;

    /**
     * The projected outcome for some classes.
     *
     * @param units those that show up and are served
     * @param revenue their fares
     * @param fare the mean fare; null if nobody is expected
     * @param lost the units on the books that will be cancelled or will not show up
     */
    public record Figures(
            Interval units, Interval revenue, @Nullable Interval fare, double lost) {}

    /** Takes, by class, a multiple for its demand to come. */
    public Turnout(Forecast toCome, ProjectedBooks books, IntToDoubleFunction times) {
        this.toCome = toCome;
        this.books = books;
        model = toCome.model();
        staying = books.shown.clone();
        asking = new double[staying.length];
        Arrays.setAll(
                asking,
                c -> times.applyAsDouble(c)
                        * toCome.of(c).netMean()
                        * toCome.of(c).traits().showUp());
        coming = asking.clone();
        wanted = new double[staying.length];
        fit();
    }

    /**
     * Cuts the demand down to the capacity. A family is the largest upgrade pool that a class is in. Each smaller pool
     * turns away its excess over capacity. Each family then turns away its expected excess, which allows for outcomes
     * that are busier than the mean.
     */
    private void fit() {
        Upgrades upgrades = model.upgrades();
        List<Integer> pools = IntStream.range(0, upgrades.poolIds().size())
                .boxed()
                .sorted(Comparator.comparingInt(pool -> upgrades.members(pool).length))
                .toList();
        Set<Integer> families = new TreeSet<>();
        for (int c = 0; c < staying.length; c++) {
            int own = c;
            families.add(pools.stream()
                    .filter(pool -> Arrays.binarySearch(upgrades.members(pool), own) >= 0)
                    .reduce((smaller, larger) -> larger)
                    .orElseThrow());
        }
        for (int pool : pools) {
            int[] members = upgrades.members(pool);
            if (families.stream().noneMatch(family -> Arrays.equals(upgrades.members(family), members))) {
                turnAway(members, sum(members, this::units) - sum(members, model::capacity));
            }
        }
        Arrays.setAll(wanted, this::units);
        for (int family : families) {
            int[] members = upgrades.members(family);
            double over = sum(members, this::units) - sum(members, model::capacity);
            double deviation = deviation(members);
            double z = over / deviation;
            if (sum(members, c -> coming[c]) > SWAMPED * sum(members, model::capacity)) {
                turnAway(members, excessOfMany(members, over, deviation));
            } else {
                turnAway(
                        members,
                        deviation > 0 ? deviation * NORMAL.density(z) + over * NORMAL.cumulativeProbability(z) : over);
            }
        }
    }

    /**
     * The expected units that find no room, under a negative binomial demand, which unlike a normal one is never below
     * 0.
     */
    private double excessOfMany(int[] classes, double over, double deviation) {
        double asked = sum(classes, c -> coming[c]);
        double free = asked - over;
        double whole = Math.ceil(free);
        return free <= 0
                ? over
                : asked - free / whole * new NegativeBinomial(asked, deviation * deviation).meanUpTo(whole);
    }

    /** Removes the excess units: first from the demand to come, and then from the books. */
    private void turnAway(int[] classes, double excess) {
        double left = excess;
        for (double[] units : List.of(coming, staying)) {
            double all = sum(classes, c -> units[c]);
            if (left > 0 && all > 0) {
                double kept = Math.max(0, 1 - left / all);
                Arrays.stream(classes).forEach(c -> units[c] *= kept);
                left -= all;
            }
        }
    }

    private double units(int c) {
        return staying[c] + coming[c];
    }

    private double lost(int c) {
        return Math.max(0, books.due[c] - books.shown[c]);
    }

    /** The variance of a count of units over its mean, if parties are geometric. */
    private double dispersion(int c) {
        return 2 * toCome.of(c).traits().party() - 1;
    }

    /** The standard deviation of some classes' units, if there were room for all. */
    private double deviation(int[] classes) {
        double chance = sum(
                classes,
                c -> dispersion(c) * (asking[c] + (books.due[c] > 0 ? lost(c) * books.shown[c] / books.due[c] : 0))
                        + asking[c] * asking[c] * toCome.of(c).traits().lumpiness());
        return Math.sqrt(chance
                + toCome.commonLumpiness() * square(sum(classes, c -> asking[c]))
                + square(LOSS_CV * sum(classes, this::lost)));
    }

    /** The revenue of all classes, if those who are still to book pay other fares. */
    public double revenueAt(IntToDoubleFunction fares) {
        return IntStream.range(0, staying.length)
                .mapToDouble(c -> staying[c] * books.paid[c] + coming[c] * fares.applyAsDouble(c))
                .sum();
    }

    /** The figures of a class, wherever its units are served. */
    public Figures of(int c) {
        return figures(new int[] {c}, model.upgrades().sum(c, model::capacity), units(c));
    }

    public Figures all() {
        int[] all = IntStream.range(0, staying.length).toArray();
        double room = sum(all, model::capacity);
        boolean oneFamily = IntStream.range(0, model.upgrades().poolIds().size())
                .anyMatch(pool -> model.upgrades().members(pool).length == all.length);
        return figures(all, room, sum(all, c -> oneFamily ? wanted[c] : units(c)));
    }

    /** The range lies around {@code middle}, and ends where there is no more room. */
    private Figures figures(int[] classes, double room, double middle) {
        double mean = sum(classes, this::units);
        double reach = REACH * deviation(classes);
        Interval units = new Interval(
                mean,
                Math.min(mean, Math.max(0, Math.rint(middle - reach))),
                Math.max(mean, Math.min(room, Math.rint(middle + reach))));
        double toEarn = sum(classes, c -> coming[c] * toCome.of(c).traits().fare());
        double revenue = toEarn + sum(classes, c -> staying[c] * books.paid[c]);
        double fare = mean > 0 ? revenue / mean : 0;
        double singly = sum(classes, c -> dispersion(c) * (coming[c] + lost(c)) * square(fareSpread(c)));
        double together = FARE_LEVEL_SHARE * sum(classes, c -> coming[c] * fareSpread(c));
        double byFares = REACH * Math.sqrt(square(together) + singly);
        return new Figures(
                units,
                new Interval(
                        revenue,
                        Math.max(0, revenue - Math.hypot(byFares, fare * (mean - units.low()))),
                        revenue + Math.hypot(byFares, fare * (units.high() - mean))),
                mean < LEAST_UNITS ? null : around(fare, byFares / Math.max(mean, Math.sqrt(mean))),
                sum(classes, this::lost));
    }

    /** The deviation of the fare of one unit. */
    private double fareSpread(int c) {
        ClassForecast.Traits traits = toCome.of(c).traits();
        return traits.fareCv() * traits.fare();
    }

    private static Interval around(double mean, double reach) {
        return new Interval(mean, Math.max(0, mean - reach), mean + reach);
    }

    private static double sum(int[] classes, IntToDoubleFunction figure) {
        double sum = 0;
        for (int c : classes) {
            sum += figure.applyAsDouble(c);
        }
        return sum;
    }

    private static double square(double value) {
        return value * value;
    }
}
