package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.CalendarSlot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongBiFunction;

/**
 * The demand levels that the ladders' regression fits for times of day, weekdays, seasons and four-week blocks. Busy
 * periods get higher fares, so without these levels high fares would seem to lose no customers.
 */
final class CalendarLevels {
    /** With more times of day than this, those of one hour share a level. */
    private static final int MOST_TIMES = 48;

    private static final int STRETCH_DAYS = 28;

    /** Blocks older than this have almost no weight, and share one level. */
    private static final int MOST_STRETCHES = 14;

    /**
     * The prior standard deviations of the log levels, for times of day and for dates. A peak departure may have many
     * times the appeal of the next.
     */
    private static final double OF_TIME = 1;

    private static final double OF_DATE = 0.08;

    private final List<Kind> kinds = new ArrayList<>();
    private int count;

    /** One way to group periods, with the number of each group's level. */
    private record Kind(ToLongBiFunction<Observation, Integer> group, Map<Long, Integer> levels, double usual) {}

    /**
     * Takes periods in time order. {@code ladders} is the number of ladders if they share demand curves, since each
     * then needs a level of its own, and otherwise 0.
     */
    CalendarLevels(List<Observation> periods, int ladders) {
        long times = periods.stream()
                .mapToInt(period -> period.slot.minute())
                .distinct()
                .count();
        int minutes = times > MOST_TIMES ? 60 : 1;
        long today = periods.isEmpty() ? 0 : periods.get(periods.size() - 1).day();
        add(periods, 1, (period, l) -> period.slot.minute() / minutes, OF_TIME);
        add(periods, 1, (period, l) -> period.slot.weekday(), OF_DATE);
        add(periods, ladders, (period, l) -> l, OF_TIME);
        add(
                periods,
                1,
                (period, l) -> period.slot.season() == CalendarSlot.ANY
                        ? Math.max(0, Math.min(MOST_STRETCHES, (today - period.day()) / STRETCH_DAYS))
                        : -1 - period.slot.season(),
                OF_DATE);
    }

    /** Adds a way to group periods, unless it puts them all in one group. */
    private void add(
            List<Observation> periods, int ladders, ToLongBiFunction<Observation, Integer> group, double usual) {
        Map<Long, Integer> levels = new HashMap<>();
        for (Observation period : periods) {
            for (int l = 0; l < ladders; l++) {
                levels.putIfAbsent(group.applyAsLong(period, l), count + levels.size());
            }
        }
        if (levels.size() > 1) {
            kinds.add(new Kind(group, levels, usual));
            count += levels.size();
        }
    }

    int count() {
        return count;
    }

    /** By level, the prior deviation before anything is known. */
    double[] deviations() {
        return deviations(level -> 0, level -> 0);
    }

    /**
     * By level, the prior standard deviation that a fit suggests for its kind. This is MacKay's update, with the
     * default deviation counting as one more level. Too small a deviation attributes calendar effects to the fares, and
     * too large a one attributes fare effects to the calendar.
     *
     * @param known how far a level was decided by the sales, from 0 to 1
     */
    double[] deviations(IntToDoubleFunction fitted, IntToDoubleFunction known) {
        double[] deviations = new double[count];
        for (Kind kind : kinds) {
            double squares = kind.usual * kind.usual;
            double cases = 1;
            for (int level : kind.levels.values()) {
                squares += Math.pow(fitted.applyAsDouble(level), 2);
                cases += Math.max(0, known.applyAsDouble(level));
            }
            for (int level : kind.levels.values()) {
                deviations[level] = Math.sqrt(squares / cases);
            }
        }
        return deviations;
    }

    /** The numbers of the levels of a period's {@code l}th ladder, rising. */
    int[] of(Observation period, int l) {
        return kinds.stream()
                .mapToInt(kind -> kind.levels.getOrDefault(kind.group.applyAsLong(period, l), -1))
                .filter(level -> level >= 0)
                .toArray();
    }
}
