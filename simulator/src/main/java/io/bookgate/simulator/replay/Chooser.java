package io.bookgate.simulator.replay;

import io.bookgate.optimizer.simulation.Shopper;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A modelled customer who chooses among a day's alternatives. They have one row for each alternative that they would
 * take at some fare, and request only one of those rows.
 *
 * @param first the row of what they really bought or, if they left, of their first choice
 * @param byAlternative their rows, keyed by alternative
 */
record Chooser(Shopper shopper, int first, Map<Integer, Integer> byAlternative) {
    /**
     * Returns the row that the customer requests. If no offer appeals to them it is the first row, which is then
     * refused.
     *
     * @param offers gives the rank of a row's cheapest open fare, or -1
     */
    int choose(IntUnaryOperator offers) {
        int chosen = shopper.choose(alternative -> {
            Integer row = byAlternative.get(alternative);
            return row == null ? -1 : offers.applyAsInt(row);
        });
        return byAlternative.getOrDefault(chosen, first);
    }

    Collection<Integer> rows() {
        return byAlternative.values();
    }
}
