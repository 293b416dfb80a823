package io.bookgate.analysis.outlook;

import java.util.Comparator;

/**
 * Something that an analyst should look at.
 *
 * @param atStake a rough estimate of the revenue that is at risk
 */
public record Alert(String kind, String text, long atStake) {
    public static final Comparator<Alert> DEAREST_FIRST =
            Comparator.comparingLong(Alert::atStake).reversed();
}
