package io.bookgate.controller.updater;

import io.bookgate.schemas.PeriodDate;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Refuses demand figures for a period that is still on sale. They are a forecast, and must not be learned as history.
 */
public final class EarlyDemand {
    private EarlyDemand() {}

    /** Whether a period has a date, and has not ended by then. */
    public static boolean isAhead(@Nullable PeriodDate date, Instant at) {
        return date != null && date.end().toInstant().isAfter(at);
    }

    public static String refusal(String period) {
        return "Period " + period + " is still on sale, so its demand is not known and would be learned as history."
                + " To expect more or less than usual, set demandFactor in its overrides. To give its final figures, close it first.";
    }
}
