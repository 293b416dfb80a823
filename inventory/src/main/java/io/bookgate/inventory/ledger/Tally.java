package io.bookgate.inventory.ledger;

import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.OfferLog;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The counters of one class in one period, or of one product for the bookings that begin in that period.
 *
 * @param sold what is on the books or on hold, as it counts against the limit
 * @param noShows units on the books that did not arrive
 * @param outage when the class was not on sale; not kept where every request is known to be observed
 */
public record Tally(
        double sold,
        Asked asked,
        Flow booked,
        Flow cancelled,
        long noShows,
        Outage outage,
        Fares fares,
        Offered offered,
        Holds holds) {
    public static final Tally NONE =
            new Tally(0, Asked.NONE, Flow.NONE, Flow.NONE, 0, Outage.NONE, Fares.NONE, Offered.NONE, Holds.NONE);

    /** Units, in all and by time left. Those whose time is unknown are in the total alone. */
    public record Flow(long units, Curve curve) {
        public static final Flow NONE = new Flow(0, Curve.EMPTY);

        Flow plus(int quantity, int span) {
            return new Flow(units + quantity, curve.plus(span, quantity));
        }
    }

    /**
     * Demand: its units, its requests, and the sums of its units' fares and of their squares. The fares of a class are
     * multiples of its own, and those of a product are money for one period.
     *
     * @param periods for a product, the number of periods that its units take, summed
     * @param paid for a product, {@code value} broken down by time left
     */
    public record Asked(Flow flow, long requests, double value, double valueSquares, double periods, Curve paid) {
        public static final Asked NONE = new Asked(Flow.NONE, 0, 0, 0, 0, Curve.EMPTY);

        public Asked plus(int quantity, double fare, int span) {
            return plus(quantity, fare, span, 0);
        }

        /** This demand plus one request. {@code length} is the number of periods for a product, and 0 for a class. */
        public Asked plus(int quantity, double fare, int span, int length) {
            return new Asked(
                    flow.plus(quantity, span),
                    requests + 1,
                    value + quantity * fare,
                    valueSquares + quantity * fare * fare,
                    periods + (double) quantity * length,
                    length == 0 ? paid : paid.plus(span, quantity * fare));
        }

        /** This demand plus a share of another, rounded to the nearest unit. */
        public Asked plus(Asked other, double share) {
            long units = Math.round(share * other.flow.units());
            if (units == 0) {
                return this;
            }
            double taken = (double) units / other.flow.units();
            return new Asked(
                    new Flow(flow.units() + units, flow.curve().plus(other.flow.curve(), taken)),
                    requests + Math.max(1, Math.round(taken * other.requests)),
                    value + taken * other.value,
                    valueSquares + taken * other.valueSquares,
                    periods + taken * other.periods,
                    paid.plus(other.paid, taken));
        }
    }

    /**
     * Units that were asked for as holds.
     *
     * @param live on hold now
     * @param lapsed released or expired
     * @param refused the holds that were refused. Some of these customers would not have confirmed anyway
     */
    public record Holds(long live, long confirmed, long lapsed, Asked refused) {
        public static final Holds NONE = new Holds(0, 0, 0, Asked.NONE);

        public Holds plus(long moreLive, long moreConfirmed, long moreLapsed) {
            return new Holds(live + moreLive, confirmed + moreConfirmed, lapsed + moreLapsed, refused);
        }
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
     * @param days the days on offer in each span
     * @param spells when, and at what fare. They may begin later than the days do
     * @param arrivals the requests that found it on offer, and gave their day but no time of day
     * @param countedTo the time up to which the whole ladder's days on offer have been counted. Only the ladder's
     *     cheapest class has this. The first class that is in no ladder uses the field likewise, for the outages of all
     *     classes that are in no ladder
     * @param reported what the old system offers, also kept by the cheapest class; null unless the ladder was last
     *     watched in shadow mode
     */
    public record Offered(
            Curve days,
            List<OfferLog.Spell> spells,
            List<OfferLog.Arrival> arrivals,
            @Nullable TimeLeft countedTo,
            @Nullable ReportedOffer reported) {
        public static final Offered NONE = new Offered(Curve.EMPTY, List.of(), List.of(), null, null);

        public Offered plus(OfferLog.Spell spell, int horizonDays) {
            return new Offered(
                    days.plusDays(spell.from(), spell.until(), horizonDays),
                    Spells.with(spells, spell),
                    arrivals,
                    countedTo,
                    reported);
        }

        public Offered plus(OfferLog.Arrival arrival) {
            return new Offered(
                    days,
                    spells,
                    Stream.concat(arrivals.stream(), Stream.of(arrival)).toList(),
                    countedTo,
                    reported);
        }

        /** These figures with one span cleared. */
        public Offered without(int span, int horizonDays) {
            return new Offered(
                    days.map(each -> each == span ? 0 : days.get(each)),
                    Spells.without(spells, Spans.to(span, horizonDays), Spans.from(span)),
                    arrivals.stream()
                            .filter(arrival -> Spans.of(arrival.daysBefore()) != span)
                            .toList(),
                    countedTo,
                    reported);
        }

        public Offered withCountedTo(@Nullable TimeLeft other) {
            return new Offered(days, spells, arrivals, other, reported);
        }

        public Offered withReported(@Nullable ReportedOffer other) {
            return new Offered(days, spells, arrivals, countedTo, other);
        }
    }

    /**
     * The money, at the fares at which it was sold.
     *
     * @param accepted the fares of all that was accepted, as amended
     * @param absent those of them that were cancelled or did not arrive
     */
    public record Fares(double accepted, double absent) {
        public static final Fares NONE = new Fares(0, 0);
    }

    /** The units on the books, whatever their size. */
    public long held() {
        return booked.units() - cancelled.units();
    }

    /** The units on the books that have not been reported as no-shows. */
    public long due() {
        return held() - noShows;
    }

    /** By span, the units booked less those cancelled. */
    public Curve gained() {
        return booked.curve().plus(cancelled.curve(), -1);
    }

    /** What is on the books and has not been reported as a no-show, as it counts against the limit. */
    public double shown() {
        return held() == 0 ? 0 : sold * (held() - noShows) / held();
    }

    /** The mean fare of the units that are on the books and are not no-shows, or {@code usual} if there are none. */
    public double meanFare(double usual) {
        return held() > noShows ? (fares.accepted() - fares.absent()) / (held() - noShows) : usual;
    }

    /** The units that were counted as asked for, or as refused holds, and were not sold. */
    public long refused() {
        return Math.max(0, asked.flow().units() - booked.units())
                + holds.refused().flow().units();
    }

    /** Whether a period's demand is known only in part: some class was off sale, and yet nobody was refused. */
    public static boolean hideDemand(Collection<Tally> tallies) {
        return tallies.stream().anyMatch(tally -> tally.outage().ever())
                && tallies.stream().noneMatch(tally -> tally.refused() > 0);
    }

    public Tally ask(int quantity, double fare, int span) {
        return with(asked.plus(quantity, fare, span));
    }

    public Tally with(Asked changed) {
        return new Tally(sold, changed, booked, cancelled, noShows, outage, fares, offered, holds);
    }

    /** This tally with other hold counters, and with {@code units} more counted against the limit. */
    public Tally with(Holds changed, double units) {
        return new Tally(Load.sum(sold, units), asked, booked, cancelled, noShows, outage, fares, offered, changed);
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
                offered,
                holds);
    }

    public Tally miss(int quantity) {
        return new Tally(sold, asked, booked, cancelled, noShows + quantity, outage, fares, offered, holds);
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
                offered,
                holds);
    }

    public Tally with(Outage changed) {
        return new Tally(sold, asked, booked, cancelled, noShows, changed, fares, offered, holds);
    }

    public Tally with(Offered changed) {
        return new Tally(sold, asked, booked, cancelled, noShows, outage, fares, changed, holds);
    }
}
