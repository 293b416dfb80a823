package io.bookgate.schemas;

import java.time.LocalTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The departures and ladders among which one market's customers choose on a day, as the learner found them.
 *
 * @param closeness from 0 for unrelated to nearly 1 for one product
 */
public record Competition(double closeness, List<Alternative> alternatives) {
    public Competition {
        Require.between("closeness", closeness, 0, 1);
        Require.count("alternatives", alternatives.size(), 0, Bounds.CLASSES);
        alternatives = List.copyOf(alternatives);
    }

    /**
     * One ladder at one time of day.
     *
     * @param time null where periods have no time of day
     * @param share its share of the market's sales, at the usual fares
     */
    public record Alternative(String ladder, @Nullable LocalTime time, double share) {
        public Alternative {
            Require.text("ladder", ladder);
            Require.between("share", share, 0, 1);
        }
    }
}
