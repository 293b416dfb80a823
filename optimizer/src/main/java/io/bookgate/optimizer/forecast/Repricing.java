package io.bookgate.optimizer.forecast;

import io.bookgate.inventory.network.NetworkModel;
import java.util.Arrays;
import java.util.List;

/**
 * Works out a ladder's demand at other fares. Between two known fares, and beyond the ends of the ladder, demand falls
 * by a constant share for each unit of money.
 */
final class Repricing {
    /**
     * Demand below the lowest fare is extrapolated, and is capped at this multiple of the demand at the lowest fare.
     */
    private static final double MOST_GAIN = 5;

    private Repricing() {}

    /** Replaces the forecasts of a ladder's classes, if their fares differ in another model. */
    static void apply(Forecast forecast, NetworkModel other, int ladder, List<ClassForecast> classes) {
        double[] before = forecast.model().fares(ladder);
        double[] fares = other.fares(ladder);
        int[] members = other.ladders().classes(ladder);
        if (Arrays.equals(before, fares)
                && Arrays.equals(members, forecast.model().ladders().classes(ladder))) {
            return;
        }
        double[][] rates = new double[fares.length][forecast.steps()];
        for (int step = 0; step < forecast.steps(); step++) {
            double[] willing = forecast.willing(ladder, step);
            double dearer = 0;
            for (int rank = fares.length - 1; rank >= 0; rank--) {
                double own = Math.max(dearer, at(fares[rank], before, willing));
                rates[rank][step] = own - dearer;
                dearer = own;
            }
        }
        for (int rank = 0; rank < members.length; rank++) {
            classes.set(members[rank], forecast.of(members[rank]).withRates(rates[rank]));
        }
    }

    private static double at(double fare, double[] fares, double[] willing) {
        int top = 1;
        while (top + 1 < fares.length && fares[top] < fare) {
            top++;
        }
        if (willing[top - 1] <= 0 || fares[top] == fares[top - 1]) {
            return willing[top - 1];
        }
        double height = (fare - fares[top - 1]) / (fares[top] - fares[top - 1]);
        return willing[top - 1] * Math.min(MOST_GAIN, Math.pow(willing[top] / willing[top - 1], height));
    }
}
