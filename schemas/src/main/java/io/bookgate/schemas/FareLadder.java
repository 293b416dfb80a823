package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One product at several fares. A customer buys the cheapest that is open, or leaves.
 *
 * @param classes the ids of its classes, in any order
 * @param demand a first estimate of one period's customers
 * @param market ladders that name the same market compete for the same customers
 */
public record FareLadder(
        String id,
        @JsonProperty(required = true) List<String> classes,
        @Nullable Belief demand,
        @Nullable String market) {
    public FareLadder {
        Require.text("id", id);
        Require.count("classes", classes.size(), 2, Bounds.LADDER_FARES);
        classes = List.copyOf(classes);
        if (market != null) {
            Require.text("market", market);
        }
    }

    /** A ladder with no stated demand. */
    public static FareLadder of(String id, String... classes) {
        return new FareLadder(id, List.of(classes), null, null);
    }

    public FareLadder withDemand(@Nullable Belief value) {
        return new FareLadder(id, classes, value, market);
    }

    public FareLadder withMarket(@Nullable String value) {
        return new FareLadder(id, classes, demand, value);
    }

    /**
     * A first estimate of a ladder's customers, and of what they would pay.
     *
     * @param customers those who would pay the lowest fare, in units; written as {@code mean} and {@code profile}
     * @param halfWouldPay by equal slices of the horizon, the fare that half of them would still pay; may be empty
     * @param closeness how readily they move between a day's departures and a market's ladders, from 0 for not at all
     */
    public record Belief(
            @JsonUnwrapped BookingClass.Demand customers,
            List<Double> halfWouldPay,
            @Nullable Double closeness) {
        public Belief {
            if (closeness != null) {
                Require.between("closeness", closeness, 0, Bounds.CLOSENESS);
            }
            Require.count("halfWouldPay", halfWouldPay.size(), 0, Bounds.PROFILE_SLICES);
            halfWouldPay = List.copyOf(halfWouldPay);
            for (int i = 0; i < halfWouldPay.size(); i++) {
                Require.amount("halfWouldPay[" + i + "]", halfWouldPay.get(i));
            }
        }
    }
}
