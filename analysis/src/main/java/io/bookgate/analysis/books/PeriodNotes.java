package io.bookgate.analysis.books;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the gate keeps of a period for people to read. No decision depends on it.
 *
 * @param gains by class; those that have had no change are absent
 * @param closing null while it is open, and if the gate has no note of it
 * @param figures null until it is freed, and if it was freed without them
 */
public record PeriodNotes(
        Pickup pickup,
        Map<String, DailyGains> gains,
        @Nullable Closing closing,
        @Nullable FinalFigures figures) {
    public static final PeriodNotes NONE = new PeriodNotes(Pickup.NONE, Map.of(), null, null);

    /** When a period closed, and what the controls expected that it was last sold under. */
    public record Closing(
            Instant at,
            @Nullable Double expectedDemand,
            @Nullable Double expectedRevenue) {}
}
