package io.bookgate.analysis.books;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** A period's counters with the network, controls and overrides of the same moment. */
public record Sale(NetworkView snapshot, PeriodView period) {
    /**
     * Adds the books of the period's neighbours, since its fares depend on them. {@code read} must accept any spelling
     * of an id.
     */
    public static Sale of(NetworkView snapshot, PeriodView own, Function<String, PeriodView> read) {
        Map<String, PeriodView> neighbours = new HashMap<>();
        snapshot.rulebook().neighboursOf(own.period()).periods().forEach(id -> neighbours.put(id, read.apply(id)));
        return new Sale(
                snapshot,
                neighbours.isEmpty()
                        ? own
                        : new PeriodView(
                                own.period(), own.status(), own.tallies(), own.loads(), own.others(), neighbours));
    }
}
