package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.optimizer.forecast.PublishedForecast;
import io.bookgate.optimizer.pricing.RateCurve;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.PricedDemand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A Poisson regression of the bookings on the rate that was on sale, by first day and interval of time left. The time
 * left, the weekday and the week of the year explain what they can. Each year, week and day also has a level of its
 * own, so a rate that was raised because a day was busy does not look like the cause of its bookings.
 */
final class RateRegression {
    /** The prior standard deviation of the assumed curve's log odds. */
    private static final double PRIOR_DEVIATION = 0.6;

    /** How far the odds may follow the season, for each unit of the logarithm of its demand. */
    private static final double BY_SEASON = 0.9;

    /**
     * The prior standard deviations of log demand: for a year, a week and a day, and from one week of the year to the
     * next.
     */
    private static final double YEARS = 0.07;

    private static final double WEEKS = 0.15;
    private static final double DAYS = 0.12;
    private static final double SEASON_STEP = 0.15;
    private static final double FREE = 3;

    /** The demand at a time of year is averaged over this many weeks on each side. */
    private static final int SEASON_REACH = 3;

    private static final double LEAST_DAILY = 1e-6;
    private static final int MOST_ROUNDS = 25;
    private static final double SETTLED = 0.005;

    /** Where each kind of parameter begins. Those of the odds and their season come first, then the spans'. */
    private static final int SPANS = 2;

    private final int weekdays;
    private final int seasons;
    private final int years;
    private final int weeks;
    private final RateHistory history;
    private final long latest;
    private final double[] busy;
    private final double[] prior;
    private final double[] parameters;
    private double deviation = PRIOR_DEVIATION;

    /** The variance of a count over its mean. Parties and tours raise it. */
    private double dispersion = 1;

    RateRegression(RateHistory history) {
        this.history = history;
        latest = history.days.isEmpty()
                ? 0
                : history.days.get(history.days.size() - 1).period.day();
        int age = history.days.isEmpty() ? 0 : age(history.days.get(0));
        weekdays = SPANS + history.spans();
        seasons = weekdays + 7;
        years = seasons + CalendarSlot.WEEKS;
        weeks = years + age / CalendarSlot.WEEKS + 1;
        busy = busy(history.reference);
        prior = new double[weeks + age + 1];
        prior[0] = RateCurve.ASSUMED.odds();
        // A span in which there never was room starts with the daily demand of the span before it.
        double daily = LEAST_DAILY;
        for (int span = history.spans() - 1; span >= 0; span--) {
            int own = span;
            double units =
                    history.days.stream().mapToDouble(day -> day.units[own]).sum();
            double open =
                    history.days.stream().mapToDouble(day -> day.open[own]).sum();
            daily = Math.max(LEAST_DAILY, (units / history.days(span) + daily) / (open + 1));
            prior[SPANS + span] = Math.log(daily * history.days(span));
        }
        parameters = prior.clone();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (improve() < SETTLED) {
                break;
            }
        }
    }

    /** A day's age in whole weeks, capped at the length of the longest history. */
    private int age(RateHistory.Day day) {
        return (int) Math.min(Bounds.HISTORY_PERIODS, latest - day.period.day()) / 7;
    }

    /** By week of the year, the logarithm of its demand over that of an average day. */
    private static double[] busy(List<Observation> periods) {
        double[] units = new double[CalendarSlot.WEEKS];
        double[] days = new double[units.length];
        for (Observation period : periods) {
            for (int apart = -SEASON_REACH; apart <= SEASON_REACH; apart++) {
                int week = Math.floorMod(period.slot.week() + apart, units.length);
                units[week] += period.total();
                days[week]++;
            }
        }
        double mean = Sums.of(units) / Sums.of(days);
        return IntStream.range(0, units.length)
                .mapToDouble(week -> units[week] > 0 ? Math.log((units[week] + 7 * mean) / (days[week] + 7) / mean) : 0)
                .toArray();
    }

    /** One step of Fisher scoring. It gives the largest change. */
    private double improve() {
        int size = parameters.length;
        DMatrixRMaj information = new DMatrixRMaj(size, size);
        DMatrixRMaj score = new DMatrixRMaj(size, 1);
        double[] misfit = new double[2];
        history.days.forEach(day -> add(day, information, score, misfit));
        addPrior(information, score);
        dispersion = Math.max(1, Sums.rate(misfit[0], misfit[1]));

        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(size);
        if (!solver.setA(information)) {
            return 0;
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        solver.solve(score, step);
        double largest = CommonOps_DDRM.elementMaxAbs(step);
        Sums.add(parameters, 1 / Math.max(1, largest), step.data);
        DMatrixRMaj first = new DMatrixRMaj(size, 1);
        first.set(0, 1);
        solver.solve(first, step);
        deviation = Math.sqrt(step.get(0));
        return largest;
    }

    /**
     * Adds one day to the information and the score. The day's own level is a gamma variable, and is integrated out.
     */
    private void add(RateHistory.Day day, DMatrixRMaj information, DMatrixRMaj score, double[] misfit) {
        RateCurve curve = curve(day.period.slot.week());
        double[] means = means(day);
        double[] shared = new double[parameters.length];
        int[] levels = levels(day);
        for (int span = 0; span < means.length; span++) {
            double slope = curve.byOdds(Math.exp(day.logRates[span]));
            int[] at = {0, 1, SPANS + span, levels[0], levels[1], levels[2], levels[3]};
            double[] by = {slope, slope * busy[day.period.slot.week()], 1, 1, 1, 1, 1};
            double mean = means[span] / dispersion;
            for (int i = 0; i < at.length; i++) {
                score.add(at[i], 0, (day.units[span] / dispersion - mean) * by[i]);
                shared[at[i]] += mean * by[i];
                for (int j = 0; j < at.length; j++) {
                    information.add(at[i], at[j], mean * by[i] * by[j]);
                }
            }
            misfit[0] += Math.pow(day.units[span] - means[span], 2);
            misfit[1] += means[span];
        }
        double known = Sums.of(day.units) / dispersion + 1 / (DAYS * DAYS);
        int[] used = IntStream.concat(IntStream.range(0, weekdays), Arrays.stream(levels))
                .toArray();
        for (int i : used) {
            for (int j : used) {
                information.add(i, j, -shared[i] * shared[j] / known);
            }
        }
    }

    private void addPrior(DMatrixRMaj information, DMatrixRMaj score) {
        for (int i = 0; i < parameters.length; i++) {
            double spread =
                    i == 0 ? PRIOR_DEVIATION : i == 1 ? BY_SEASON : i < years ? FREE : i < weeks ? YEARS : WEEKS;
            information.add(i, i, 1 / (spread * spread));
            score.add(i, 0, (prior[i] - parameters[i]) / (spread * spread));
        }
        double pull = 1 / (SEASON_STEP * SEASON_STEP);
        for (int week = 0; week < CalendarSlot.WEEKS; week++) {
            int own = seasons + week;
            for (int side : new int[] {-1, 1}) {
                int other = seasons + Math.floorMod(week + side, CalendarSlot.WEEKS);
                information.add(own, own, pull);
                information.add(own, other, -pull);
                score.add(own, 0, pull * (parameters[other] - parameters[own]));
            }
        }
    }

    private int[] levels(RateHistory.Day day) {
        CalendarSlot slot = day.period.slot;
        return new int[] {
            weekdays + slot.weekday(), seasons + slot.week(), years + age(day) / CalendarSlot.WEEKS, weeks + age(day)
        };
    }

    /** By span, the units that a day is fitted to have been asked for while it had room. */
    private double[] means(RateHistory.Day day) {
        double[] means = unowned(day);
        double own = ownLevel(day, means);
        Arrays.setAll(means, span -> own * means[span]);
        return means;
    }

    private double[] unowned(RateHistory.Day day) {
        RateCurve curve = curve(day.period.slot.week());
        double level = level(day);
        return IntStream.range(0, history.spans())
                .mapToDouble(span -> day.open[span]
                        * Math.exp(level + parameters[SPANS + span])
                        * curve.demand(Math.exp(day.logRates[span])))
                .toArray();
    }

    private double level(RateHistory.Day day) {
        return Arrays.stream(levels(day)).mapToDouble(i -> parameters[i]).sum();
    }

    private double ownLevel(RateHistory.Day day, double[] means) {
        double believed = dispersion / (DAYS * DAYS);
        return (Sums.of(day.units) + believed) / (Sums.of(means) + believed);
    }

    /** The units that a day would have been asked for at its usual rates, with room for all. */
    double demand(RateHistory.Day day) {
        return ownLevel(day, unowned(day)) * Math.exp(level(day)) * Sums.of(bySpan());
    }

    private double[] bySpan() {
        return Arrays.stream(parameters, SPANS, weekdays).map(Math::exp).toArray();
    }

    /** By span, the share of a day's demand that comes in it. */
    double[] shares() {
        double all = Sums.of(bySpan());
        return Arrays.stream(bySpan()).map(units -> units / all).toArray();
    }

    /** The rate curve of a week of the year, or of {@link CalendarSlot#ANY}. */
    RateCurve curve(int week) {
        return RateCurve.ofOdds(parameters[0] + (week == CalendarSlot.ANY ? 0 : parameters[1] * busy[week]));
    }

    PricedDemand.Response response() {
        double elasticity = curve(CalendarSlot.ANY).elasticity();
        return new PricedDemand.Response(
                PublishedForecast.rounded(elasticity),
                PublishedForecast.rounded(deviation * elasticity * (1 - elasticity / RateCurve.STEEPEST)),
                PublishedForecast.rounded(Math.max(0, 1 - deviation / PRIOR_DEVIATION)),
                history.days.size());
    }
}
