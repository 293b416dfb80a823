package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Weighted sums over periods: all that the estimators need. Arrays are by class, and then by span. */
final class Evidence {

    /** Booking curves, cancellations and fares change more slowly than demand, and need more periods. */
    static final double SLOW_DISCOUNT = 0.99;

    /** A period of less weight is passed over, which saves most of the work in a long history. */
    private static final double NEGLIGIBLE = 1e-3;

    final double[] count;
    final double[] exposure;
    final double[][] asked;
    /** Where fares are known by time: their sum, and the units that paid them. */
    final double[][] paid;

    final double[][] paidFor;

    /** The time for which the class was on sale, in periods. */
    final double[][] onSale;

    final double[][] cancelledWhen;
    /** The mean units on the books. */
    final double[][] atRisk;

    final double[] booked;
    final double[] cancelled;
    /** Units on the books at close, in periods whose show-ups are known. */
    final double[] due;

    final double[] missed;
    final double[] units;
    final double[] requests;
    final double[] value;
    final double[] valueSquares;
    final boolean timed;

    /** Sums each period with its weight, from 0 to 1. */
    Evidence(NetworkModel model, List<Observation> periods, IntToDoubleFunction weights) {
        int classes = model.classes();
        int spans = Spans.within(model.network().horizonDays());
        count = new double[classes];
        exposure = new double[classes];
        asked = new double[classes][spans];
        paid = new double[classes][spans];
        paidFor = new double[classes][spans];
        onSale = new double[classes][spans];
        cancelledWhen = new double[classes][spans];
        atRisk = new double[classes][spans];
        booked = new double[classes];
        cancelled = new double[classes];
        due = new double[classes];
        missed = new double[classes];
        units = new double[classes];
        requests = new double[classes];
        value = new double[classes];
        valueSquares = new double[classes];
        double timedPeriods = 0;
        for (int j = 0; j < periods.size(); j++) {
            double weight = weights.applyAsDouble(j);
            if (weight > NEGLIGIBLE) {
                add(periods.get(j), weight);
                timedPeriods += periods.get(j).timed ? weight : 0;
            }
        }
        timed = timedPeriods > 0;
        for (double[] row : onSale) {
            for (int span = 0; span < spans; span++) {
                row[span] = Math.max(0, row[span] + timedPeriods);
            }
        }
    }

    /** Sums periods that are in time order. Each day weighs {@code discount} times as much as the day after it. */
    static Evidence discounted(NetworkModel model, List<Observation> periods, double discount) {
        List<List<Observation>> days = Observation.byDay(periods);
        double[] weights = IntStream.range(0, days.size())
                .boxed()
                .flatMapToDouble(d ->
                        days.get(d).stream().mapToDouble(period -> Math.pow(discount, days.size() - 1 - d)))
                .toArray();
        return new Evidence(model, periods, j -> weights[j]);
    }

    private void add(Observation period, double weight) {
        for (int c = 0; c < count.length; c++) {
            count[c] += weight * period.count[c];
            exposure[c] += weight * period.exposure[c];
        }
        for (Observation.Entry entry : period.entries) {
            int c = entry.c;
            booked[c] += weight * entry.booked;
            cancelled[c] += weight * (entry.booked - entry.due());
            if (!Double.isNaN(entry.shown)) {
                due[c] += weight * entry.due();
                missed[c] += weight * entry.missed();
            }
            if (entry.requests > 0) {
                units[c] += weight * entry.units;
                requests[c] += weight * entry.requests;
                value[c] += weight * entry.value;
                valueSquares[c] += weight * entry.valueSquares;
            }
            if (period.timed) {
                addCurves(entry, weight);
            }
        }
    }

    private void addCurves(Observation.Entry entry, double weight) {
        int c = entry.c;
        for (int span = 0; span < entry.askedCurve.length; span++) {
            asked[c][span] += weight * entry.askedCurve[span];
        }
        Sums.add(paid[c], weight, entry.paidCurve);
        if (entry.paidCurve.length > 0) {
            Sums.add(paidFor[c], weight, entry.askedCurve);
        }
        for (int span = 0; span < entry.closedCurve.length; span++) {
            onSale[c][span] -= weight * Math.min(1, entry.closedCurve[span]);
        }
        double held = 0;
        for (int span = entry.bookedCurve.length - 1; span >= 0; span--) {
            double came = entry.bookedCurve[span];
            double left = entry.cancelledCurve.length == 0 ? 0 : Math.min(held + came, entry.cancelledCurve[span]);
            cancelledWhen[c][span] += weight * left;
            atRisk[c][span] += weight * Math.max(held + (came - left) / 2, left / 4);
            held += came - left;
        }
    }
}
