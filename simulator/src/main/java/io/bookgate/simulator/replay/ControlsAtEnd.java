package io.bookgate.simulator.replay;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Controls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The controls under which a period ended, cut down to what a report shows.
 *
 * @param bidPrice the bid price at the middle load, averaged over resources and times. It is NaN if the controls have
 *     no bid prices, or if they are by pool, since a booking then pays the sum of several
 */
public record ControlsAtEnd(Map<String, @Nullable Integer> limits, double bidPrice) {
    static ControlsAtEnd of(NetworkModel model, @Nullable Controls controls) {
        if (controls == null) {
            return new ControlsAtEnd(Map.of(), Double.NaN);
        }
        BidPrices prices = controls.restrictions().bidPrices();
        double mean = prices == null || model.upgrades().apply()
                ? Double.NaN
                : prices.resources().values().stream()
                        .flatMap(List::stream)
                        .mapToDouble(
                                ladder -> ladder.prices().get(ladder.prices().size() / 2))
                        .average()
                        .orElse(Double.NaN);
        return new ControlsAtEnd(controls.restrictions().limits(), mean);
    }
}
