package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.Arrays;

/** How the fares that requests state vary with the time left. */
final class StatedFares {
    /** A span's level gets half weight once it and its neighbours have so many units. */
    private static final double SPAN_PRIOR = 30;

    private StatedFares() {}

    /** By span, what was paid then over what the same classes paid in all; empty if no fare is known by time. */
    static double[] levels(NetworkModel model, Evidence seen) {
        int spans = Spans.within(model.network().horizonDays());
        double[] paid = new double[spans];
        double[] usual = new double[spans];
        double units = 0;
        for (int c = 0; c < model.classes(); c++) {
            double own = Sums.of(seen.paidFor[c]);
            if (own > 0) {
                double money = model.fare(c) * model.periods(c);
                Sums.add(paid, money, seen.paid[c]);
                Sums.add(usual, money * Sums.of(seen.paid[c]) / own, seen.paidFor[c]);
                units += own;
            }
        }
        if (Sums.of(usual) == 0) {
            return new double[0];
        }
        double prior = SPAN_PRIOR * Sums.of(usual) / units;
        double[] levels = new double[spans];
        Arrays.setAll(levels, span -> (around(paid, span) + prior) / (around(usual, span) + prior));
        return levels;
    }

    /** A span counts with half of each neighbour, since one alone is noisy. */
    private static double around(double[] bySpan, int span) {
        return bySpan[span]
                + (span > 0 ? bySpan[span - 1] / 2 : 0)
                + (span + 1 < bySpan.length ? bySpan[span + 1] / 2 : 0);
    }
}
