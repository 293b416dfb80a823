package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.SellUp;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.schemas.BookingClass;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The family of demand curves of one ladder: the units a day that each fare sells in each span of time, as a function
 * of a vector of parameters, and what is believed of those before any sale. At zero it is the prior's mean.
 *
 * <p>The logarithm of the rate is a level for the span, less a decline for each step up the ladder. Declines are
 * positive, so a dearer fare never sells more. Each has a factor of its own, since one smooth curve cannot fit leisure
 * and business customers who share a ladder.
 */
final class LadderCurve {
    private static final int LEVEL = 0;

    /** This and the next two are logarithms of factors on the declines: on all, by time, and by height on the ladder. */
    static final int STEEPNESS = 1;

    private static final int BY_TIME = 2;
    private static final int BY_HEIGHT = 3;
    private static final int FIRST_SPAN = 4;

    /** The prior deviations of the first four. A level may be out by a factor of five, and a steepness by two. */
    private static final double[] DEVIATIONS = {1.5, 0.6, 0.5, 0.5};

    /** Of a step's own factor. */
    private static final double STEP_DEVIATION = 0.35;

    /** Of the change in level from one span to the next, and of the change in that. */
    private static final double SLOPE_DEVIATION = 0.3;

    private static final double BEND_DEVIATION = 0.12;

    /** Where nothing is stated, late customers are expected to pay more: declines nearly halve over the horizon. */
    private static final double USUAL_EASING = -0.6;

    /** How far the prior goes from the usual declines to stated ones. All the way, an absurd belief would be too firm. */
    private static final double TRUST = 0.5;

    /** Nor does a stated decline count as more than about four times the usual one, or a quarter of it. */
    private static final double MOST_STATED = 1.4;

    /** Keeps a rate finite whatever a trial step of the fit proposes. */
    private static final double MOST_EXPONENT = 20;

    final int fares;
    final int spans;
    private final double[] logLevels;
    private final double[] lateness;

    /** By cell, the decline from the next cheaper fare. */
    private final double[] declines;

    LadderCurve(NetworkModel model, int ladder) {
        int horizon = model.network().horizonDays();
        fares = model.ladders().classes(ladder).length;
        spans = Spans.within(horizon);
        BookingClass.Demand belief = StatedBelief.customers(model, ladder);
        double customers = belief != null && belief.mean() > 0 ? belief.mean() : 2 * shareOfRoom(model, ladder);
        double[] shares = Estimate.statedCurve(belief, horizon);
        SellUp sellUp = new SellUp(model, ladder);
        logLevels = new double[spans];
        lateness = new double[spans];
        declines = new double[spans * fares];
        double[] stated = new double[spans];
        for (int span = 0; span < spans; span++) {
            double left = (Spans.from(span) + Spans.days(span, horizon) / 2.0) / horizon;
            logLevels[span] = Math.log(customers * shares[span] / Spans.days(span, horizon));
            lateness[span] = 0.5 - Math.sqrt(left);
            double departure = sellUp.isStated()
                    ? Math.log(sellUp.decline(1, 1 - left) / sellUp.usualDecline(1)) - USUAL_EASING * lateness[span]
                    : 0;
            stated[span] = Math.max(-MOST_STATED, Math.min(MOST_STATED, departure));
        }
        double[] smooth = straightened(stated);
        for (int cell = 0; cell < declines.length; cell++) {
            int span = cell / fares;
            declines[cell] = cell % fares == 0
                    ? 0
                    : sellUp.usualDecline(cell % fares)
                            * Math.exp(USUAL_EASING * lateness[span] + TRUST * smooth[span]);
        }
    }

    /** The least-squares line through values by span. A stated shape that the parameters cannot undo would never fade. */
    private double[] straightened(double[] values) {
        double middle = Sums.of(lateness) / spans;
        double mean = Sums.of(values) / spans;
        double[] centred = Arrays.stream(lateness).map(late -> late - middle).toArray();
        double slope = spans > 1 ? Sums.dot(centred, values) / Sums.dot(centred, centred) : 0;
        return Arrays.stream(centred).map(late -> mean + slope * late).toArray();
    }

    /** What the ladder would have if its tightest resource were shared evenly. */
    private static double shareOfRoom(NetworkModel model, int ladder) {
        return Arrays.stream(model.routes(model.ladders().classes(ladder)[0])[0].resources())
                .mapToDouble(resource ->
                        Math.max(1, model.capacity(resource)) / model.ladders().on(resource).length)
                .min()
                .orElseThrow();
    }

    int parameters() {
        return shared() + fares - 1;
    }

    /** So many parameters from the first mean the same in every ladder of a network. */
    int shared() {
        return FIRST_SPAN + spans;
    }

    /** The inverse of the prior covariance. */
    DMatrixRMaj precision() {
        DMatrixRMaj precision = new DMatrixRMaj(parameters(), parameters());
        for (int p = 0; p < parameters(); p++) {
            doubt(
                    precision,
                    p,
                    p < FIRST_SPAN ? DEVIATIONS[p] : p < shared() ? 2 * DEVIATIONS[LEVEL] : STEP_DEVIATION,
                    1);
        }
        for (int p = FIRST_SPAN; p + 1 < shared(); p++) {
            doubt(precision, p, SLOPE_DEVIATION, 1, -1);
            if (p + 2 < shared()) {
                doubt(precision, p, BEND_DEVIATION, 1, -2, 1);
            }
        }
        return precision;
    }

    /** Adds the belief that a weighted sum of neighbouring parameters is near 0. */
    private static void doubt(DMatrixRMaj precision, int first, double deviation, double... weights) {
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                precision.add(first + i, first + j, weights[i] * weights[j] / (deviation * deviation));
            }
        }
    }

    /** By cell, the units sold a day. */
    double[] rates(double[] parameters) {
        return rates(parameters, null);
    }

    /** Also fills in, by cell and parameter, the derivatives of the rates' logarithms. */
    double[] rates(double[] parameters, double @Nullable [][] derivatives) {
        double[] rates = new double[declines.length];
        for (int span = 0; span < spans; span++) {
            double logRate =
                    Math.min(MOST_EXPONENT, logLevels[span] + parameters[LEVEL] + parameters[FIRST_SPAN + span]);
            double[] slopes = new double[parameters.length];
            slopes[LEVEL] = 1;
            slopes[FIRST_SPAN + span] = 1;
            for (int rank = 0; rank < fares; rank++) {
                if (rank > 0) {

                    double exponent = parameters[STEEPNESS]
                            + parameters[BY_TIME] * lateness[span]
                            + parameters[BY_HEIGHT] * height(rank)
                            + parameters[shared() + rank - 1];
                    double decline = declines[span * fares + rank] * Math.exp(Math.min(MOST_EXPONENT, exponent));
                    logRate -= decline;
                    addFactors(slopes, -decline, span, rank);
                }
                rates[span * fares + rank] = Math.exp(Math.max(-10 * MOST_EXPONENT, logRate));
                if (derivatives != null) {
                    derivatives[span * fares + rank] = slopes.clone();
                }
            }
        }
        return rates;
    }

    /** Adds, times a weight, how the logarithm of the decline up to a rank moves with each parameter. */
    void addFactors(double[] sums, double weight, int span, int rank) {
        sums[STEEPNESS] += weight;
        sums[BY_TIME] += weight * lateness[span];
        sums[BY_HEIGHT] += weight * height(rank);
        sums[shared() + rank - 1] += weight;
    }

    /** From -1 for the lowest step to 1 for the highest. */
    private double height(int rank) {
        return fares == 2 ? 0 : 2.0 * (rank - 1) / (fares - 2) - 1;
    }
}
