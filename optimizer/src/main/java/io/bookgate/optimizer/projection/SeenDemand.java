package io.bookgate.optimizer.projection;

import io.bookgate.inventory.ledger.Curve;
import io.bookgate.inventory.ledger.Tally;
import io.bookgate.inventory.ledger.TimeLeft;
import io.bookgate.inventory.network.Spans;
import io.bookgate.optimizer.forecast.Forecast;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The demand so far for one class, or for a whole ladder, beside what the forecast expected. Where only sales are
 * seen, they are set against the customers who would have bought what was on sale at the time.
 */
final class SeenDemand {
    /** A ladder's classes, the cheapest first, or the one class. */
    final int[] classes;

    /** By span, the units that were counted. */
    final double[] seen;

    /** By span, the units that a usual period would have asked for without being counted. */
    final double[] hidden;

    /** All that were counted, with or without a time. */
    private final double units;

    private double evidence;
    private double expected;
    private double pressure = 1;

    /**
     * Compares the counters with the forecast. For a ladder, {@code onOffer} is the class that is on offer now, or -1.
     *
     * @param allAsk whether customers reach the gate also while a class outside the ladders is off sale
     */
    SeenDemand(Forecast usual, int[] classes, List<Tally> tallies, double daysLeft, int onOffer, boolean allAsk) {
        this.classes = classes;
        int horizon = usual.model().network().horizonDays();
        boolean ladder = usual.model().ladders().includes(classes[0]);
        boolean censored = ladder || (!allAsk && tallies.get(0).outage().ever());
        seen = new double[Spans.within(horizon)];
        hidden = new double[seen.length];
        units = tallies.stream()
                .mapToDouble(tally -> (double) tally.asked().flow().units())
                .sum();
        for (Tally tally : tallies) {
            Curve asked = tally.asked().flow().curve();
            for (int span = 0; span < asked.length(); span++) {
                seen[Math.min(span, seen.length - 1)] += asked.get(span);
            }
        }
        evidence = units;
        if (!censored) {
            expected = usual.between(classes[0], horizon, daysLeft);
            return;
        }
        Curve[] days = ladder
                ? offered(tallies, daysLeft, onOffer, horizon)
                : onSale(tallies.get(0).outage(), daysLeft, horizon);
        for (int span = Spans.of(daysLeft, horizon); span < seen.length; span++) {
            double from = Spans.to(span, horizon);
            double to = Math.max(Spans.from(span), daysLeft);
            double open = 0;
            double visible = 0;
            for (int rank = 0; from > to && rank < classes.length; rank++) {
                // Whoever would pay this fare has bought while it, or a cheaper one, was on offer.
                open = Math.min(1, open + days[rank].get(span) / (from - to));
                double due = usual.between(classes[rank], from, to);
                visible += open * due;
                hidden[span] += (1 - open) * due;
            }
            expected += visible;
            // Sales in a span with no recorded time on offer, such as another system's, say nothing about pace.
            evidence -= visible > 0 ? 0 : seen[span];
        }
    }

    /**
     * Allows for demand being {@code times} the usual from now on. It is not known when that began, so any pace so far
     * between 1 and {@code times} is attributed to it.
     */
    void allowFor(double times) {
        pressure = times;
        double soFar = expected > 0 ? Math.max(1, Math.min(times, evidence / expected)) : 1;
        expected *= soFar;
        Arrays.setAll(hidden, span -> soFar * hidden[span]);
    }

    double pressure() {
        return pressure;
    }

    /**
     * By rank, the days on offer in each span. The gate counts them only when the offer may change, so the time since
     * its last count is added to the present offer.
     */
    private Curve[] offered(List<Tally> tallies, double daysLeft, int onOffer, int horizon) {
        TimeLeft counted = tallies.get(0).offered().countedTo();
        double since = counted == null || !counted.isKnown() ? horizon : counted.days();
        Curve[] days = new Curve[classes.length];
        Arrays.setAll(
                days,
                rank -> tallies.get(rank)
                        .offered()
                        .days()
                        .plusDays(classes[rank] == onOffer ? since : 0, daysLeft, horizon));
        return days;
    }

    private static Curve[] onSale(Tally.Outage outage, double daysLeft, int horizon) {
        Curve off = outage.days().plusDays(outage.since(), daysLeft, horizon);
        Curve passed = Curve.EMPTY.plusDays(horizon, daysLeft, horizon);
        return new Curve[] {passed.map(span -> Math.max(0, passed.get(span) - off.get(span)))};
    }

    /** The counted units that {@link #expected} is to be compared with. */
    double evidence() {
        return evidence;
    }

    /** What a usual period would have had counted by now. */
    double expected() {
        return expected;
    }

    /** The units of a span that were not counted, in a period of so many times the usual demand. */
    double unseen(int span, double level) {
        return Math.max(0, level * hidden[span] - (evidence < units ? seen[span] : 0));
    }

    /** The units that were not counted, over all spans. */
    double unseen(double level) {
        return IntStream.range(0, seen.length)
                .mapToDouble(span -> unseen(span, level))
                .sum();
    }

    double counted() {
        return units;
    }
}
