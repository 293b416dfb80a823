package io.bookgate.analysis.changes;

import io.bookgate.inventory.network.Timetable;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one setting of one period, however the period's id is spelled.
 *
 * @param period its identity; null for the whole network
 */
record Slot(@Nullable String period, String setting) {
    static Slot of(Timetable timetable, @Nullable String period, String setting) {
        return new Slot(period == null ? null : timetable.of(period).identity(), setting);
    }
}
