package io.bookgate.optimizer.policy.classic;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Prices change only between steps, so a policy that follows time needs steps that are short. */
final class Steps {
    /** A step is cut until each piece holds about this share of all demand. */
    private static final double MOST_SHARE = 1.0 / 64;

    private Steps() {}

    /** The same beliefs, with busy steps cut into equal pieces. */
    static Forecast refined(Forecast forecast) {
        double total = forecast.total();
        if (forecast.onePerStep() || total == 0) {
            return forecast;
        }
        int classes = forecast.model().classes();
        int[] pieces = new int[forecast.steps()];
        for (int step = 0; step < pieces.length; step++) {
            double asked = 0;
            for (int c = 0; c < classes; c++) {
                asked += forecast.of(c).rate(step);
            }
            pieces[step] = (int) Math.max(1, Math.round(asked / total / MOST_SHARE));
        }
        double[] edges = new double[IntStream.of(pieces).sum() + 1];
        for (int step = 0, at = 0; step < pieces.length; step++) {
            double days = forecast.daysBefore(step) - forecast.daysBefore(step + 1);
            for (int piece = 0; piece < pieces[step]; piece++) {
                edges[at++] = forecast.daysBefore(step) - days * piece / pieces[step];
            }
        }
        List<ClassForecast> cut = new ArrayList<>();
        for (int c = 0; c < classes; c++) {
            cut.add(cut(forecast.of(c), pieces, edges.length - 1));
        }
        return new Forecast(forecast.model(), edges, cut, forecast.commonLumpiness(), false);
    }

    private static ClassForecast cut(ClassForecast demand, int[] pieces, int steps) {
        double[] rates = new double[steps];
        double[] hazards = new double[steps];
        for (int step = 0, at = 0; step < pieces.length; step++) {
            for (int piece = 0; piece < pieces[step]; piece++, at++) {
                rates[at] = demand.rate(step) / pieces[step];
                hazards[at] = 1 - Math.pow(1 - demand.hazard(step), 1.0 / pieces[step]);
            }
        }
        return new ClassForecast(rates, hazards, demand.traits());
    }
}
