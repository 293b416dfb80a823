package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import io.bookgate.schemas.Bounds;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How demand differs between the departures of one day. It is learned from all seasons together, since a holiday has
 * too few of its own. Each period is compared only with others of its day, so a departure that runs in summer alone is
 * not taken for a popular one.
 */
final class TimesOfDay {
    /** A time that has come up less often has no pattern of its own. */
    private static final int LEAST_PERIODS = 3;

    /** A departure that is new, or has been retimed, is taken to be like the nearest within this many minutes. */
    private static final int NEAR = 60;

    /** Days' levels and times' factors are fitted in turn, and hardly move after this many turns. */
    private static final int ROUNDS = 4;

    /** The days after which a period counts half. */
    private static final double HALF_LIFE = 365;

    private static final int MINUTES = 24 * 60;

    /** A week, and the latest day, which may not be over. */
    private static final int RECENT_DAYS = 8;

    private final List<CalendarSlot> recent;
    private final int[] minutes;

    /**
     * By minute of the day, the index of the nearest recurring time. Minutes that are near no such time share one last
     * index.
     */
    private final int[] numbers = new int[MINUTES];

    /** By time and class, demand relative to the day's. Null if times do not differ. */
    private double @Nullable [][] byTime;

    /** By time with weekday, and class: what a Friday evening has beyond Fridays and evenings. */
    private double @Nullable [][] byWeekday;

    /** Finds the times that recur. Until it is fitted, they are all alike. */
    TimesOfDay(List<Observation> periods) {
        long today = periods.isEmpty() ? 0 : periods.get(periods.size() - 1).day();
        recent = periods.stream()
                .filter(period -> period.slot.minute() != CalendarSlot.ANY && today - period.day() < RECENT_DAYS)
                .map(period -> period.slot)
                .toList();
        minutes = periods.stream()
                .collect(Collectors.groupingBy(period -> period.slot.minute(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(time -> time.getKey() != CalendarSlot.ANY && time.getValue() >= LEAST_PERIODS)
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .limit(Bounds.TIMES_OF_DAY)
                .mapToInt(Map.Entry::getKey)
                .sorted()
                .toArray();
        Arrays.fill(numbers, minutes.length);
        for (int apart = NEAR; apart >= 0; apart--) {
            for (int time = 0; time < minutes.length; time++) {
                numbers[Math.min(MINUTES - 1, minutes[time] + apart)] = time;
                numbers[Math.max(0, minutes[time] - apart)] = time;
            }
        }
    }

    private int time(CalendarSlot slot) {
        return slot.minute() == CalendarSlot.ANY ? minutes.length : numbers[slot.minute()];
    }

    private int timeAndWeekday(CalendarSlot slot) {
        return 7 * time(slot) + slot.weekday();
    }

    /** The periods by their time, each group in the order given. */
    Collection<List<Observation>> grouped(List<Observation> periods) {
        return periods.stream()
                .collect(Collectors.groupingBy(period -> time(period.slot)))
                .values();
    }

    /** Fits unconstrained periods in time order, and scales their exposures, after which all times are alike. */
    void takeOut(List<Observation> periods, Pooling pooling) {
        List<List<Observation>> days = Observation.byDay(periods).stream()
                .filter(day -> day.size() > 1)
                .toList();
        if (minutes.length > 1 && !days.isEmpty()) {
            byTime = fit(days, period -> time(period.slot), minutes.length + 1, pooling);
            scale(periods, byTime, this::time);
            byWeekday = fit(days, period -> timeAndWeekday(period.slot), 7 * (minutes.length + 1), pooling);
            scale(periods, byWeekday, this::timeAndWeekday);
        }
    }

    private static void scale(
            List<Observation> periods, double @Nullable [][] factors, ToIntFunction<CalendarSlot> bin) {
        for (Observation period : periods) {
            if (factors != null && period.slot.minute() != CalendarSlot.ANY) {
                Arrays.setAll(period.exposure, c -> period.exposure[c] * factors[bin.applyAsInt(period.slot)][c]);
            }
        }
    }

    /** By bin and class, demand relative to its day's; null unless the bins clearly differ. */
    private static double @Nullable [][] fit(
            List<List<Observation>> days, ToIntFunction<Observation> bin, int bins, Pooling pooling) {
        List<Observation> periods = days.stream().flatMap(List::stream).toList();
        double[] means = means(periods);
        double[][] rates = new double[bins][];
        Arrays.fill(rates, means);
        double[] levels = new double[days.size()];
        long today = periods.get(periods.size() - 1).day();
        for (int round = 0; round < ROUNDS; round++) {
            double[][] counts = new double[bins][means.length];
            double[][] exposures = new double[bins][means.length];
            for (int d = 0; d < levels.length; d++) {
                List<Observation> day = days.get(d);
                levels[d] = (day.stream().mapToDouble(Observation::total).sum() + 0.5)
                        / (day.stream()
                                        .mapToDouble(period -> period.expected(rates[bin.applyAsInt(period)]))
                                        .sum()
                                + 0.5);
                double weight = Math.pow(0.5, Math.max(0, today - day.get(0).day()) / HALF_LIFE);
                for (Observation period : day) {
                    Sums.add(counts[bin.applyAsInt(period)], weight, period.count);
                    Sums.add(exposures[bin.applyAsInt(period)], weight * levels[d], period.exposure);
                }
            }
            Arrays.setAll(rates, b -> pooling.rates(means, counts[b], exposures[b], 1));
        }
        scaleDays(days, d -> levels[d]);
        boolean differ = Seasonality.differ(periods, bin, bins);
        scaleDays(days, d -> 1 / levels[d]);
        Arrays.stream(rates).forEach(own -> Arrays.setAll(own, c -> own[c] / means[c]));
        return differ ? rates : null;
    }

    private static double[] means(List<Observation> periods) {
        double[] counts = new double[periods.get(0).count.length];
        double[] exposures = new double[counts.length];
        for (Observation period : periods) {
            Sums.add(counts, 1, period.count);
            Sums.add(exposures, 1, period.exposure);
        }
        Arrays.setAll(counts, c -> (counts[c] + 0.5) / (exposures[c] + 0.5));
        return counts;
    }

    private static void scaleDays(List<List<Observation>> days, IntToDoubleFunction factor) {
        for (int d = 0; d < days.size(); d++) {
            double times = factor.applyAsDouble(d);
            days.get(d).forEach(period -> Arrays.setAll(period.exposure, c -> times * period.exposure[c]));
        }
    }

    boolean matter() {
        return byTime != null || byWeekday != null;
    }

    boolean dependOnWeekday() {
        return byWeekday != null;
    }

    /** The times that have recurred, if they differ. */
    List<LocalTime> known() {
        return Arrays.stream(minutes)
                .filter(minute -> matter())
                .mapToObj(minute -> LocalTime.ofSecondOfDay(60L * minute))
                .toList();
    }

    /**
     * The departure times that a weekday has had lately. If it has had no recent periods, it gets the times of all
     * weekdays.
     */
    List<LocalTime> latelyOn(DayOfWeek day) {
        int weekday = day.getValue() - 1;
        boolean seen = recent.stream().anyMatch(slot -> slot.weekday() == weekday);
        return recent.stream()
                .filter(slot -> !seen || slot.weekday() == weekday)
                .map(slot -> LocalTime.ofSecondOfDay(60L * slot.minute()))
                .distinct()
                .sorted()
                .toList();
    }

    /** A class's demand in a slot, relative to that of its whole day. */
    double factor(CalendarSlot slot, int c) {
        if (slot.minute() == CalendarSlot.ANY) {
            return 1;
        }
        return (byTime == null ? 1 : byTime[time(slot)][c])
                * (byWeekday == null || slot.weekday() == CalendarSlot.ANY ? 1 : byWeekday[timeAndWeekday(slot)][c]);
    }

    /** Whether a past period is at a slot's time, if it has one. */
    boolean isAt(CalendarSlot slot, Observation period) {
        return slot.minute() == CalendarSlot.ANY || time(slot) == minutes.length || time(slot) == time(period.slot);
    }
}
