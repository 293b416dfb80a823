package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When and at what fares one class's demand came. The maps are keyed by whole days before the period's end. The gate
 * keys each span of time by the span's smallest number of days; other sources may use any days.
 *
 * @param requests the number of requests, which is below the units when parties book
 * @param value the fares of all units asked for, each as a multiple of the class's fare at the time, summed
 * @param valueSquares their squares, summed
 * @param asked units asked for
 * @param booked units accepted
 * @param cancelled units cancelled, by the time of the cancellation
 * @param closed the share of each span, from 0 to 1, in which the class was not on sale
 * @param offered for a class of a ladder, the days for which it was the cheapest open fare
 * @param runs null unless each unit takes several periods in a row, as a stay does. The fares in {@code value} are then
 *     amounts of money for one period, not multiples
 */
public record ClassDetail(
        @JsonProperty(defaultValue = "0") long requests,
        @JsonProperty(defaultValue = "0") double value,
        @JsonProperty(defaultValue = "0") double valueSquares,
        Map<Integer, Double> asked,
        Map<Integer, Double> booked,
        Map<Integer, Double> cancelled,
        Map<Integer, Double> closed,
        Map<Integer, Double> offered,
        @JsonUnwrapped @Nullable Runs runs) {

    /**
     * Further figures for units that take several periods in a row. They are written as fields of the detail itself.
     *
     * @param periods the number of periods that the units asked for take, summed
     * @param paid their fares for one period, summed
     * @param accepted the fares for one period of all units that were booked, summed; 0 if it is not known
     * @param absent the part of {@code accepted} whose units were cancelled or did not arrive
     */
    public record Runs(
            double periods,
            Map<Integer, Double> paid,
            @JsonProperty(defaultValue = "0") double accepted,
            @JsonProperty(defaultValue = "0") double absent) {
        public Runs {
            Require.between("accepted", accepted, 0, 1e60);
            Require.between("absent", absent, 0, 1e60);
            Require.between("periods", periods, 0, Bounds.AMOUNT);
            paid = curve("paid", paid, 1e60);
        }
    }
    /** The detail of a class that had no requests. */
    public static final ClassDetail NONE =
            new ClassDetail(0, 0, 0, Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), null);

    public ClassDetail {
        Require.between("requests", (double) requests, 0, (double) Bounds.DEMAND);
        Require.between("value", value, 0, 1e60);
        Require.between("valueSquares", valueSquares, 0, 1e120);
        asked = curve("asked", asked, Bounds.AMOUNT);
        booked = curve("booked", booked, Bounds.AMOUNT);
        cancelled = curve("cancelled", cancelled, Bounds.AMOUNT);
        closed = curve("closed", closed, 1);
        offered = curve("offered", offered, Bounds.HORIZON_DAYS);
    }

    /** This detail without anything that is keyed by time. */
    public ClassDetail withoutCurves() {
        return new ClassDetail(
                requests,
                value,
                valueSquares,
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                runs == null ? null : new Runs(runs.periods(), Map.of(), runs.accepted(), runs.absent()));
    }

    /** This detail without the times at which the class was off sale. */
    public ClassDetail withoutClosed() {
        return new ClassDetail(requests, value, valueSquares, asked, booked, cancelled, Map.of(), offered, runs);
    }

    private static Map<Integer, Double> curve(String field, Map<Integer, Double> curve, double most) {
        curve.forEach((days, amount) -> {
            Require.between(field, days, 0, Bounds.HORIZON_DAYS);
            Require.between(field, amount, 0, most);
        });
        return Require.ordered(curve);
    }
}
