package io.bookgate.optimizer.learning;

import static io.bookgate.optimizer.learning.Sums.dot;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.schemas.BookingClass;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Estimates for each class, refined in stages: first the network file's, then all periods', then those of the periods
 * most like the one in question. Arrays are by class, and then by span; none is changed once made.
 */
final class Estimate {
    /**
     * A class that states no demand starts at this share of the others' mean. It is above 0 so that it can be learned.
     */
    private static final double UNSTATED = 0.25;

    /** The share of a stated booking curve that is spread evenly, so that no span starts at 0 and stays there. */
    private static final double EVEN = 0.1;

    /** How many events the prior is worth. With no evidence, a mean then has a standard error of half its value. */
    private static final double DOUBT_PRIOR = 4;

    /** The cap on a share that cancels or does not show up. At 1, a booking would take no space at all. */
    static final double MOST_SHARE = 0.99;

    /** The prior for a class's fare or party size counts as this many observations. */
    private static final double FARE_PRIOR = 3;
    /** The prior for the shares of no-shows and cancellations counts as this many units, over all classes. */
    private static final double SHARE_PRIOR = 30;

    private final NetworkModel model;
    double[] mean;
    /** The variance of {@link #mean}'s error, relative to it. */
    double[] doubt;

    double[][] shares;
    /** Cancellations per unit on the books. */
    double[][] hazards;

    double[] cancelled;
    double[] noShow;
    double[] party;
    /** The mean fare paid, as a multiple of the class's listed fare. */
    double[] fare;

    double[] fareVariance;
    /** By span, the mean fare in that span over the mean fare of all spans. Empty where fares are not known by time. */
    double[] fareLevels = {};

    boolean timed;

    private Estimate(NetworkModel model) {
        this.model = model;
        int classes = model.classes();
        mean = new double[classes];
        doubt = new double[classes];
        shares = new double[classes][];
        hazards = new double[classes][Spans.within(model.network().horizonDays())];
        cancelled = new double[classes];
        noShow = new double[classes];
        party = new double[classes];
        fare = new double[classes];
        fareVariance = new double[classes];
    }

    /** What the network file states. A class that states nothing starts like the others, and no span at zero. */
    static Estimate stated(NetworkModel model) {
        Estimate stated = new Estimate(model);
        int horizon = model.network().horizonDays();
        Arrays.setAll(stated.mean, c -> StatedBelief.mean(model, c));
        double typical =
                Arrays.stream(stated.mean).filter(mean -> mean > 0).average().orElse(1);
        for (int c = 0; c < model.classes(); c++) {
            stated.mean[c] = stated.mean[c] > 0 ? stated.mean[c] : UNSTATED * typical / model.periods(c);
            stated.shares[c] = statedCurve(model.bookingClass(c).demand(), horizon);
            stated.noShow[c] = 1 - model.bookingClass(c).showUp();
        }
        Arrays.fill(stated.party, 1);
        Arrays.fill(stated.fare, 1);
        return stated;
    }

    /** By span, the share of demand that a profile puts there. */
    static double[] statedCurve(BookingClass.@Nullable Demand demand, int horizon) {
        int spans = Spans.within(horizon);
        double[] edges = new double[spans + 1];
        Arrays.setAll(edges, step -> step == 0 ? horizon : Spans.from(spans - step));
        double[] byStep = StatedBelief.shares(demand, edges);
        double[] curve = new double[spans];
        Arrays.setAll(
                curve,
                span -> (1 - EVEN) * byStep[spans - 1 - span] + EVEN * ((double) Spans.days(span, horizon) / horizon));
        return curve;
    }

    Estimate refined(Evidence seen, Pooling pooling, double dispersion) {
        Estimate next = new Estimate(model);
        next.mean = pooling.rates(mean, seen.count, seen.exposure, dispersion);
        Arrays.setAll(next.doubt, c -> dispersion / (seen.count[c] + DOUBT_PRIOR * dispersion));
        next.timed = timed || seen.timed;
        next.shares = seen.timed ? curves(seen, pooling, dispersion) : shares;
        if (seen.timed && !timed) {
            Unconstraining.fadeUnseen(model, seen, shares, next.shares);
        }
        next.hazards = hazards(seen, pooling, dispersion);
        next.cancelled = share(cancelled, seen.cancelled, seen.booked, pooling, dispersion);
        next.noShow = share(noShow, seen.missed, seen.due, pooling, dispersion);
        double parties = (Sums.of(seen.units) + 1) / (dot(seen.requests, party) + 1);
        double fares = (Sums.of(seen.value) + 1) / (dot(seen.units, fare) + 1);
        double spread = fareSpread(seen);
        for (int c = 0; c < mean.length; c++) {
            next.party[c] =
                    Math.max(1, (seen.units[c] + FARE_PRIOR * parties * party[c]) / (seen.requests[c] + FARE_PRIOR));
            double units = seen.units[c];
            double own = units > 0 ? seen.value[c] / units : fare[c];
            double variance = units > 0 ? Math.max(0, seen.valueSquares[c] / units - own * own) : 0;
            boolean listed = units > 0 && variance < 1e-9 && Math.abs(own - 1) < 1e-9;
            double before = units > 0 || fareVariance[c] > 0 ? fares * fare[c] : fare[c];
            next.fare[c] = listed ? 1 : (units * own + FARE_PRIOR * before) / (units + FARE_PRIOR);
            double usualVariance =
                    listed || (units == 0 && fareVariance[c] == 0) ? 0 : spread * next.fare[c] * next.fare[c];
            next.fareVariance[c] = (units * variance + FARE_PRIOR * usualVariance) / (units + FARE_PRIOR);
        }
        next.fareLevels = StatedFares.levels(model, seen);
        return next;
    }

    /** The variance of fares within a class, relative to its mean, over all classes whose requests state them. */
    private static double fareSpread(Evidence seen) {
        double variances = 0;
        double squares = 0;
        for (int c = 0; c < seen.units.length; c++) {
            double square = seen.units[c] > 0 ? seen.value[c] * seen.value[c] / seen.units[c] : 0;
            if (seen.valueSquares[c] > square * (1 + 1e-9)) {
                variances += seen.valueSquares[c] - square;
                squares += square;
            }
        }
        return squares > 0 ? variances / squares : 0;
    }

    /** Booking curves. Each class is first scaled to its own total, so that only shapes are borrowed. */
    private double[][] curves(Evidence seen, Pooling pooling, double dispersion) {
        double[][] curves = shares;
        for (int pass = 0; pass < 2; pass++) {
            double[][] exposure = new double[mean.length][];
            for (int c = 0; c < mean.length; c++) {
                double scale = Sums.of(seen.asked[c])
                        / Math.max(Unconstraining.LEAST_EXPOSURE, dot(curves[c], seen.onSale[c]));
                exposure[c] =
                        Arrays.stream(seen.onSale[c]).map(open -> open * scale).toArray();
            }
            curves = pooling.rates(shares, seen.asked, exposure, dispersion);
            for (double[] curve : curves) {
                double sum = Sums.of(curve);
                Arrays.setAll(curve, span -> curve[span] / sum);
            }
        }
        return curves;
    }

    private double[][] hazards(Evidence seen, Pooling pooling, double dispersion) {
        double events = Arrays.stream(seen.cancelledWhen).mapToDouble(Sums::of).sum();
        double[][] prior = hazards;
        if (!cancelsByTime()) {
            if (events == 0) {
                return hazards;
            }
            double even =
                    events / Arrays.stream(seen.atRisk).mapToDouble(Sums::of).sum();
            prior = new double[mean.length][hazards[0].length];
            Arrays.stream(prior).forEach(row -> Arrays.fill(row, even));
        }
        return pooling.rates(prior, seen.cancelledWhen, seen.atRisk, dispersion);
    }

    /** Whether anything is known of when bookings are cancelled. */
    boolean cancelsByTime() {
        return hazards[0][0] > 0;
    }

    /** A share of units, by class. It stays at a prior of exactly 0 until some unit proves that wrong. */
    private static double[] share(
            double[] belief, double[] events, double[] trials, Pooling pooling, double dispersion) {
        double all = Sums.of(trials);
        if (all == 0) {
            return belief;
        }
        double believed = dot(belief, trials) / all;
        double pooled = (Sums.of(events) + SHARE_PRIOR * believed) / (all + SHARE_PRIOR);
        if (pooled == 0) {
            return belief;
        }
        double[] prior = Arrays.stream(belief)
                .map(own -> Math.max(UNSTATED * pooled, own + pooled - believed))
                .toArray();
        return Arrays.stream(pooling.rates(prior, events, trials, dispersion))
                .map(rate -> Math.min(MOST_SHARE, rate))
                .toArray();
    }
}
