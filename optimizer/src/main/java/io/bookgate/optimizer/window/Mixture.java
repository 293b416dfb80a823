package io.bookgate.optimizer.window;

import io.bookgate.optimizer.forecast.ClassForecast;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The demand of all runs that have one {@link Footprint}, on a window's steps. Fares are for one period. */
final class Mixture {
    /**
     * The least margin over the cost, as a share of the mean fare. Even where the mean fare does not cover the cost,
     * some fares do.
     */
    private static final double LEAST_MARGIN = 0.05;

    /** Fewer units than this, or a smaller tilt, are not worth a second class. */
    private static final double FEW = 1;

    private static final double SLIGHT = 0.05;

    private static final double MOST_CANCELLED = 0.99;

    private final double[] rates;
    private final double[] fares;
    private final double[] fareSquares;

    /** By step, the units that would be on the books when it starts or join them, and those of them that leave. */
    private final double[] atRisk;

    private final double[] cancelled;

    /** By class of the forecasts, the units of the runs that begin where the footprint does. */
    private final Map<Integer, Double> starting = new TreeMap<>();

    private double units;
    private double requests;
    private double staying;
    private double showing;
    private double variance;

    Mixture(int steps) {
        rates = new double[steps];
        fares = new double[steps];
        fareSquares = new double[steps];
        atRisk = new double[steps];
        cancelled = new double[steps];
    }

    /** Adds a multiple of one class's demand, whose steps lie on the window's as {@code shift} says. */
    void add(ClassForecast own, Shift shift, double times) {
        ClassForecast.Traits traits = own.traits();
        double spread = 1 + traits.fareCv() * traits.fareCv();
        double books = 0;
        for (int step = 0; step < rates.length; step++) {
            double came = 0;
            double hazard = 0;
            for (int piece = shift.firstPiece(step); piece < shift.firstPiece(step + 1); piece++) {
                int from = shift.ownStep(piece);
                double rate = times * shift.share(piece) * own.rate(from);
                came += rate;
                fares[step] += rate * own.fare(from);
                fareSquares[step] += rate * own.fare(from) * own.fare(from) * spread;
                // Nearly the rate that gives such a chance, at a fraction of the work of a logarithm.
                hazard += shift.share(piece) * own.hazard(from) / (1 - own.hazard(from) / 2);
            }
            // A booking is made, on average, half way through its step.
            double exposed = books + came / 2;
            double left = exposed * Math.min(MOST_CANCELLED, hazard / (1 + hazard / 2));
            rates[step] += came;
            atRisk[step] += exposed;
            cancelled[step] += left;
            books += came - left;
        }
        double mean = times * own.mean();
        units += mean;
        requests += mean / traits.party();
        staying += books;
        showing += books * traits.showUp();
        variance += mean * mean * traits.lumpiness();
    }

    void noteStart(int c, double demand) {
        starting.merge(c, demand, Double::sum);
    }

    Map<Integer, Double> starting() {
        return starting;
    }

    /** The mean fare for one period. */
    private double fare() {
        return Arrays.stream(fares).sum() / units;
    }

    /**
     * The result of {@link #forecast}, split into a cheaper and a higher-priced half if those cancel at different
     * rates. Bid prices turn the cheaper half away first, which changes the share of the bookings that will come.
     */
    List<ClassForecast> forecasts(int periods, double cost, double refund, double tilt) {
        ClassForecast whole = forecast(periods, cost, refund);
        return units < FEW || Math.abs(tilt) < SLIGHT
                ? List.of(whole)
                : List.of(whole.half(false, 1 - tilt), whole.half(true, 1 + tilt));
    }

    /** The demand for so many periods, at fares from which a cost for each has been taken. */
    ClassForecast forecast(int periods, double cost, double refund) {
        double[] hazards = new double[rates.length];
        double[] levels = new double[rates.length];
        double net = 0;
        double variation = 0;
        double squares = 0;
        for (int step = 0; step < rates.length; step++) {
            hazards[step] = atRisk[step] > 0 ? cancelled[step] / atRisk[step] : 0;
            double mean = rates[step] > 0 ? fares[step] / rates[step] : fare();
            levels[step] = Math.max(LEAST_MARGIN * mean, mean - cost);
            net += rates[step] * levels[step];
            variation += fareSquares[step] - rates[step] * mean * mean;
            squares += rates[step] * levels[step] * levels[step];
        }
        ClassForecast.Traits traits = new ClassForecast.Traits(
                variance / (units * units),
                Math.max(1, units / requests),
                periods * net / units,
                squares > 0 ? Math.min(2, Math.sqrt(Math.max(0, variation) / squares)) : 0,
                staying > 0 ? Math.min(1, showing / staying) : 1,
                refund);
        return new ClassForecast(rates, hazards, traits).withFareLevels(levels);
    }
}
