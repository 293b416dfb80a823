package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.BookingClass;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Restores the demand that sales hide. Taking sales for demand would lower a limit, which would lower sales, and so on
 * down; here a class that was closed can only raise its estimate above its sales.
 */
final class Unconstraining {
    /** The least exposure, so that one sale during a very short time on sale counts as at most fifty. */
    static final double LEAST_EXPOSURE = 0.02;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** How many periods on each side are used: enough for a variance, and few enough to follow drift. */
    private static final int NEIGHBOURS = 20;

    /**
     * The rounds of expectation-maximisation. Their number sets how far above its sales a class that always sells out
     * is put.
     */
    private static final int ROUNDS = 12;

    /**
     * Where a class with no stated profile is not seen, its demand is taken to fall by e to this power over a horizon.
     * A fare that is closed to keep room for higher ones is usually one that books early.
     */
    private static final double FADE = 4;

    /** Once a span has seen this many units, the correction from its earlier spans is halved. */
    private static final double OWN_EVIDENCE = 8;

    private Unconstraining() {}

    /**
     * Corrects booking curves where a class was off sale while a more expensive one on its route was not. Pooling would
     * give it the late demand of the expensive class, so it is capped at what follows from its own earlier spans.
     *
     * @param stated by class and span, the shares of demand that were assumed
     * @param curves the learned curves, which are changed in place
     */
    static void fadeUnseen(NetworkModel model, Evidence seen, double[][] stated, double[][] curves) {
        Map<List<String>, double[]> dearerOnSale = new HashMap<>();
        IntStream.of(model.ladders().independent())
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -model.fare(c)))
                .forEachOrdered(c -> {
                    double[] dearer =
                            dearerOnSale.computeIfAbsent(Pooling.route(model, c), unused -> seen.onSale[c].clone());
                    Arrays.setAll(dearer, span -> Math.max(dearer[span], seen.onSale[c][span]));
                    if (!Arrays.equals(dearer, seen.onSale[c])) {
                        fade(model, c, seen, dearer, stated[c], curves[c]);
                    }
                });
    }

    private static void fade(
            NetworkModel model, int c, Evidence seen, double[] dearer, double[] stated, double[] curve) {
        int horizon = model.network().horizonDays();
        BookingClass.Demand belief = model.bookingClass(c).demand();
        double fade = belief == null || belief.profile().size() < 2 ? FADE : 0;
        for (int span = curve.length - 2; span >= 0; span--) {
            double apart = (Spans.days(span, horizon) + Spans.days(span + 1, horizon)) / 2.0 / horizon;
            double follows = curve[span + 1] * stated[span] / stated[span + 1] * Math.exp(-fade * apart);
            double missed = dearer[span] > 0 ? 1 - seen.onSale[c][span] / dearer[span] : 0;
            double unseen = missed * OWN_EVIDENCE / (OWN_EVIDENCE + seen.asked[c][span]);
            curve[span] -= unseen * Math.max(0, curve[span] - follows);
        }
        double sum = Sums.of(curve);
        Arrays.setAll(curve, span -> curve[span] / sum);
    }

    /**
     * Restores the demand of one season's periods, in time order. A sold-out morning is compared with other mornings.
     */
    static void apply(NetworkModel model, Pooling pooling, TimesOfDay times, List<Observation> periods) {
        times.grouped(periods).forEach(alike -> impute(alike, model.classes()));
        if (periods.stream().flatMap(period -> period.entries.stream()).anyMatch(entry -> entry.censored)) {
            Evidence seen = Evidence.discounted(model, periods, Evidence.SLOW_DISCOUNT);
            expose(periods, Estimate.stated(model).refined(seen, pooling, 1).shares);
        }
    }

    /** Where the times off sale are known, a count covers only the share of the booking curve that was on sale. */
    private static void expose(List<Observation> periods, double[][] shares) {
        for (Observation period : periods) {
            for (Observation.Entry entry : period.entries) {
                if (entry.censored) {
                    double open = 0;
                    for (int span = 0; span < entry.closedCurve.length; span++) {
                        open += shares[entry.c][span] * Math.max(0, 1 - entry.closedCurve[span]);
                    }
                    period.exposure[entry.c] = Math.max(open, period.count[entry.c] > 0 ? LEAST_EXPOSURE : 0);
                }
            }
        }
    }

    /**
     * Where a count is only known to be a lower bound, puts the expected demand in its place, by expectation-
     * maximisation over the neighbouring periods. A class that always sells out has no finite estimate, so the rounds
     * are few: it ends about two standard deviations above its sales.
     */
    private static void impute(List<Observation> periods, int classes) {
        for (int c = 0; c < classes; c++) {
            int sold = c;
            if (periods.stream().anyMatch(period -> period.atLeast[sold])) {
                imputeClass(periods, c);
            }
        }
    }

    private static void imputeClass(List<Observation> periods, int c) {
        int n = periods.size();
        double[] sales = periods.stream().mapToDouble(period -> period.count[c]).toArray();
        for (int j = 0; j < n; j++) {
            if (periods.get(j).atLeast[c] && sales[j] == 0) {
                periods.get(j).exposure[c] = 0;
            }
        }
        double[] counts = new double[n + 1];
        double[] squares = new double[n + 1];
        double[] exposures = new double[n + 1];
        for (int round = 0; round < ROUNDS; round++) {
            for (int j = 0; j < n; j++) {
                double count = periods.get(j).count[c];
                counts[j + 1] = counts[j] + count;
                squares[j + 1] = squares[j] + count * count;
                exposures[j + 1] = exposures[j] + periods.get(j).exposure[c];
            }
            for (int j = 0; j < n; j++) {
                if (periods.get(j).atLeast[c] && sales[j] > 0) {
                    int from = Math.max(0, j - NEIGHBOURS);
                    int to = Math.min(n, j + NEIGHBOURS + 1);
                    double weight = exposures[to] - exposures[from];
                    double mean = (counts[to] - counts[from]) / weight;
                    double variance = Math.max(mean, (squares[to] - squares[from]) / weight - mean * mean);
                    periods.get(j).count[c] = meanAbove(sales[j], mean, Math.sqrt(variance));
                }
            }
        }
    }

    private static double meanAbove(double least, double mean, double deviation) {
        double z = (least - 0.5 - mean) / deviation;
        double hazard = z > 6 ? z + 1 / z : NORMAL.density(z) / NORMAL.survivalProbability(z);
        return Math.max(least, mean + deviation * hazard);
    }
}
