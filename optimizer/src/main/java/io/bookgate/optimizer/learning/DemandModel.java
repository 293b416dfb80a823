package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.Pace;
import io.bookgate.optimizer.forecast.StatedBelief;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The demand model of one season, or of the periods outside all seasons. It has their recent level and mix of classes,
 * and their weekly and yearly patterns.
 */
final class DemandModel {
    /** Growth is measured over one year, and is extrapolated for at most this many years. */
    private static final double MOST_YEARS_OF_GROWTH = 1.5;

    /** How much a period counts for the same time of year, per further year of age. */
    private static final double YEARLY_DISCOUNT = 0.5;

    private final NetworkModel model;
    private final Pooling pooling;
    private final Willingness willingness;
    private final Pace pace;
    private final TimesOfDay times;
    private final List<Observation> periods;
    private final List<List<Observation>> byDay;

    /** By week of the year, the first day on which a period ended in it. */
    private final long[] firstSeen = new long[CalendarSlot.WEEKS];

    private final ForecastAssembler assembler;
    private final Estimate usual;
    private final Estimate recent;
    private final double level;
    /** By weekday and class, demand relative to all days'. */
    private final double @Nullable [][] weekdays;

    private final @Nullable FareCalendar fares;

    /** The {@link CancellationTilt} of these periods. */
    final double tilt;

    private final Map<Integer, TimeOfYear> timesOfYear = new ConcurrentHashMap<>();
    private final @Nullable Seasonality year;
    private final YearOnYear growth;

    /** Fits unconstrained periods in time order, whose times of day have been taken out. It scales their exposures. */
    DemandModel(
            NetworkModel model, Pooling pooling, Willingness willingness, TimesOfDay times, List<Observation> periods) {
        this.times = times;
        this.willingness = willingness;
        this.model = model;
        this.pooling = pooling;
        this.periods = periods;
        Estimate stated = Estimate.stated(model);
        byDay = Observation.byDay(periods);
        boolean dated = periods.stream().allMatch(period -> period.when != null);
        weekdays = dated && Seasonality.differ(periods, period -> period.slot.weekday(), 7)
                ? takeOutWeekdays(stated)
                : null;
        fares = dated ? FareCalendar.takeOut(model, periods) : null;
        tilt = CancellationTilt.takeOut(model, periods);
        List<List<Observation>> solvedTogether =
                model.products().any() ? byDay : periods.stream().map(List::of).toList();
        Overdispersion lumpiness = new Overdispersion(solvedTogether, model.classes());
        double dispersion = lumpiness.dispersion();
        usual = stated.refined(withBelief(discounted(Evidence.SLOW_DISCOUNT)), pooling, dispersion);

        double mixDiscount = Discounting.ofMix(byDay, model.classes());
        Evidence lately = withBelief(discounted(mixDiscount));
        recent = (mixDiscount < 1 ? usual : stated).refined(lately, pooling, dispersion);
        double[] totals = byDay.stream()
                .mapToDouble(day -> day.stream().mapToDouble(Observation::total).sum())
                .toArray();
        double[] expected = byDay.stream()
                .mapToDouble(day -> day.stream()
                        .mapToDouble(period -> period.expected(recent.mean))
                        .sum())
                .toArray();
        double levelDiscount = Discounting.ofLevel(totals, expected, 1);
        level = levelDiscount < mixDiscount ? Discounting.level(totals, expected, levelDiscount) : 1;

        year = dated ? Seasonality.ofYear(periods) : null;
        growth = year == null ? YearOnYear.NONE : YearOnYear.of(model, byDay, year, usual, dispersion);
        Arrays.fill(firstSeen, Integer.MAX_VALUE);
        for (Observation period : dated ? periods : List.<Observation>of()) {
            firstSeen[period.slot.week()] = Math.min(firstSeen[period.slot.week()], period.day());
        }
        assembler = new ForecastAssembler(model, lumpiness, periods);
        pace = Persistence.of(
                solvedTogether.stream()
                        .skip(Math.max(0, solvedTogether.size() - Overdispersion.JUDGED))
                        .filter(together -> together.get(0).timed)
                        .map(this::curves)
                        .toList(),
                dispersion);
    }

    /**
     * The total demand of some periods by span, and what usual periods on the same weekdays would have had with the
     * same classes on sale.
     */
    private Persistence.Curves curves(List<Observation> together) {
        Persistence.Curves curves = new Persistence.Curves(new double[Spans.COUNT], new double[Spans.COUNT]);
        together.forEach(period -> addCurves(period, curves.seen(), curves.expected()));
        return curves;
    }

    private void addCurves(Observation period, double[] seen, double[] expected) {
        for (int c = 0; c < model.classes(); c++) {
            if (period.exposure[c] == 0) {
                continue;
            }
            double mean = usual.mean[c]
                    * times.factor(period.slot, c)
                    * (weekdays == null ? 1 : weekdays[period.slot.weekday()][c]);
            if (model.ladders().includes(c)) {
                int ladder = model.ladders().of(c);
                willingness.market(ladder).addSales(willingness.place(ladder), period, mean, seen, expected);
                continue;
            }
            Observation.Entry entry = period.entry(c);
            for (int span = 0; span < usual.shares[c].length; span++) {
                double open = entry.censored ? Math.max(0, 1 - entry.closedCurve[span]) : 1;
                seen[span] += entry.askedCurve.length > 0 ? entry.askedCurve[span] : 0;
                expected[span] += mean * usual.shares[c][span] * open;
            }
        }
    }

    private Evidence discounted(double discount) {
        return Evidence.discounted(model, periods, discount);
    }

    /**
     * Adds the demand that the network file states to the evidence. With one period of history it counts as one more
     * period. Its weight then falls quickly, so a wrong figure does no lasting harm.
     */
    private Evidence withBelief(Evidence seen) {
        for (int c = 0; c < model.classes(); c++) {
            if (model.bookingClass(c).demand() != null) {
                double weight = 4 / Math.pow(Math.max(1, Math.max(seen.exposure[c], periods.size() / 2.0)) + 1, 2);
                seen.count[c] += weight * StatedBelief.mean(model, c);
                seen.exposure[c] += weight;
            }
        }
        return seen;
    }

    /** Scales exposures by weekday, after which all periods are alike to the other estimators. */
    private double[][] takeOutWeekdays(Estimate stated) {
        Evidence all = discounted(1);
        double[] means = pooling.rates(stated.mean, all.count, all.exposure, 1);
        double[][] relative = new double[7][];
        for (int day = 0; day < relative.length; day++) {
            Evidence own = new Evidence(model, periods, onWeekday(day));
            double[] ownMeans = pooling.rates(means, own.count, own.exposure, 1);
            Arrays.setAll(ownMeans, c -> ownMeans[c] / means[c]);
            relative[day] = ownMeans;
        }
        for (Observation period : periods) {
            Arrays.setAll(period.exposure, c -> period.exposure[c] * relative[period.slot.weekday()][c]);
        }
        return relative;
    }

    private IntToDoubleFunction onWeekday(int day) {
        return j -> periods.get(j).slot.weekday() == day ? 1 : 0;
    }

    /** The part of a period's place in the calendar that its forecast depends on, for a period on the given day. */
    CalendarSlot distinguishes(CalendarSlot slot, long day) {
        boolean seenAYearBefore =
                (year != null || fares != null) && day - firstSeen[slot.week()] >= YearOnYear.EARLIER_YEAR;
        return new CalendarSlot(
                slot.season(),
                seenAYearBefore ? slot.week() : CalendarSlot.ANY,
                weekdays != null || fares != null || times.dependOnWeekday() ? slot.weekday() : CalendarSlot.ANY,
                times.matter() ? slot.minute() : CalendarSlot.ANY);
    }

    /** Whether any period has fallen on this weekday, or too few have passed to tell. */
    boolean runsOn(int weekday) {
        return byDay.size() < 7 || periods.stream().anyMatch(period -> period.slot.weekday() == weekday);
    }

    /** The forecast for a slot that {@link #distinguishes} gave, whose next period is on the given day. */
    Forecast forecast(CalendarSlot slot, long day) {
        Seasonality pattern = year;
        TimeOfYear time = slot.week() == CalendarSlot.ANY || pattern == null
                ? new TimeOfYear(recent, level, 1, period -> 1)
                : timesOfYear.computeIfAbsent(
                        LocalDate.ofEpochDay(day).getYear() * CalendarSlot.WEEKS + slot.week(),
                        unused -> timeOfYear(pattern, slot.week(), day));
        double[] means = new double[model.classes()];
        Arrays.setAll(
                means, c -> time.level * time.estimate.mean[c] * relative(weekdays, slot, c) * times.factor(slot, c));
        FareCalendar calendar = fares;
        double fareLevel = calendar == null ? 1 : calendar.level(slot, day);
        return assembler
                .assemble(
                        time.estimate,
                        means,
                        c -> calendar == null ? time.fares : fareLevel * calendar.factor(slot, c),
                        willing(slot, time.weight, means))
                .withPace(pace)
                .withDoubt(slot.week() == CalendarSlot.ANY ? 0 : growth.drift())
                .withChoices(willingness.choices());
    }

    /** See {@link FareCalendar#fallen}. */
    double faresFallen(CalendarSlot slot, long day) {
        return fares == null ? 0 : fares.fallen(slot, day);
    }

    private static double relative(double @Nullable [][] byWeekday, CalendarSlot slot, int c) {
        return byWeekday == null || slot.weekday() == CalendarSlot.ANY ? 1 : byWeekday[slot.weekday()][c];
    }

    /**
     * The estimate for one week of the year, which all its weekdays share.
     *
     * @param level what the estimate's demand is multiplied by
     * @param fares what the estimate's stated fares are multiplied by
     * @param weight how much a past period counts
     */
    private record TimeOfYear(Estimate estimate, double level, double fares, ToDoubleFunction<Observation> weight) {}

    private TimeOfYear timeOfYear(Seasonality pattern, int week, long day) {
        ToDoubleFunction<Observation> weight = period -> pattern.weight(week, period.slot.week())
                * Math.pow(YEARLY_DISCOUNT, Math.max(0, yearsSince(period, day) - 1));
        double[] weights = periods.stream().mapToDouble(weight).toArray();
        double earlier = 0;
        for (int j = 0; j < weights.length; j++) {
            earlier += yearsSince(periods.get(j), day) * weights[j];
        }
        double yearsBehind = Math.min(MOST_YEARS_OF_GROWTH, earlier / Sums.of(weights));
        // A time of year really does differ from the rest, so its periods get full weight: a dispersion of 1.
        Estimate local = usual.refined(new Evidence(model, periods, j -> weights[j]), pooling, 1);
        local.shares = growth.shift(local.shares, yearsBehind);
        return new TimeOfYear(
                local,
                Math.pow(growth.volume((day - periods.get(periods.size() - 1).day()) / 7.0), yearsBehind),
                Math.pow(growth.fares(), yearsBehind),
                weight);
    }

    private static double yearsSince(Observation period, long day) {
        return (double) Math.round((day - period.day()) / 365.25);
    }

    /** By ladder, rank and span, the units a day that would pay each fare. */
    private double[][][] willing(CalendarSlot slot, ToDoubleFunction<Observation> ofYear, double[] means) {
        ToDoubleFunction<Observation> likeness =
                period -> slot.weekday() == CalendarSlot.ANY || slot.weekday() == period.slot.weekday()
                        ? ofYear.applyAsDouble(period)
                        : 0;
        double[][][] willing = new double[model.ladders().count()][][];
        Arrays.setAll(
                willing,
                ladder -> willingness
                        .market(ladder)
                        .forecast(
                                willingness.place(ladder),
                                byDay,
                                likeness,
                                period -> times.isAt(slot, period),
                                means[model.ladders().classes(ladder)[0]]));
        return willing;
    }
}
