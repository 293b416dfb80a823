package io.bookgate.simulator.replay;

import io.bookgate.inventory.revenue.Revenue;

/**
 * What one contender made of one period, or of several. Counts are in units.
 *
 * @param cancelled accepted, then cancelled
 * @param denied showed up and could not be served
 * @param used the capacity that served someone; for cargo, in the fuller of weight and volume, scaled to weight
 * @param costs of serving them, where the network states any
 */
public record Earnings(
        Revenue money,
        double requested,
        double accepted,
        double cancelled,
        double noShows,
        double denied,
        double used,
        double capacity,
        double costs) {

    static final Earnings NONE = ofSales(Revenue.NONE, 0, 0, 0, 0);

    static Earnings ofSales(Revenue money, double requested, double accepted, double cancelled, double noShows) {
        return new Earnings(money, requested, accepted, cancelled, noShows, 0, 0, 0, 0);
    }

    static Earnings ofDenials(double denied, double penalties) {
        return new Earnings(new Revenue(0, 0, penalties), 0, 0, 0, 0, denied, 0, 0, 0);
    }

    Earnings withSpace(double otherUsed, double otherCapacity) {
        return new Earnings(money, requested, accepted, cancelled, noShows, denied, otherUsed, otherCapacity, costs);
    }

    Earnings withCosts(double other) {
        return new Earnings(money, requested, accepted, cancelled, noShows, denied, used, capacity, other);
    }

    /**
     * Returns these earnings as if the denied units had been served, each at {@code unitCost} and with no penalty. They
     * still count as denied.
     */
    Earnings withAllServed(double unitCost) {
        return new Earnings(
                new Revenue(money.fares(), money.refunds(), 0),
                requested,
                accepted,
                cancelled,
                noShows,
                denied,
                used,
                capacity,
                costs + denied * unitCost);
    }

    /** Whether any unit was denied, allowing for the LP's rounding error. */
    public boolean deniesAny() {
        return denied > 1e-4;
    }

    /** Fares, less refunds, penalties and costs. */
    public double revenue() {
        return money.net() - costs;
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
                capacity + more.capacity,
                costs + more.costs);
    }
}
