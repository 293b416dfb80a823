package io.bookgate.simulator.replay;

import io.bookgate.history.bookings.History;
import java.util.Map;

/**
 * The customers whom a backtest's policies face. They are the history's own or, with ladders, drawn from a model.
 *
 * @param choosers the customers who have alternatives, keyed by each of their rows
 */
record Audience(History history, Map<Integer, Chooser> choosers) {
    static Audience asListed(History history) {
        return new Audience(history, Map.of());
    }

    /** Whether a row is one of a customer's alternatives, rather than their first choice. */
    boolean isLaterChoice(int row) {
        Chooser chooser = choosers.get(row);
        return chooser != null && chooser.first() != row;
    }
}
