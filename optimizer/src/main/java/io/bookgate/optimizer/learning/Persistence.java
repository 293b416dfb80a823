package io.bookgate.optimizer.learning;

import static io.bookgate.optimizer.learning.Overdispersion.NEIGHBOURS;

import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.Pace;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates whether a period that books fast goes on doing so. A period's lead is its demand relative to that of its
 * neighbours in time, and persistence is the slope of late leads on early leads. It may be negative: in the history of
 * a hotel that fills up, early bookings mean fewer late ones.
 *
 * <p>A slope that is not significant is replaced by 0 if the early leads are clearly more than noise. If there are no
 * leads to measure, it is replaced by 1.
 */
final class Persistence {

    private static final int LEAST_PERIODS = 8;

    /** The threshold of significance, in standard errors. */
    private static final double SIGNIFICANT = 2.5;

    /** Leads share their neighbours, so this many are worth one that is independent: 1 + 2 Σ autocorrelation². */
    private static final double OVERLAP = 1.45;

    /** A period is left out if either half of its sale expects fewer units than this. */
    private static final double FEW = 3;

    /** No single period may decide, so a lead counts up to this many times the usual demand. */
    private static final double MOST_LEAD = 2;

    /** One period's units by span, and those that were expected. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Curves(double[] seen, double[] expected) {}

    private Persistence() {}

    /** Takes periods in time order, and the variance of a count over its mean. */
    static Pace of(List<Curves> all, double dispersion) {
        int split = middle(all);
        List<Curves> periods = all.stream()
                .filter(period ->
                        sum(period.expected(), split, true) >= FEW && sum(period.expected(), split, false) >= FEW)
                .toList();
        if (periods.size() < LEAST_PERIODS) {
            return Pace.LASTING;
        }
        double[] early = leads(periods, split, true);
        double[] late = leads(periods, split, false);
        double together = Sums.dot(early, late);
        double correlation = together / Math.sqrt(Sums.dot(early, early) * Sums.dot(late, late));
        double freedom = periods.size() / OVERLAP - 2;
        double noise = periods.stream()
                        .mapToDouble(period -> dispersion / sum(period.expected(), split, true))
                        .sum()
                * (1 + 0.5 / NEIGHBOURS);
        double beyondNoise = Sums.dot(early, early) - noise;
        if (correlation * correlation * freedom > SIGNIFICANT * SIGNIFICANT * (1 - correlation * correlation)) {
            return new Pace(together / Math.max(Math.abs(together), beyondNoise));
        }
        return beyondNoise > SIGNIFICANT * noise * Math.sqrt(2 / freedom) ? Pace.PASSING : Pace.LASTING;
    }

    /** The first span of the earlier half of demand. */
    private static int middle(List<Curves> periods) {
        double half = periods.stream()
                        .mapToDouble(period -> Sums.of(period.expected()))
                        .sum()
                / 2;
        int split = 0;
        for (double late = 0; late < half && split < Spans.COUNT; split++) {
            int span = split;
            late += periods.stream()
                    .mapToDouble(period -> period.expected()[span])
                    .sum();
        }
        return split;
    }

    private static double[] leads(List<Curves> periods, int split, boolean early) {
        double[] ratios = periods.stream()
                .mapToDouble(period -> sum(period.seen(), split, early) / sum(period.expected(), split, early))
                .toArray();
        double[] leads = new double[ratios.length];
        for (int j = 0; j < leads.length; j++) {
            int from = Math.max(0, j - NEIGHBOURS);
            int to = Math.min(ratios.length, j + NEIGHBOURS + 1);
            double around = Arrays.stream(ratios, from, to).sum();
            double others = (around - ratios[j]) / (to - from - 1);
            leads[j] = around > 0 ? Math.min(MOST_LEAD, (ratios[j] - others) * (to - from) / around) : 0;
        }
        return leads;
    }

    private static double sum(double[] bySpan, int split, boolean early) {
        return Arrays.stream(bySpan, early ? split : 0, early ? bySpan.length : split)
                .sum();
    }
}
