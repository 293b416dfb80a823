package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.SellUp;
import io.bookgate.optimizer.forecast.StatedBelief;
import io.bookgate.schemas.BookingClass;
import java.util.Arrays;

/** The prior of one ladder's demand curve, before any sale is seen. */
final class LadderPrior {
    /** Where nothing is stated, late customers are expected to pay more: declines nearly halve over the horizon. */
    private static final double USUAL_EASING = -0.6;

    /**
     * How far the prior moves from the default declines towards stated ones. If it moved all the way, an absurd stated
     * value would be too hard to correct.
     */
    private static final double TRUST = 0.5;

    /** The cap on the logarithm of a stated decline over the default one: about a factor of four either way. */
    private static final double MOST_STATED = 1.4;

    /** By span, the logarithm of the units a day at the lowest fare. */
    final double[] logLevels;

    /** By span and rank, the decline in that logarithm from the next cheaper fare. */
    final double[][] declines;

    LadderPrior(NetworkModel model, int ladder) {
        int horizon = model.network().horizonDays();
        double[] lateness = lateness(horizon);
        BookingClass.Demand belief = StatedBelief.customers(model, ladder);
        double customers =
                belief != null && belief.mean() > 0 ? belief.mean() : 2 * StatedBelief.shareOfRoom(model, ladder);
        double[] shares = Estimate.statedCurve(belief, horizon);
        SellUp sellUp = new SellUp(model, ladder);
        logLevels = new double[lateness.length];
        double[] stated = new double[lateness.length];
        for (int span = 0; span < lateness.length; span++) {
            logLevels[span] = Math.log(customers * shares[span] / Spans.days(span, horizon));
            double departure = sellUp.isStated()
                    ? Math.log(sellUp.decline(1, 1 - left(span, horizon)) / sellUp.centredDecline(1))
                            - USUAL_EASING * lateness[span]
                    : 0;
            stated[span] = Math.max(-MOST_STATED, Math.min(MOST_STATED, departure));
        }
        double[] smooth = straightened(stated, lateness);
        declines = new double[lateness.length][model.ladders().classes(ladder).length];
        for (int span = 0; span < declines.length; span++) {
            double factor = Math.exp(USUAL_EASING * lateness[span] + TRUST * smooth[span]);
            Arrays.setAll(declines[span], rank -> rank == 0 ? 0 : sellUp.centredDecline(rank) * factor);
        }
    }

    /** By span, from about -0.5 at the horizon to 0.5 on the last day. */
    static double[] lateness(int horizon) {
        double[] lateness = new double[Spans.within(horizon)];
        Arrays.setAll(lateness, span -> 0.5 - Math.sqrt(left(span, horizon)));
        return lateness;
    }

    private static double left(int span, int horizon) {
        return (Spans.from(span) + Spans.days(span, horizon) / 2.0) / horizon;
    }

    /**
     * The least-squares line through values by span. The stated shape is reduced to a line because the fit could never
     * correct a shape that its parameters cannot express.
     */
    private static double[] straightened(double[] values, double[] lateness) {
        double middle = Sums.of(lateness) / values.length;
        double mean = Sums.of(values) / values.length;
        double[] centred = Arrays.stream(lateness).map(late -> late - middle).toArray();
        double slope = values.length > 1 ? Sums.dot(centred, values) / Sums.dot(centred, centred) : 0;
        return Arrays.stream(centred).map(late -> mean + slope * late).toArray();
    }
}
