package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;

/**
 * The price of space, as a step function of time and load. A request is accepted if its fare is at least its class's
 * factor times the price of all the space it takes, plus its modifier for each unit. Lists over time have one entry per step, or one for all steps.
 *
 * @param daysBefore in descending order. Step i starts when this much time is left, and step 0 also covers all earlier
 *     times
 * @param resources by resource and step, the price of a unit, or of a unit of weight
 * @param volumes likewise for the volume of cargo
 * @param factors by class and step; 1 where absent. It allows for bookings that will not be served
 * @param modifiers by class and step; 0 where absent. This is the buy-down cost of opening a fare of a ladder: the
 *     revenue lost on customers who would have paid more, for each extra unit sold
 */
public record BidPrices(
        @JsonProperty(required = true) List<Double> daysBefore,
        Map<String, List<Ladder>> resources,
        Map<String, List<Ladder>> volumes,
        Map<String, List<Double>> factors,
        Map<String, List<Double>> modifiers) {
    public BidPrices {
        Require.count("daysBefore", daysBefore.size(), 1, Bounds.PROFILE_SLICES);
        daysBefore = List.copyOf(daysBefore);
        double above = Bounds.HORIZON_DAYS;
        for (double days : daysBefore) {
            Require.between("daysBefore", days, 0, above);
            above = days;
        }
        resources = overTime("resources", resources, daysBefore.size());
        volumes = overTime("volumes", volumes, daysBefore.size());
        factors = overTime("factors", factors, daysBefore.size());
        factors.values().forEach(list -> list.forEach(factor -> Require.amount("factors", factor)));
        modifiers = overTime("modifiers", modifiers, daysBefore.size());
        modifiers
                .values()
                .forEach(list -> list.forEach(amount -> Require.between("modifiers", amount, 0, Double.MAX_VALUE)));
    }

    private static <V> Map<String, List<V>> overTime(String field, Map<String, List<V>> lists, int steps) {
        lists.forEach((id, list) -> {
            if (list.size() != 1 && list.size() != steps) {
                throw new InputException(field + "[" + Names.quote(id) + "] has " + list.size()
                        + " entries. Give one, or one for each of the " + steps + " steps.");
            }
        });
        return Require.ordered(lists);
    }

    /**
     * Prices by load. Rung i covers loads from {@code from + i × step} up to the next; the first rung also covers all
     * below, and the last all above.
     */
    public record Ladder(
            @JsonProperty(defaultValue = "0") double from,
            @JsonProperty(defaultValue = "1") double step,
            @JsonProperty(required = true) List<Double> prices) {
        public Ladder {
            Require.amount("from", from);
            Require.between("step", step, 1e-12, Bounds.AMOUNT);
            Require.count("prices", prices.size(), 1, 100_000);
            prices = List.copyOf(prices);
            for (double price : prices) {
                Require.between("prices", price, 0, Double.MAX_VALUE);
            }
        }

        /** One price at every load. */
        public static Ladder flat(double price) {
            return new Ladder(0, 1, List.of(price));
        }
    }
}
