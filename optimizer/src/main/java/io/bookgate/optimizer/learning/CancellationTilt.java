package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.forecast.ClassForecast;
import java.util.Arrays;
import java.util.List;

/**
 * Whether those who pay more cancel more, as they do where the flexible rate is the expensive one. The tilt is the
 * share by which the higher-priced half of a class's bookings is cancelled faster than all of them.
 */
final class CancellationTilt {
    /** The estimate gets half weight once so many units have been cancelled. */
    private static final double PRIOR_UNITS = 100;

    private static final double MOST_TILT = 0.6;

    private CancellationTilt() {}

    /**
     * Estimates the tilt from periods whose fares have had the {@link FareCalendar} divided out. Where prices turned
     * cheap requests away, it also scales the cancellations to what they would have been among all who asked.
     */
    static double takeOut(NetworkModel model, List<Observation> periods) {
        List<Observation.Entry> entries = periods.stream()
                .flatMap(period -> period.entries.stream())
                .filter(entry -> entry.accepted > 0 && entry.booked > 0 && entry.value > 0)
                .toList();
        double[] paid = new double[model.classes()];
        double[] booked = new double[paid.length];
        entries.forEach(entry -> {
            paid[entry.c] += entry.accepted;
            booked[entry.c] += entry.booked;
        });
        double left = 0;
        double beyond = 0;
        double asked = 0;
        double variance = 0;
        for (Observation.Entry entry : entries) {
            double mean = paid[entry.c] / booked[entry.c];
            double gone = entry.cancelled + (Double.isNaN(entry.shown) ? 0 : entry.missed());
            left += gone;
            beyond += entry.absent / mean - gone;
            asked += entry.units;
            variance += entry.valueSquares / (mean * mean) - 2 * entry.value / mean + entry.units;
        }
        double apart = ClassForecast.HALF_DEVIATION * Math.sqrt(variance / asked);
        double share = left / Sums.of(booked);
        if (!(apart > 0.01 && share > 0 && share < 1)) {
            return 0;
        }
        // Converts a relative change in the share cancelled to one in the cancellation rate, which grows faster.
        double ofRate = share / ((share - 1) * Math.log1p(-share));
        double tilt = Math.max(-MOST_TILT, Math.min(MOST_TILT, ofRate * beyond / (left + PRIOR_UNITS) / apart));
        for (Observation.Entry entry : entries) {
            double dearer = entry.accepted / entry.booked / (entry.value / entry.units) - 1;
            double faster = 1 + tilt * Math.max(-1, Math.min(1, dearer / apart));
            Arrays.setAll(entry.cancelledCurve, span -> entry.cancelledCurve[span] / faster);
        }
        return tilt;
    }
}
