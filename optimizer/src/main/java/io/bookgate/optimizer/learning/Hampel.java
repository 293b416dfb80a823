package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/**
 * The Hampel identifier on one figure of one class: a reading is an outlier if it lies many median absolute deviations
 * (MADs) from the median of the readings around it. It departs from the textbook in two ways. A reading that recurs is
 * kept, since jumps, weekdays and holidays recur and mistakes seldom do. And while there are too few readings for a
 * median, a prior takes its place.
 */
final class Hampel {

    /** The readings on each side in the moving window. Seven lets a daily period be compared with its own weekday. */
    private static final int REACH = 7;

    private static final int WINDOW = 2 * REACH + 1;
    /** Five standard deviations of normal data, in MADs. The usual three would cut into lumpy demand. */
    private static final double MADS = 5 * 1.4826;

    /** The fewest readings among which one mistake cannot be the median. */
    private static final int LEAST_READINGS = 3;

    /** How far to look for a like reading on the same weekday. */
    private static final int WEEKS_APART = 3;
    /** How far a holiday may move from one year to the next. */
    private static final int HOLIDAY_DAYS = 10;

    /** Takes the lower of two middle values, since mistakes have no upper bound. */
    private static final Quantile LOWER = Quantile.withDefaults().with(Quantile.EstimationMethod.HF1);

    private final List<Observation> periods;
    private final Scale scale;
    private final IntToDoubleFunction prior;
    /** The numbers of the periods that have a reading, and their readings. */
    private final int[] numbers;

    private final double[] readings;

    /** Whether no two readings are far enough apart for one to be an outlier, as in most classes with little demand. */
    private final boolean quiet;

    /** Both functions take a period's number, and give NaN where there is no reading or no prior. */
    Hampel(List<Observation> periods, Scale scale, IntToDoubleFunction reading, IntToDoubleFunction prior) {
        this.periods = periods;
        this.scale = scale;
        this.prior = prior;
        numbers = IntStream.range(0, periods.size())
                .filter(j -> !Double.isNaN(reading.applyAsDouble(j)))
                .toArray();
        readings = Arrays.stream(numbers).mapToDouble(reading).toArray();
        DoubleSummaryStatistics range = Arrays.stream(readings).summaryStatistics();
        quiet = readings.length >= LEAST_READINGS && !scale.pastInnerFence(range.getMax(), range.getMin());
    }

    /**
     * What a period's reading is compared with, which is usually the moving median. With only two readings it is the
     * one nearer the prior, and with fewer it is the prior.
     */
    double usual(int period) {
        if (readings.length >= LEAST_READINGS) {
            return LOWER.evaluate(window(position(period)), 0.5);
        }
        double believed = prior.applyAsDouble(period);
        if (readings.length < 2) {
            return believed;
        }
        double anchor = Double.isNaN(believed) ? 0 : believed;
        return scale.distance(readings[0], anchor) <= scale.distance(readings[1], anchor) ? readings[0] : readings[1];
    }

    /**
     * Whether a period's reading is an outlier. The period must have a reading. A reading past the inner fence is kept
     * if one piece of evidence supports it, and one past the outer fence needs two.
     *
     * @param witnessed whether other figures of the same period support the reading
     */
    boolean rejects(int period, boolean witnessed) {
        int at = position(period);
        double value = readings[at];
        if (quiet) {
            return false;
        }
        double usual = usual(period);
        if (Double.isNaN(usual) || !scale.pastInnerFence(value, usual)) {
            return false;
        }
        boolean gross = scale.pastOuterFence(value, usual);
        if (readings.length < LEAST_READINGS) {
            // A listed fare is a precise prior. Other priors are vague, and need a second reading that agrees with
            // them.
            boolean sharp = scale == Scale.RATIO || (readings.length > 1 && value > usual);
            return gross || (sharp && !witnessed);
        }
        double distance = scale.distance(value, usual);
        double[] deviations = window(at);
        Arrays.setAll(deviations, i -> scale.distance(deviations[i], usual));
        return distance > MADS * LOWER.evaluate(deviations, 0.5)
                && recurrences(at, distance / 3) + (witnessed ? 1 : 0) < (gross ? 2 : 1);
    }

    /**
     * Counts the readings that are similar to this one. Those nearby, on the same weekday or at the same time of day
     * count once each, and those at the same time of another year count twice. The search works outwards, and stops at
     * two.
     */
    private int recurrences(int at, double tolerance) {
        int count = 0;
        for (int step = 2; count < 2 && step < 2 * readings.length; step++) {
            int i = at + (step % 2 == 0 ? -step / 2 : step / 2);
            if (i >= 0 && i < readings.length && scale.distance(readings[i], readings[at]) <= tolerance) {
                long days = daysApart(i, at);
                long years = Math.round(days / 365.25);
                if (years > 0 && Math.abs(days - 365.25 * years) <= HOLIDAY_DAYS) {
                    count += 2;
                } else if (Math.abs(i - at) <= REACH
                        || (days <= REACH && sameTime(i, at))
                        || (days > 0 && days % 7 == 0 && days <= 7 * WEEKS_APART)) {
                    count++;
                }
            }
        }
        return count;
    }

    private boolean sameTime(int one, int other) {
        int minute = periods.get(numbers[one]).slot.minute();
        return minute != CalendarSlot.ANY
                && minute == periods.get(numbers[other]).slot.minute();
    }

    /** The days between the periods of two readings; 0 unless both have dates. */
    private long daysApart(int one, int other) {
        Observation a = periods.get(numbers[one]);
        Observation b = periods.get(numbers[other]);
        return a.when == null || b.when == null ? 0 : Math.abs(a.day() - b.day());
    }

    private int position(int period) {
        int found = Arrays.binarySearch(numbers, period);
        return found >= 0 ? found : -found - 1;
    }

    private double[] window(int at) {
        int from = Math.max(0, Math.min(at - REACH, readings.length - WINDOW));
        return Arrays.copyOfRange(readings, from, Math.min(readings.length, from + WINDOW));
    }
}
