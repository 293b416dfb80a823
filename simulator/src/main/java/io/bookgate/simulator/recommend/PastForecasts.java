package io.bookgate.simulator.recommend;

import java.time.LocalDate;
import java.util.List;

/**
 * How accurate a hotel's forecasts would have been on earlier mornings, each made from what was known then. They are
 * compared with simple pickup, which adds a mean net pickup to the rooms on the books. That mean is taken over the same
 * weekday 50 to 54 weeks before, or over the latest four weeks if the export is too short.
 *
 * @param mornings the mornings that were tried, oldest first; empty if the export is too short
 * @param ranges the errors by days ahead; ranges in which no night has ended are left out
 */
public record PastForecasts(List<LocalDate> mornings, List<Range> ranges) {

    /**
     * The nights from {@code fromDays} to {@code toDays} ahead, both included. Errors are in rooms a night.
     *
     * @param error the mean distance of the forecast from the rooms that were slept in
     * @param pickupError the same for simple pickup
     * @param bias the mean of the forecast less the outcome
     * @param covered the share of outcomes that lay within the forecast's range
     */
    public record Range(
            int fromDays, int toDays, int nights, double error, double pickupError, double bias, double covered) {}
}
