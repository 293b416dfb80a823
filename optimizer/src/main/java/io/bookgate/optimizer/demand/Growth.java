package io.bookgate.optimizer.demand;

import io.bookgate.optimizer.model.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * How recent periods compare with the same time of the year before.
 *
 * @param volume the ratio of units asked for
 * @param fares the ratio of what one unit of one resource fetched
 */
record Growth(double volume, double fares) {
    /** A period at least this many days older than another belongs to an earlier year. */
    static final int EARLIER_YEAR = 183;

    /** Until this many weeks can be compared, growth is only partly believed. */
    private static final double PRIOR_WEEKS = 3;

    private static final double FARE_DISCOUNT_PER_WEEK = 0.93;

    /** Compares the last year's periods with their forerunners. The periods are in date order. */
    static Growth of(Model model, List<Observation> periods, Rhythm year, double[] means) {
        int n = periods.size();
        double[][] totals = new double[n][];
        for (int j = 0; j < n; j++) {
            totals[j] = totals(model, periods.get(j), means);
        }
        long today = periods.get(n - 1).day();
        List<double[]> pairs = new ArrayList<>();
        long first = today;
        double paid = 0;
        double paidBefore = 0;
        for (int j = 0; j < n; j++) {
            Observation period = periods.get(j);
            double[] before = today - period.day() < 365 ? yearBefore(periods, totals, j, year) : new double[4];
            if (before[0] > 0 && before[1] > 0) {
                first = Math.min(first, period.day());
                pairs.add(new double[] {totals[j][0], totals[j][1] * before[0] / before[1]});
                double weight = Math.pow(FARE_DISCOUNT_PER_WEEK, (today - period.day()) / 7.0);
                if (before[2] > 0 && totals[j][2] > 0) {
                    paid += weight * totals[j][2];
                    paidBefore += weight * totals[j][3] * before[2] / before[3];
                }
            }
        }
        double weeks = pairs.isEmpty() ? 0 : (today - first) / 7.0 + 1;
        double belief = weeks / (weeks + PRIOR_WEEKS);
        double volume = Memory.level(
                pairs.stream().mapToDouble(pair -> pair[0]).toArray(),
                pairs.stream().mapToDouble(pair -> pair[1]).toArray(),
                1);
        return new Growth(Math.pow(volume, belief), paidBefore > 0 ? Math.pow(paid / paidBefore, belief) : 1);
    }

    /** Units asked for, units expected, fares asked for, and the resources that those fares would take. */
    private static double[] totals(Model model, Observation period, double[] means) {
        double[] totals = {period.total(), period.expected(means), 0, 0};
        for (Observation.Entry entry : period.entries) {
            totals[2] += entry.value * model.fare(entry.c);
            totals[3] += entry.units * model.routes(entry.c)[0].length * model.chargeable(entry.c);
        }
        return totals;
    }

    /** The totals around the same week of the year before, if both sides of it were seen. */
    private static double[] yearBefore(List<Observation> periods, double[][] totals, int j, Rhythm year) {
        double[] sums = new double[4];
        long day = periods.get(j).day();
        for (int k = 0; day - periods.get(0).day() >= 364 + 7 * year.width() && k < j; k++) {
            long apart = day - periods.get(k).day();
            double weight =
                    year.weight(periods.get(j).slot.week(), periods.get(k).slot.week());
            for (int i = 0; apart >= EARLIER_YEAR && apart < 365 + EARLIER_YEAR && i < sums.length; i++) {
                sums[i] += weight * totals[k][i];
            }
        }
        return sums;
    }
}
