package io.bookgate.optimizer.learning;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the fares that requests state vary from week to week, and by weekday. A seller's prices change more sharply than
 * its demand, and a few sales are enough to measure them. So fares have a calendar of their own, which is divided out
 * of the history.
 */
final class FareCalendar {
    private static final int WEEK = 7;

    /** The weeks', the classes' and the weekdays' factors are fitted in turn, and hardly move after this many turns. */
    private static final int ROUNDS = 3;

    /** A weekday's factor gets half weight once it has so many units. */
    private static final double WEEKDAY_PRIOR = 30;

    /** A week's level is smoothed towards that of the weeks around it, which count as this many units. */
    private static final double NEIGHBOURS_PRIOR = 20;

    /** A neighbouring week's weight is multiplied by this for each further week of distance. */
    private static final double NEARNESS = 0.4;

    /** How much a year counts beside the one after it, once growth has been allowed for. */
    private static final double YEARLY_DISCOUNT = 0.5;

    /** The weekly discount in measuring growth, which gives a memory of about half a year. */
    private static final double WEEKLY_DISCOUNT = 0.96;

    /** Until this many weeks can be compared, growth gets only part of its weight. */
    private static final double PRIOR_WEEKS = 3;

    /** Growth is measured over one year, and is extrapolated for at most this many years. */
    private static final double MOST_YEARS_OF_GROWTH = 2.5;

    private static final int FIRST_WEEKS = 8;

    private final NetworkModel model;

    /** The fare level of each week, keyed by its number counted from the year 0. */
    private final NavigableMap<Integer, Ratio> weeks = new TreeMap<>();

    /**
     * By weekday and length. Classes that take as many periods share a factor, since their runs cover the same days.
     */
    private final Ratio[] weekdays =
            Stream.generate(Ratio::new).limit(WEEK * WEEK).toArray(Ratio[]::new);

    private final Ratio[] classes;
    private final double growth;

    private record Sale(Observation.Entry entry, List<Ratio> factors) {}

    private static final class Ratio {
        double factor = 1;
        double paid;
        double due;
        double units;
    }

    /**
     * Fits a calendar to dated periods, and divides their fares by it. Returns null if they do not give their fares by
     * time.
     */
    static @Nullable FareCalendar takeOut(NetworkModel model, List<Observation> periods) {
        boolean given = periods.stream()
                .flatMap(period -> period.entries.stream())
                .anyMatch(entry -> Sums.of(entry.paidCurve) > 0);
        return given ? new FareCalendar(model, periods) : null;
    }

    private FareCalendar(NetworkModel model, List<Observation> periods) {
        this.model = model;
        classes = Stream.generate(Ratio::new).limit(model.classes()).toArray(Ratio[]::new);
        List<Sale> sales = new ArrayList<>();
        for (Observation period : periods) {
            for (Observation.Entry entry : period.entries) {
                if (entry.requests > 0 && entry.value > 0) {
                    Ratio week = weeks.computeIfAbsent(week(period.slot, period.day()), unused -> new Ratio());
                    sales.add(new Sale(entry, List.of(week, classes[entry.c], weekday(period.slot, entry.c))));
                }
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            fit(sales, 1, 0);
            fit(sales, 0, 0);
            fit(sales, 2, WEEKDAY_PRIOR);
        }
        Map<Ratio, Double> smooth = new HashMap<>();
        weeks.forEach((week, own) -> smooth.put(own, smoothed(week)));
        smooth.forEach((own, factor) -> own.factor = factor);
        sales.forEach(sale -> sale.entry.divideFares(sale.factors.get(0).factor * sale.factors.get(2).factor));
        growth = growth();
    }

    private static int week(CalendarSlot slot, long day) {
        return LocalDate.ofEpochDay(day).getYear() * CalendarSlot.WEEKS + slot.week();
    }

    private Ratio weekday(CalendarSlot slot, int c) {
        return weekdays[WEEK * slot.weekday() + (int) Math.min(WEEK, model.periods(c)) - 1];
    }

    /** Fits one kind of factor with the others held fixed. A unit counts once for each of its periods. */
    private void fit(List<Sale> sales, int kind, double prior) {
        Set<Ratio> all = new HashSet<>();
        for (Sale sale : sales) {
            Ratio own = sale.factors.get(kind);
            if (all.add(own)) {
                own.paid = 0;
                own.due = 0;
                own.units = 0;
            }
            double periods = Math.min(WEEK, model.periods(sale.entry.c));
            own.units += sale.entry.units;
            own.paid += periods * sale.entry.value;
            own.due += periods
                    * sale.entry.units
                    * sale.factors.get((kind + 1) % 3).factor
                    * sale.factors.get((kind + 2) % 3).factor;
        }
        all.forEach(own -> own.factor = (own.units * own.paid / own.due + prior) / (own.units + prior));
    }

    /** The level of any week, from its own sales and those of the nearest weeks that had some. */
    private double smoothed(int week) {
        Ratio own = requireNonNullElse(weeks.get(week), new Ratio());
        int nearest = weeks.keySet().stream()
                .filter(other -> other != week)
                .mapToInt(other -> Math.abs(other - week))
                .min()
                .orElse(0);
        double sum = 0;
        double weights = 0;
        for (Map.Entry<Integer, Ratio> other : weeks.entrySet()) {
            int apart = Math.abs(other.getKey() - week);
            double weight = apart == 0 ? 0 : other.getValue().units * Math.pow(NEARNESS, apart - nearest);
            sum += weight * other.getValue().factor;
            weights += weight;
        }
        return weights == 0
                ? own.factor
                : (own.units * own.factor + NEIGHBOURS_PRIOR * sum / weights) / (own.units + NEIGHBOURS_PRIOR);
    }

    /** The ratio of the latest weeks' fares to those of the same weeks a year before. */
    private double growth() {
        double now = 0;
        double then = 0;
        double compared = 0;
        for (Map.Entry<Integer, Ratio> week : weeks.entrySet()) {
            Ratio before = weeks.get(week.getKey() - CalendarSlot.WEEKS);
            if (before != null) {
                double weight = Math.min(week.getValue().units, before.units)
                        * Math.pow(WEEKLY_DISCOUNT, weeks.lastKey() - week.getKey());
                now += weight * week.getValue().factor;
                then += weight * before.factor;
                compared++;
            }
        }
        return then > 0 ? Math.pow(now / then, compared / (compared + PRIOR_WEEKS)) : 1;
    }

    /**
     * The share by which a slot's {@link #level} lies below the highest level of the same week in earlier years. If no
     * earlier year has that week, it is compared with the first weeks of the history.
     */
    double fallen(CalendarSlot slot, long day) {
        double highest = slot.week() == CalendarSlot.ANY
                ? 0
                : IntStream.iterate(
                                week(slot, day) - CalendarSlot.WEEKS,
                                then -> then >= weeks.firstKey(),
                                then -> then - CalendarSlot.WEEKS)
                        .mapToDouble(then -> weeks.containsKey(then) ? weeks.get(then).factor : 0)
                        .max()
                        .orElse(0);
        double first = weeks.values().stream()
                .limit(FIRST_WEEKS)
                .mapToDouble(week -> week.factor)
                .average()
                .orElse(1);
        return Math.max(0, 1 - level(slot, day) / (highest > 0 ? highest : first));
    }

    /** By class, the usual fare of a period that was fitted, or of a later one. */
    double[] usual(Observation period) {
        Ratio known = weeks.get(week(period.slot, period.day()));
        double level = known != null ? known.factor : level(period.slot, period.day());
        return IntStream.range(0, classes.length)
                .mapToDouble(c -> model.fare(c) * classes[c].factor * factor(period.slot, c) * level)
                .toArray();
    }

    /** What a class's fares are multiplied by on a slot's weekday. */
    double factor(CalendarSlot slot, int c) {
        return slot.weekday() == CalendarSlot.ANY ? 1 : weekday(slot, c).factor;
    }

    /**
     * What the fares of all classes are multiplied by in a slot's week, whose next period is on the given day. For a
     * slot with no week, it is the level of the latest weeks.
     */
    double level(CalendarSlot slot, long day) {
        int wanted = slot.week() == CalendarSlot.ANY ? weeks.lastKey() + 1 : week(slot, day);
        double sum = 0;
        double weights = 0;
        for (int years = 1;
                slot.week() != CalendarSlot.ANY && wanted - years * CalendarSlot.WEEKS >= weeks.firstKey();
                years++) {
            int then = wanted - years * CalendarSlot.WEEKS;
            if (then <= weeks.lastKey()) {
                Ratio known = weeks.get(then);
                double weight = Math.pow(YEARLY_DISCOUNT, years);
                sum += weight
                        * (known != null ? known.factor : smoothed(then))
                        * Math.pow(growth, Math.min(MOST_YEARS_OF_GROWTH, years));
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : smoothed(weeks.lastKey() + 1);
    }
}
