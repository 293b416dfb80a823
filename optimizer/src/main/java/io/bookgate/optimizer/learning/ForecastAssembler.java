package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.ClassForecast;
import io.bookgate.optimizer.forecast.Forecast;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.schemas.BookingClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Turns an estimate into a forecast over the horizon. Its steps are the spans if the history has booking times, and
 * otherwise those of the stated profiles.
 */
final class ForecastAssembler {
    /**
     * Caps the standard deviation of demand at twice its mean. Past that, a few hundred simulated periods would miss
     * the rare busy ones.
     */
    private static final double MOST_LUMPINESS = 4;

    /** Caps the standard deviation of fares at twice their mean. */
    private static final double MOST_FARE_CV = 2;

    private final NetworkModel model;
    private final Overdispersion lumpiness;
    private final Forecast.Clock clock;
    /** Classes that no period has said anything about. */
    private final boolean[] unobserved;

    ForecastAssembler(NetworkModel model, Overdispersion lumpiness, List<Observation> periods) {
        this.model = model;
        this.lumpiness = lumpiness;
        Observation last = periods.get(periods.size() - 1);
        boolean untimed = periods.stream().noneMatch(period -> period.timed)
                && periods.stream().flatMap(period -> period.entries.stream()).anyMatch(entry -> entry.requests > 0);
        boolean dates = (last.when != null && last.when.time() == null)
                || 2 * periods.stream().filter(period -> period.wholeDays).count() > periods.size();
        clock = untimed ? Forecast.Clock.UNKNOWN : dates ? Forecast.Clock.DAYS : Forecast.Clock.EXACT;
        unobserved = new boolean[model.classes()];
        for (int c = 0; c < unobserved.length; c++) {
            int sold = c;
            unobserved[c] = periods.stream().allMatch(period -> period.exposure[sold] == 0);
        }
    }

    /**
     * The forecast with these means.
     * @param fareFactor by class. It applies to classes whose requests state their own fares
     * @param willing by ladder, rank and span, the units a day that would pay each fare
     */
    Forecast assemble(Estimate estimate, double[] means, IntToDoubleFunction fareFactor, double[][][] willing) {
        double[] edges = estimate.timed ? spanEdges() : StatedBelief.edges(model);
        List<ClassForecast> classes = new ArrayList<>();
        for (int c = 0; c < model.classes(); c++) {
            int ladder = model.ladders().of(c);
            int learned = model.ladders().atRank(c, 0);
            double stated = StatedBelief.mean(model, c);
            double mean = unobserved[c] && stated > 0 ? stated : means[learned];
            double[] curve = estimate.timed
                    ? reversed(estimate.shares[learned])
                    : StatedBelief.shares(model.bookingClass(c).demand(), edges);
            Arrays.setAll(curve, step -> mean * curve[step]);
            ClassForecast.Traits traits = traits(estimate, learned, mean, fareFactor.applyAsDouble(learned));
            double[] hazards = estimate.cancelsByTime()
                    ? chances(reversed(estimate.hazards[learned]), 1)
                    : evenHazards(edges, curve, estimate.cancelled[learned], traits);
            if (ladder < 0) {
                ClassForecast own = new ClassForecast(curve, hazards, traits);
                classes.add(
                        estimate.timed && estimate.fareLevels.length > 0
                                ? own.withFareLevels(reversed(estimate.fareLevels))
                                        .withoutTheSpreadOfItsLevels()
                                : own);
            } else {
                double[] rates = estimate.timed ? stoppingAt(willing[ladder], c) : StatedBelief.rates(model, c, edges);
                classes.add(new ClassForecast(rates, hazards, inLadder(c, traits)));
            }
        }
        boolean byDays = clock == Forecast.Clock.DAYS && estimate.timed;
        Forecast.Clock used = byDays || clock == Forecast.Clock.UNKNOWN ? clock : Forecast.Clock.EXACT;
        return new Forecast(model, edges, classes, lumpiness.common(), false, used);
    }

    private ClassForecast.Traits traits(Estimate estimate, int c, double mean, double fareFactor) {
        double party = estimate.party[c];
        double beyondParties = Math.max(0, lumpiness.dispersion(c) - (2 * party - 1));
        double fareCv = estimate.fare[c] > 0 ? Math.sqrt(estimate.fareVariance[c]) / estimate.fare[c] : 0;
        boolean varies = fareCv > 1e-4;
        double listed = model.bookingClass(c).fare();
        boolean statesFares = varies || estimate.fare[c] != 1;
        double fare =
                (listed > 0 || !statesFares ? listed : 1) * StatedBelief.meanChargeable(model, c) * estimate.fare[c];
        return new ClassForecast.Traits(
                Math.min(MOST_LUMPINESS, beyondParties / Math.max(mean, 1e-9) + estimate.doubt[c]),
                party,
                varies || estimate.fareLevels.length > 0 ? fare * fareFactor : fare,
                varies ? Math.min(MOST_FARE_CV, fareCv) : 0,
                1 - estimate.noShow[c],
                model.bookingClass(c).refund());
    }

    /** By step, the units that would pay the fare of a class and no more, while it is on sale. */
    private double[] stoppingAt(double[][] willing, int c) {
        int rank = model.ladders().rank(c);
        double offSale = model.timetable().daysOffSale(c);
        double[] bySpan = new double[willing[rank].length];
        Arrays.setAll(
                bySpan,
                span -> Math.max(0, Spans.to(span, model.network().horizonDays()) - Math.max(offSale, Spans.from(span)))
                        * (willing[rank][span] - (rank + 1 < willing.length ? willing[rank + 1][span] : 0)));
        return reversed(bySpan);
    }

    /**
     * A class takes its ladder's traits, except for its fare, its refund, and any difference in show-ups that it
     * states.
     */
    private ClassForecast.Traits inLadder(int c, ClassForecast.Traits ladder) {
        BookingClass own = model.bookingClass(c);
        double showUp = ladder.showUp()
                + own.showUp()
                - model.bookingClass(model.ladders().atRank(c, 0)).showUp();
        return new ClassForecast.Traits(
                ladder.lumpiness(), ladder.party(), own.fare(), 0, Math.max(0, Math.min(1, showUp)), own.refund());
    }

    private double[] spanEdges() {
        int horizon = model.network().horizonDays();
        int spans = Spans.within(horizon);
        double[] edges = new double[spans + 1];
        edges[0] = horizon;
        for (int step = 1; step < spans; step++) {
            edges[step] = Spans.from(spans - step) - (clock == Forecast.Clock.DAYS ? 0.5 : 0);
        }
        return edges;
    }

    /** Knowing only the share that is cancelled, finds the constant hazard that gives it. */
    private static double[] evenHazards(double[] edges, double[] rates, double share, ClassForecast.Traits traits) {
        double[] lengths = new double[rates.length];
        Arrays.setAll(lengths, step -> (edges[step] - edges[step + 1]) / edges[0]);
        double low = 0;
        double high = share > 0 ? 200 : 0;
        while (high - low > 1e-4) {
            double middle = (low + high) / 2;
            ClassForecast trial = new ClassForecast(rates, chances(lengths, middle), traits);
            if (trial.netMean() > (1 - share) * trial.mean()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return chances(lengths, low);
    }

    private static double[] chances(double[] hazards, double scale) {
        return Arrays.stream(hazards)
                .map(hazard -> Math.min(Estimate.MOST_SHARE, -Math.expm1(-scale * hazard)))
                .toArray();
    }

    private static double[] reversed(double[] bySpan) {
        double[] byStep = new double[bySpan.length];
        Arrays.setAll(byStep, step -> bySpan[bySpan.length - 1 - step]);
        return byStep;
    }
}
