package io.bookgate.inventory.terms;

import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Works out how much time a period had left at a request, to a fraction of a day. */
final class RequestTime {
    /** A request's own time counts as the clock's if it is within an hour of it. */
    private static final double CLOCK_SKEW_DAYS = 1.0 / 24;

    private RequestTime() {}

    /**
     * A request that states a whole number of days, which the clock does not agree with, is taken to be made at noon.
     *
     * @param seen the days that the controls go by, which are whole days for a period without a time of day
     */
    static TimeLeft left(@Nullable PeriodDate date, double seen, Stamp stamp, Instant received) {
        boolean stated = stamp.daysBefore() != null;
        double byClock = date == null ? Double.NaN : exactDays(date, received);
        double exact = date == null || stated || stamp.at() == null ? byClock : exactDays(date, stamp.at());
        // The clock leaves every past period no time, so a replayed request of the last day would seem to follow it.
        boolean replayed = date != null && (stated || stamp.at() != null) && date.daysBefore(received) < -1;
        boolean followsClock =
                !replayed && Math.abs((stated ? seen : exact) - byClock) <= (stated ? 1 : CLOCK_SKEW_DAYS);
        boolean wholeDays = stated ? seen == Math.rint(seen) : date != null && date.time() == null;
        if (!wholeDays) {
            return new TimeLeft(seen, false, followsClock, stated);
        }
        double days = stated && !followsClock ? seen + 0.5 : Math.max(seen, Math.min(seen + 1, exact));
        return new TimeLeft(days, true, followsClock, stated);
    }

    private static double exactDays(PeriodDate date, Instant at) {
        return Math.max(0, (date.end().toEpochSecond() - at.getEpochSecond()) / 86_400.0);
    }
}
