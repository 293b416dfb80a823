package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Finds the periods whose ladder sold at other fares than the timetable's, with no demand factor to say what was
 * expected, and leaves their demand out of the fit.
 *
 * <p>Whoever raises the fares for a festival knows that it will be busy. Its good sales at high fares would otherwise
 * suggest that customers hardly mind the fare. Fares that are overridden week after week count as the normal fares, and
 * are learned from.
 */
final class HandSetFares {
    /**
     * How many periods on each side, of the same weekday and time, are checked to see whether changed fares are
     * routine.
     */
    private static final int WEEKS = 4;

    private HandSetFares() {}

    /**
     * Takes periods in time order. Those that are left out still count as competitors of their day's other departures.
     */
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
        // Skip the first period, which may date from before the network's own fares were changed.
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
