package io.bookgate.optimizer.policy.decomposition;

import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.ArrayList;
import java.util.List;

/** The horizon in stages, within each of which prices stay the same. Busy steps of the forecast are split. */
public final class Stages {
    public final double[] starts;
    /** By stage and class: units asked for. */
    public final double[][] rate;
    /** By stage and class: the chance that a booking is cancelled within the stage. */
    public final double[][] hazard;
    /** By stage and class: the chance that a unit on the books in the middle of the stage turns up. */
    public final double[][] arrival;

    /** By stage: the forecast's step that it is part of. */
    public final int[] steps;

    Stages(Forecast forecast, int wanted) {
        int classes = forecast.model().classes();
        double busiest = forecast.total() / wanted;
        List<double[]> pieces = new ArrayList<>();
        for (int step = 0; step < forecast.steps(); step++) {
            double demand = 0;
            for (int c = 0; c < classes; c++) {
                demand += forecast.of(c).rate(step);
            }
            split(forecast, step, forecast.onePerStep() ? 1 : (int) Math.round(demand / busiest), pieces);
        }
        starts = pieces.stream().mapToDouble(piece -> piece[1]).toArray();
        steps = pieces.stream().mapToInt(piece -> (int) piece[0]).toArray();
        rate = new double[starts.length][classes];
        hazard = new double[starts.length][classes];
        arrival = new double[starts.length][classes];
        for (int c = 0; c < classes; c++) {
            ClassForecast sold = forecast.of(c);
            double later = sold.traits().showUp();
            for (int stage = starts.length - 1; stage >= 0; stage--) {
                int step = steps[stage];
                double share = pieces.get(stage)[2];
                double stays = sold.hazard(step) == 0 ? 1 : Math.pow(1 - sold.hazard(step), share);
                rate[stage][c] = share * sold.rate(step);
                hazard[stage][c] = 1 - stays;
                arrival[stage][c] = Math.max(1e-6, later * Math.sqrt(stays));
                later *= stays;
            }
        }
    }

    /** Adds pieces of {step, start, share of the step}. Where requests tell only the day, no day is split. */
    private static void split(Forecast forecast, int step, int wanted, List<double[]> pieces) {
        double start = forecast.daysBefore(step);
        double end = forecast.daysBefore(step + 1);
        boolean byDays = forecast.clock() == Forecast.Clock.DAYS;
        int count = Math.max(1, byDays ? Math.min(wanted, (int) (start - end)) : wanted);
        double from = start;
        for (int piece = count - 1; piece >= 0; piece--) {
            double left = (start - end) * piece / count;
            double to = end + (byDays ? Math.rint(left) : left);
            pieces.add(new double[] {step, from, (from - to) / (start - end)});
            from = to;
        }
    }

    public int count() {
        return starts.length;
    }
}
