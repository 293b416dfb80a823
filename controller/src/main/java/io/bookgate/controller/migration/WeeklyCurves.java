package io.bookgate.controller.migration;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.network.Spans;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Map;

/**
 * Converts a hotel's booking curves from weeks to nights. Release 0.2.0 counted the days left until the end of the
 * week, and a night ends {@link #daysEarlier} days before that.
 */
public final class WeeklyCurves {
    private WeeklyCurves() {}

    public static int daysEarlier(LocalDate night) {
        return DayOfWeek.SUNDAY.getValue() - night.getDayOfWeek().getValue();
    }

    /** A week's curve as that of one of its nights. What came in a span is taken to have come evenly over its days. */
    public static Curve of(LocalDate night, Curve weekly) {
        double[] amounts = new double[Spans.COUNT];
        int earlier = daysEarlier(night);
        for (int span = 0; span < weekly.length(); span++) {
            int from = Spans.from(span);
            int days = span + 1 < Spans.COUNT ? Spans.from(span + 1) - from : 1;
            int[] daysIn = new int[span + 1];
            for (int day = from; day < from + days; day++) {
                daysIn[Spans.of(day - earlier)]++;
            }
            for (int into = 0; into <= span; into++) {
                amounts[into] += weekly.get(span) * daysIn[into] / days;
            }
        }
        return Curve.of(amounts);
    }

    /**
     * Converts an aggregate's curve. It is read as one amount per span if each of its days is the first of a span, and
     * otherwise as one amount per day.
     */
    static Curve of(LocalDate night, Map<Integer, Double> weekly) {
        boolean bySpan = weekly.keySet().stream().allMatch(day -> Spans.from(Spans.of(day)) == day);
        double[] amounts = new double[Spans.COUNT];
        weekly.forEach((day, amount) -> amounts[Spans.of(bySpan ? day : day - daysEarlier(night))] += amount);
        return bySpan ? of(night, Curve.of(amounts)) : Curve.of(amounts);
    }

    /** The span of a night in which the middle of a week's span falls. An unknown one, -1, stays so. */
    public static int span(LocalDate night, int weekly) {
        if (weekly < 0) {
            return weekly;
        }
        int last = weekly + 1 < Spans.COUNT ? Spans.from(weekly + 1) - 1 : Spans.from(weekly);
        return Spans.of((Spans.from(weekly) + last) / 2.0 - daysEarlier(night));
    }
}
