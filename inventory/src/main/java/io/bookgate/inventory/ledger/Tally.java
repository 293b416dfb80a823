package io.bookgate.inventory.ledger;

import org.jspecify.annotations.Nullable;

/**
 * One class's counters in one period.
 *
 * @param sold what is on the books, as it counts against the limit
 * @param noShows units on the books that did not arrive
 * @param outage when the class was not on sale; kept only where sales are all that is observed
 */
public record Tally(
        double sold,
        Asked asked,
        Flow booked,
        Flow cancelled,
        long noShows,
        Outage outage,
        Fares fares,
        Offered offered) {
    public static final Tally NONE =
            new Tally(0, Asked.NONE, Flow.NONE, Flow.NONE, 0, Outage.NONE, Fares.NONE, Offered.NONE);

    /** Units, in all and by time left. Those whose time is unknown are in the total alone. */
    public record Flow(long units, Curve curve) {
        public static final Flow NONE = new Flow(0, Curve.EMPTY);

        Flow plus(int quantity, int span) {
            return new Flow(units + quantity, curve.plus(span, quantity));
        }
    }

    /** Demand: its units, its requests, and the sums of its units' relative fares and of their squares. */
    public record Asked(Flow flow, long requests, double value, double valueSquares) {
        public static final Asked NONE = new Asked(Flow.NONE, 0, 0, 0);
    }

    /**
     * When a class was off sale.
     *
     * @param since the time left when it went off sale, or -1 while it is on sale
     * @param days the days off sale in each span, not counting the present spell
     */
    public record Outage(boolean ever, double since, Curve days) {
        public static final Outage NONE = new Outage(false, -1, Curve.EMPTY);
    }

    /**
     * When a class of a ladder was its cheapest open fare.
     *
     * @param days in each span
     * @param countedTo how far the days of the whole ladder have been counted. Only its cheapest class has this
     */
    public record Offered(Curve days, @Nullable TimeLeft countedTo) {
        public static final Offered NONE = new Offered(Curve.EMPTY, null);
    }

    /**
     * The money, at the fares at which it was sold. Release 0.1.0 kept none, so in periods that it sold both are NaN.
     *
     * @param accepted the fares of all that was accepted, as amended
     * @param absent those of them that were cancelled or did not arrive
     */
    public record Fares(double accepted, double absent) {
        public static final Fares NONE = new Fares(0, 0);

        public boolean isKnown() {
            return !Double.isNaN(accepted + absent);
        }
    }

    /** The units on the books, whatever their size. */
    public long held() {
        return booked.units() - cancelled.units();
    }

    public Tally ask(int quantity, double fare, int span) {
        Asked more = new Asked(
                asked.flow().plus(quantity, span),
                asked.requests() + 1,
                asked.value() + quantity * fare,
                asked.valueSquares() + quantity * fare * fare);
        return new Tally(sold, more, booked, cancelled, noShows, outage, fares, offered);
    }

    /** Books units, or cancels them when the quantity is negative. */
    public Tally move(int quantity, double units, int span) {
        return new Tally(
                Load.sum(sold, units),
                asked,
                quantity > 0 ? booked.plus(quantity, span) : booked,
                quantity < 0 ? cancelled.plus(-quantity, span) : cancelled,
                noShows,
                outage,
                fares,
                offered);
    }

    public Tally miss(int quantity) {
        return new Tally(sold, asked, booked, cancelled, noShows + quantity, outage, fares, offered);
    }

    public Tally pay(double accepted, double absent) {
        return new Tally(
                sold,
                asked,
                booked,
                cancelled,
                noShows,
                outage,
                new Fares(fares.accepted() + accepted, fares.absent() + absent),
                offered);
    }

    public Tally with(Outage changed) {
        return new Tally(sold, asked, booked, cancelled, noShows, changed, fares, offered);
    }

    public Tally with(Offered changed) {
        return new Tally(sold, asked, booked, cancelled, noShows, outage, fares, changed);
    }
}
