package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;

/**
 * The demand for multi-period bookings (runs) that begin in a period, at its usual rates and with nobody turned away,
 * and how that demand responds to other rates. No decision depends on it.
 *
 * @param elasticity the percentage of this period's bookings that a rate 1% above the usual one would lose
 * @param fallen the share by which the usual rates lie below those of the same time in an earlier year
 * @param shares the share of the demand that comes in each interval of time left, starting from the last day
 * @param runs the demand by class
 */
public record PricedDemand(
        @JsonProperty(required = true) Response response,
        @JsonProperty(required = true) double elasticity,
        @JsonProperty(defaultValue = "0") double fallen,
        List<Double> shares,
        Map<String, List<Runs>> runs) {

    public PricedDemand {
        Require.between("elasticity", elasticity, 0, 100);
        Require.between("fallen", fallen, 0, 1);
        Require.count("shares", shares.size(), 0, Bounds.PROFILE_SLICES);
        shares.forEach(share -> Require.between("shares", share, 0, 1));
        Require.count("runs", runs.size(), 0, Bounds.CLASSES);
        shares = List.copyOf(shares);
        runs = Require.ordered(runs);
    }

    /**
     * What is known of the whole network's response to its rates.
     *
     * @param elasticity at an ordinary time of year
     * @param doubt the standard error of the elasticity
     * @param evidence how much the estimate rests on data: 0 if it is only the prior, and nearer to 1 with more data
     * @param days the number of days that were learned from
     */
    public record Response(double elasticity, double doubt, double evidence, int days) {
        public Response {
            Require.between("elasticity", elasticity, 0, 100);
            Require.amount("doubt", doubt);
            Require.between("evidence", evidence, 0, 1);
            Require.amount("days", (double) days);
        }
    }

    /** The units asked for in runs of {@code periods} periods in a row, and their usual rate for one period. */
    public record Runs(int periods, double units, double rate) {
        public Runs {
            Require.between("periods", periods, 1, Bounds.NIGHTS);
            Require.amount("units", units);
            Require.amount("rate", rate);
        }
    }
}
