package io.bookgate.schemas;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * When each class of a period's ladders was on offer, and at what fare. The logs of one day's periods, side by side, show
 * what customers could choose from.
 *
 * @param spells by class, in time order
 * @param arrivals the requests that gave their day but no time of day, by the class that was on offer
 * @param wholeDays true if prices were looked up by the whole days left
 * @param daysStated true if the times are those that requests stated, so that the same figure means the same moment in
 *     all of a day's periods. Otherwise a later departure has more time left at any moment
 */
public record OfferLog(
        Map<String, List<Spell>> spells, Map<String, List<Arrival>> arrivals, boolean wholeDays, boolean daysStated) {
    public OfferLog {
        spells = bounded("spells", spells, Bounds.SPELLS);
        arrivals = bounded("arrivals", arrivals, Bounds.ARRIVALS);
    }

    public OfferLog withoutArrivals() {
        return new OfferLog(spells, Map.of(), wholeDays, daysStated);
    }

    private static <T> Map<String, List<T>> bounded(String field, Map<String, List<T>> byClass, int most) {
        Require.count(field, byClass.size(), 0, Bounds.CLASSES);
        byClass.forEach((id, own) -> Require.count(field + "[" + Names.quote(id) + "]", own.size(), 0, most));
        return Require.ordered(byClass);
    }

    /** A time for which a class was its ladder's cheapest open fare. Both ends are days before the period's end. */
    public record Spell(double from, double until, double fare) {
        public Spell {
            Require.between("from", from, 0, Bounds.HORIZON_DAYS);
            Require.between("until", until, 0, from);
            Require.amount("fare", fare);
        }
    }

    /**
     * A request whose time of day is not known. The spells take it to have come at noon.
     *
     * @param order rises from one of the network's requests to the next
     * @param fare the fare that was on offer when the request came
     */
    public record Arrival(int daysBefore, long order, double fare) {
        public Arrival {
            Require.between("daysBefore", daysBefore, 0, Bounds.HORIZON_DAYS);
            Require.amount("order", (double) order);
            Require.amount("fare", fare);
        }

        /**
         * The order of a request: its time in microseconds. It wraps around every 31 years, to stay within the largest
         * number that a record may hold.
         */
        public static long order(Instant received) {
            return Math.floorMod(received.getEpochSecond(), 1_000_000_000L) * 1_000_000 + received.getNano() / 1_000;
        }
    }
}
