package io.bookgate.simulator.replay;

import io.bookgate.inventory.revenue.Revenue;

/**
 * What one contender made of one period, or of several. Counts are in units.
 *
 * @param cancelled accepted, then cancelled
 * @param denied showed up and could not be served
 * @param used the capacity that served someone; for cargo, in the fuller of weight and volume, scaled to weight
 */
public record Earnings(
        Revenue money,
        double requested,
        double accepted,
        double cancelled,
        double noShows,
        double denied,
        double used,
        double capacity) {
    static final Earnings NONE = new Earnings(Revenue.NONE, 0, 0, 0, 0, 0, 0, 0);

    public double revenue() {
        return money.net();
    }

    public double rejected() {
        return requested - accepted;
    }

    /** The share of capacity that served someone; NaN where there is none. */
    public double occupancy() {
        return used / capacity;
    }

    Earnings plus(Earnings more) {
        return new Earnings(
                money.plus(more.money),
                requested + more.requested,
                accepted + more.accepted,
                cancelled + more.cancelled,
                noShows + more.noShows,
                denied + more.denied,
                used + more.used,
                capacity + more.capacity);
    }
}
