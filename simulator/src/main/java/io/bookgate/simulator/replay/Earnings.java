package io.bookgate.simulator.replay;

/**
 * What one contender made of one period, or of several. Counts are in units.
 *
 * @param fares of all that was accepted
 * @param cancelled accepted, then cancelled
 * @param denied showed up and could not be served
 * @param used the capacity that served someone; for cargo, in the fuller of weight and volume, scaled to weight
 */
public record Earnings(
        double fares,
        double refunds,
        double penalties,
        double requested,
        double accepted,
        double cancelled,
        double noShows,
        double denied,
        double used,
        double capacity) {
    static final Earnings NONE = new Earnings(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

    public double revenue() {
        return fares - refunds - penalties;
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
                fares + more.fares,
                refunds + more.refunds,
                penalties + more.penalties,
                requested + more.requested,
                accepted + more.accepted,
                cancelled + more.cancelled,
                noShows + more.noShows,
                denied + more.denied,
                used + more.used,
                capacity + more.capacity);
    }
}
