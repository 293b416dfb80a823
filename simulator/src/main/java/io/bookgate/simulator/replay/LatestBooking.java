package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import io.bookgate.schemas.PeriodDate;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When a history's last booking was made, which is the best sign of when it was exported. */
public record LatestBooking(Instant at) {
    /** This many days may pass without a booking while periods are on sale. */
    private static final int QUIET_DAYS = 7;

    /** The latest that is not after {@code now}; null if the history dates none. */
    public static @Nullable LatestBooking in(History history, Instant now) {
        return IntStream.range(0, history.rows())
                .mapToObj(row -> bookedAt(history, row))
                .filter(Objects::nonNull)
                .filter(at -> !at.isAfter(now))
                .max(Comparator.naturalOrder())
                .map(LatestBooking::new)
                .orElse(null);
    }

    private static @Nullable Instant bookedAt(History history, int row) {
        Instant stated = history.bookedAt(row);
        PeriodDate period = history.periodDate(history.period(row));
        double days = history.statedDaysBefore(row);
        return stated != null || period == null || Double.isNaN(days)
                ? stated
                : period.end().toInstant().minusSeconds((long)
                        (days * Duration.ofDays(1).toSeconds()));
    }

    /** Whether a period ends so much later that it must still have been on sale. */
    boolean isLongBefore(@Nullable PeriodDate period) {
        return period != null && period.daysBefore(at) > QUIET_DAYS;
    }
}
