package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.DemandFactor;
import io.bookgate.schemas.ClassDetail;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Reads a period's figures as those of a usual one, by dividing out its {@link DemandFactor} for just the times at
 * which it held. Curves are given by the first day of each span, as an aggregate has them.
 */
final class UsualPeriod {
    private static final double[] NONE = {};

    private final int horizon;

    /** By span, the mean demand factor. */
    private final double[] factors;

    private final boolean steady;

    /**
     * The mean factor over the horizon. It is used for a figure that has no times, which is assumed to have come
     * evenly.
     */
    private final double mean;

    UsualPeriod(DemandFactor factor, int horizon) {
        this.horizon = horizon;
        factors = new double[Spans.within(horizon)];
        Arrays.setAll(factors, span -> factor.over(Spans.to(span, horizon), Spans.from(span)));
        steady = Arrays.stream(factors).allMatch(each -> each == factors[0]);
        mean = factor.over(horizon, 0);
    }

    /** A curve by span, as it was counted. It is empty if nothing was counted. */
    double[] counted(Map<Integer, Double> byDay) {
        return bySpan(byDay, span -> 1);
    }

    /** A curve by span, as a usual period would have had it, in multiples of {@code unit}. */
    double[] usual(Map<Integer, Double> byDay, double unit) {
        return bySpan(byDay, span -> unit * factors[span]);
    }

    private double[] bySpan(Map<Integer, Double> byDay, IntToDoubleFunction divisor) {
        if (byDay.isEmpty()) {
            return NONE;
        }
        double[] curve = new double[factors.length];
        byDay.forEach((days, amount) -> {
            int span = Spans.of(days, horizon);
            curve[span] += amount / divisor.applyAsDouble(span);
        });
        return curve;
    }

    /** What a total is divided by, given when it came. */
    double divisor(Map<Integer, Double> byDay) {
        return steady ? mean : ratio(Sums.of(counted(byDay)), Sums.of(usual(byDay, 1)), mean);
    }

    /** The divisor for those who asked and were not booked. */
    double divisorOfRefused(ClassDetail detail) {
        Map<Integer, Double> refused = new HashMap<>(detail.asked());
        refused.replaceAll((days, asked) -> Math.max(0, asked - detail.booked().getOrDefault(days, 0.0)));
        return divisor(refused);
    }

    /** The divisor for the cancellations. */
    double divisorOfCancelled(ClassDetail detail) {
        return steady
                ? mean
                : ratio(Sums.of(counted(detail.cancelled())), Sums.of(cancelled(detail)), divisor(detail.booked()));
    }

    /** The divisor for those who were on the books at the close. */
    double divisorOfKept(ClassDetail detail) {
        return steady
                ? mean
                : ratio(
                        Sums.of(counted(detail.booked())) - Sums.of(counted(detail.cancelled())),
                        Sums.of(usual(detail.booked(), 1)) - Sums.of(cancelled(detail)),
                        divisor(detail.booked()));
    }

    /**
     * The cancellations of a usual period, by span. They come from all that is on the books by then, so they keep their
     * share of the books.
     */
    double[] cancelled(ClassDetail detail) {
        if (steady || detail.booked().isEmpty() || detail.cancelled().isEmpty()) {
            return usual(detail.cancelled(), 1);
        }
        double[] booked = counted(detail.booked());
        double[] cancelled = counted(detail.cancelled());
        double held = 0;
        double usuallyHeld = 0;
        for (int span = factors.length - 1; span >= 0; span--) {
            held += booked[span];
            usuallyHeld += booked[span] / factors[span];
            double usually = cancelled[span] / ratio(held, usuallyHeld, factors[span]);
            held -= cancelled[span];
            usuallyHeld -= usually;
            cancelled[span] = usually;
        }
        return cancelled;
    }

    private static double ratio(double counted, double usual, double otherwise) {
        return counted > 1e-9 && usual > 1e-9 ? counted / usual : otherwise;
    }
}
