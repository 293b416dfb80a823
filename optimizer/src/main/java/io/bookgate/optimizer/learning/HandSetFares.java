package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Finds the periods whose ladder sold at other fares than the timetable's, with nothing to say what demand was
 * expected. Whoever raises the fares for a festival knows that it will be busy. Its good sales at high fares would pass
 * for customers who hardly mind the fare, so such a period has a level of its own, and its sales say nothing of the
 * others'. Fares that are set so week after week are simply the fares, and are learned from.
 */
final class HandSetFares {
    /** The periods on each side, of the same weekday and time, among which fares may be a habit. */
    private static final int WEEKS = 4;

    private HandSetFares() {}

    /** Takes periods in time order. They still count as their rivals' neighbours. */
    static void setApart(NetworkModel model, List<Observation> periods) {
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            int own = ladder;
            if (periods.stream().anyMatch(period -> period.repriced.get(own))) {
                periods.stream()
                        .collect(Collectors.groupingBy(period -> List.of(period.slot.weekday(), period.slot.minute())))
                        .values()
                        .forEach(alike -> setApart(alike, own, model.ladders().classes(own)[0]));
            }
        }
    }

    private static void setApart(List<Observation> alike, int ladder, int cheapest) {
        // The first may be from before the network's own fares were changed.
        for (int j = 1; j < alike.size(); j++) {
            Observation period = alike.get(j);
            if (period.repriced.get(ladder)
                    && !period.hasDemandFactor
                    && !isHabit(alike.subList(Math.max(0, j - WEEKS), j), ladder)
                    && !isHabit(alike.subList(j + 1, Math.min(alike.size(), j + 1 + WEEKS)), ladder)) {
                period.forgetDemand(cheapest);
            }
        }
    }

    private static boolean isHabit(List<Observation> periods, int ladder) {
        return 2 * periods.stream().filter(each -> each.repriced.get(ladder)).count() > periods.size();
    }
}
