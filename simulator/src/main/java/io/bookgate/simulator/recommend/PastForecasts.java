package io.bookgate.simulator.recommend;

import java.time.LocalDate;
import java.util.List;

/**
 * How the forecasts of the house would have fared on earlier mornings, each from what was known then, against simple
 * pickup: the rooms on the books, plus the mean net pickup of the same weekday 50 to 54 weeks before or, where the
 * export does not reach so far, in the latest four weeks.
 *
 * @param mornings oldest first; empty if the export is too short
 * @param ranges by days ahead; those in which no night has ended are left out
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
