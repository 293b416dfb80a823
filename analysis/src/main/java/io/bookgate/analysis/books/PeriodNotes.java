package io.bookgate.analysis.books;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the gate keeps of a period for people to read. No decision depends on it.
 *
 * @param gains the daily pickup by class; a class that has had no change is absent
 * @param closing null while the period is open, or if the gate has no note of it
 * @param figures null until the period is freed, or if it was freed without them
 */
public record PeriodNotes(
        Pickup pickup,
        Map<String, DailyGains> gains,
        @Nullable Closing closing,
        @Nullable FinalFigures figures) {
    public static final PeriodNotes NONE = new PeriodNotes(Pickup.NONE, Map.of(), null, null);

    /** When a period closed, and the demand and revenue that its last controls expected. */
    public record Closing(
            Instant at,
            @Nullable Double expectedDemand,
            @Nullable Double expectedRevenue) {}
}
