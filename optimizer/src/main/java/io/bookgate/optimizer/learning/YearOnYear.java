package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the last year's periods compare with the same times of the year before: in the load that stays on the books, in
 * the fare per unit, and in how early it is booked.
 */
final class YearOnYear {
    /** An interval's timing is trusted once it holds more than this share of all demand. */
    private static final double TIMING_PRIOR = 0.02;

    /**
     * The variance that is assumed until years can be compared: the demand still to come differs from last year's by
     * over a third. It varies more than total demand does, because customers book earlier in one year than in the next.
     */
    private static final double USUAL_DRIFT = 0.15;

    /** {@link #USUAL_DRIFT} counts as this many weeks of evidence. */
    private static final double DRIFT_PRIOR_WEEKS = 6;

    static final YearOnYear NONE = new YearOnYear(1, 1, 1, new double[Spans.COUNT], USUAL_DRIFT);
    /** A period at least this many days older than another belongs to an earlier year. */
    static final int EARLIER_YEAR = 183;

    /** Until this many weeks can be compared, growth gets only part of its weight. */
    private static final double PRIOR_WEEKS = 3;
    /** Growth is wanted for periods that are still far off, so its memory is chosen by forecasts this far ahead. */
    private static final int LEAD_WEEKS = 6;

    /**
     * Beyond {@link #LEAD_WEEKS}, the gap between recent growth and the whole year's growth halves every this many
     * weeks.
     */
    private static final double HALF_LIFE_WEEKS = 6;

    /** The weekly discount for changes in fares and timing, which gives a memory of about a quarter. */
    private static final double WEEKLY_DISCOUNT = 0.95;

    // The indexes into a period's array of totals. Load is in units of one resource.
    private static final int KEPT = 0;
    private static final int EXPECTED = 1;
    private static final int PAID = 2;
    private static final int PAID_FOR = 3;
    private static final int CURVE = 4;

    private final double volume;
    private final double volumeOfYear;
    private final double fares;
    /** By span, the logarithm of the change in its share of demand. */
    private final double[] timing;

    private final double drift;

    private YearOnYear(double volume, double volumeOfYear, double fares, double[] timing, double drift) {
        this.volumeOfYear = volumeOfYear;
        this.drift = drift;
        this.volume = volume;
        this.fares = fares;
        this.timing = timing;
    }

    /**
     * Compares days, given in date order, with the same time a year before. {@code dispersion} is the variance of a
     * count over its mean.
     */
    static YearOnYear of(
            NetworkModel model, List<List<Observation>> days, Seasonality year, Estimate usual, double dispersion) {
        List<Observation> periods = days.stream().map(day -> day.get(0)).toList();
        double[][] totals = new double[days.size()][CURVE + Spans.COUNT];
        for (int j = 0; j < totals.length; j++) {
            for (Observation period : days.get(j)) {
                Sums.add(totals[j], 1, totals(model, period, usual));
            }
        }
        long today = periods.get(periods.size() - 1).day();
        double[] kept = new double[52];
        double[] due = new double[52];
        double[] late = new double[kept.length];
        double[] lateDue = new double[kept.length];
        double[] now = new double[CURVE + Spans.COUNT];
        double[] then = new double[now.length];
        for (int j = 0; j < totals.length; j++) {
            int age = (int) ((today - periods.get(j).day()) / 7);
            double[] before = age < kept.length ? yearBefore(periods, totals, j, year) : new double[now.length];
            if (before[KEPT] > 0 && before[EXPECTED] > 0) {
                kept[kept.length - 1 - age] += totals[j][KEPT];
                due[kept.length - 1 - age] += totals[j][EXPECTED] * before[KEPT] / before[EXPECTED];
                int half = lateHalf(before);
                late[age] += Arrays.stream(totals[j], CURVE, half).sum();
                lateDue[age] += Arrays.stream(before, CURVE, half).sum() * totals[j][EXPECTED] / before[EXPECTED];
                double weight = Math.pow(WEEKLY_DISCOUNT, age);
                for (int i = PAID; before[PAID_FOR] > 0 && i < now.length; i++) {
                    now[i] += weight * totals[j][i];
                    then[i] += weight * before[i] * totals[j][PAID_FOR] / before[PAID_FOR];
                }
            }
        }
        double weeks = (double) Arrays.stream(due).filter(load -> load > 0).count();
        double belief = weeks / (weeks + PRIOR_WEEKS);
        double volume = Discounting.level(kept, due, Discounting.ofLevel(kept, due, LEAD_WEEKS));
        double fares = now[PAID] > 0 && then[PAID] > 0 ? now[PAID] / then[PAID] : 1;
        double load = IntStream.range(0, model.classes())
                        .mapToDouble(c -> usual.mean[c] * load(model, c) * load(model, c))
                        .sum()
                / IntStream.range(0, model.classes())
                        .mapToDouble(c -> usual.mean[c] * load(model, c))
                        .sum();
        return new YearOnYear(
                Math.pow(volume, belief),
                Math.pow(Discounting.level(kept, due, 1), belief),
                Math.pow(fares, belief),
                timing(now, then, belief),
                drift(late, lateDue, Math.pow(volume, belief), dispersion * load));
    }

    /** Where the later half of the demand ends among a period's totals. */
    private static int lateHalf(double[] totals) {
        int end = CURVE;
        for (double left = Arrays.stream(totals, CURVE, totals.length).sum() / 2;
                left > 0 && end < totals.length;
                end++) {
            left -= totals[end];
        }
        return end;
    }

    /**
     * Estimates {@link #drift()} from each week's late load. {@code noise} is the variance of a load over its mean that
     * chance alone explains.
     */
    private static double drift(double[] late, double[] lastYear, double growth, double noise) {
        double beyondChance = DRIFT_PRIOR_WEEKS * USUAL_DRIFT;
        double weeks = DRIFT_PRIOR_WEEKS;
        for (int week = 0; week < late.length; week++) {
            double due = growth * lastYear[week];
            if (due > noise) {
                beyondChance += Math.min(1, Math.pow(late[week] / due - 1, 2)) - noise / due;
                weeks++;
            }
        }
        return Math.max(0, beyondChance / weeks);
    }

    /**
     * The variance of the later half of a week's demand around a forecast from last year's, relative to that forecast.
     */
    double drift() {
        return drift;
    }

    /** Each span is taken with its two neighbours on either side, since one alone is noisy. */
    private static double[] timing(double[] now, double[] then, double belief) {
        double prior = 1 + TIMING_PRIOR * now[PAID_FOR];
        double[] timing = new double[Spans.COUNT];
        for (int span = 0; span < timing.length; span++) {
            double seen = prior;
            double due = prior;
            for (int near = Math.max(0, span - 2); near < Math.min(timing.length, span + 3); near++) {
                seen += now[CURVE + near];
                due += then[CURVE + near];
            }
            timing[span] = belief * Math.log(seen / due);
        }
        return timing;
    }

    private static double[] totals(NetworkModel model, Observation period, Estimate usual) {
        double[] totals = new double[CURVE + Spans.COUNT];
        double[] stays = Arrays.stream(usual.cancelled).map(share -> 1 - share).toArray();
        for (Observation.Entry entry : period.entries) {
            double load = load(model, entry.c);
            stays[entry.c] = entry.booked > 0 ? entry.due() / entry.booked : stays[entry.c];
            totals[PAID] += (entry.requests > 0 ? entry.value : 0) * model.fare(entry.c) * model.periods(entry.c);
            totals[PAID_FOR] += entry.units * load;
            for (int span = 0; span < entry.askedCurve.length; span++) {
                totals[CURVE + span] += entry.censored ? 0 : entry.askedCurve[span] * load;
            }
        }
        for (int c = 0; c < stays.length; c++) {
            totals[KEPT] += period.count[c] * stays[c] * load(model, c);
            totals[EXPECTED] += period.exposure[c] * usual.mean[c] * load(model, c);
        }
        return totals;
    }

    private static double load(NetworkModel model, int c) {
        return model.routes(c)[0].length() * model.periods(c) * model.chargeable(c);
    }

    /** The totals around the same week of the year before, if both sides of it were seen. */
    private static double[] yearBefore(List<Observation> periods, double[][] totals, int j, Seasonality year) {
        double[] sums = new double[totals[j].length];
        long day = periods.get(j).day();
        for (int k = 0; day - periods.get(0).day() >= 364 + 7 * year.width() && k < j; k++) {
            long apart = day - periods.get(k).day();
            double weight =
                    year.weight(periods.get(j).slot.week(), periods.get(k).slot.week());
            for (int i = 0; weight > 0 && apart >= EARLIER_YEAR && apart < 365 + EARLIER_YEAR && i < sums.length; i++) {
                sums[i] += weight * totals[k][i];
            }
        }
        return sums;
    }

    /**
     * The ratio of this year's load to last year's. It is that of the latest weeks for periods that are near, and moves
     * towards that of the whole year for periods further ahead.
     */
    double volume(double weeksAhead) {
        double lasts = Math.pow(0.5, Math.max(0, weeksAhead - LEAD_WEEKS) / HALF_LIFE_WEEKS);
        return volumeOfYear * Math.pow(volume / volumeOfYear, lasts);
    }

    /** The ratio of this year's fares to last year's. */
    double fares() {
        return fares;
    }

    /** Booking curves, by class, as they would be this many years on. */
    double[][] shift(double[][] shares, double years) {
        double[] factors =
                Arrays.stream(timing).map(change -> Math.exp(years * change)).toArray();
        double[][] shifted = new double[shares.length][];
        for (int c = 0; c < shares.length; c++) {
            double[] curve = shares[c].clone();
            Arrays.setAll(curve, span -> curve[span] * factors[span]);
            double sum = Sums.of(curve);
            Arrays.setAll(curve, span -> curve[span] / sum);
            shifted[c] = curve;
        }
        return shifted;
    }
}
