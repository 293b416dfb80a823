package io.bookgate.analysis.steering;

import io.bookgate.analysis.outlook.PeriodOutlook;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The periods whose outcome was worked out with and without a change.
 *
 * @param named by the id under which the change names them
 * @param neighbours those that it does not name, but that gain or lose by it
 */
record Effects(Map<String, Valued> named, List<Valued> neighbours) {
    /** What is expected at the close. */
    record Figures(double demand, double revenue, double load) {}

    /** One period as it is now, and as it will be. */
    record Valued(PeriodOutlook now, PeriodOutlook then, Figures before, Figures after, Preview.@Nullable Night night) {
        boolean hasForecast() {
            return now.hasForecast() && then.hasForecast();
        }

        double gain() {
            return hasForecast() ? after.revenue - before.revenue : 0;
        }
    }
}
