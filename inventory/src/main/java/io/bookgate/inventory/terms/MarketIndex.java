package io.bookgate.inventory.terms;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.schemas.Competition;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The controls' competition by ladder and time of day, so that a period finds its neighbours without a search. */
final class MarketIndex {
    private final Map<Integer, Market> byLadder = new HashMap<>();

    /**
     * One market. Shares are by ladder, and above zero.
     *
     * @param ladders in the order in which the controls name them
     * @param overall the shares over all times of day
     */
    record Market(
            double closeness,
            List<Integer> ladders,
            NavigableMap<LocalTime, Map<Integer, Double>> byTime,
            Map<Integer, Double> overall) {
        /** A ladder, and the ladders within {@code reach} places of it. */
        List<Integer> around(int ladder, int reach) {
            int place = ladders.indexOf(ladder);
            return ladders.subList(Math.max(0, place - reach), Math.min(ladders.size(), place + reach + 1));
        }
    }

    /** Ladders that the network no longer has are left out. */
    MarketIndex(Ladders ladders, List<Competition> competition) {
        for (Competition given : competition) {
            Market market = new Market(given.closeness(), new ArrayList<>(), new TreeMap<>(), new HashMap<>());
            for (Competition.Alternative each : given.alternatives()) {
                int ladder = ladders.number(each.ladder());
                if (ladder >= 0 && each.share() > 0 && given.closeness() > 0) {
                    add(market, ladder, each);
                }
            }
        }
    }

    private void add(Market market, int ladder, Competition.Alternative alternative) {
        if (!market.overall().containsKey(ladder)) {
            market.ladders().add(ladder);
            byLadder.put(ladder, market);
        }
        market.overall().merge(ladder, alternative.share(), Double::sum);
        LocalTime time = alternative.time();
        if (time != null) {
            market.byTime().computeIfAbsent(time, unused -> new HashMap<>()).put(ladder, alternative.share());
        }
    }

    /** The market of a ladder, or null if its customers do not move. */
    @Nullable
    Market of(int ladder) {
        return byLadder.get(ladder);
    }

    boolean isEmpty() {
        return byLadder.isEmpty();
    }
}
