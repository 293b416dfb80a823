package io.bookgate.simulator.traffic;

/**
 * What the gate's decisions earned in one period, or in all of a day's departures.
 *
 * @param limitsVersion the controls that decided its last request
 * @param denied the units that were booked and arrived but could not be served
 * @param fcfsRevenue what first come, first served would have earned from the same requests
 */
public record PeriodResult(
        String period,
        long limitsVersion,
        int requests,
        int accepted,
        double loadFactor,
        double denied,
        double revenue,
        double fcfsRevenue) {
    /** Returns the gain as a share of what first come, first served earns. It is not finite if that is zero. */
    public double gain() {
        return (revenue - fcfsRevenue) / Math.abs(fcfsRevenue);
    }
}
