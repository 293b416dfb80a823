package io.bookgate.optimizer.policy.adaptive;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Restrictions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ways to put bid prices and limits together. Prices see the load but not who makes it up, and limits the reverse. Each
 * alone is already strict enough, so in a blend both are eased.
 */
final class Blends {
    /** The multipliers that are tried for bid prices without limits. */
    private static final double[] ALONE = {1, 0.93, 0.85};
    /**
     * The pairs that are tried for blends: a multiplier for the prices, and the standard deviations by which limits are
     * raised.
     */
    private static final double[][] TOGETHER = {{0.97, 1}, {0.85, 0.5}, {0.7, 0.25}, {0.55, 0}};

    private Blends() {}

    /** All the blends. The first of them is the first set of prices, unchanged. */
    static List<Restrictions> of(List<BidPrices> prices, Restrictions limits, NetworkModel model) {
        List<Restrictions> blends = new ArrayList<>();
        for (BidPrices each : prices) {
            for (double scale : ALONE) {
                blends.add(Restrictions.ofBidPrices(scaled(each, scale, model)));
            }
            for (double[] pair : TOGETHER) {
                blends.add(new Restrictions(
                        raised(limits, pair[1]), scaled(each, pair[0], model), Map.of(), limits.overbooking()));
            }
        }
        return blends;
    }

    private static BidPrices scaled(BidPrices prices, double scale, NetworkModel model) {
        if (scale == 1) {
            return prices;
        }
        Map<String, List<Double>> factors = new LinkedHashMap<>();
        for (BookingClass sold : model.network().classes()) {
            List<Double> own = prices.factors().getOrDefault(sold.id(), List.of(1.0));
            factors.put(
                    sold.id(),
                    own.stream()
                            .map(factor -> Math.rint(1e4 * scale * factor) / 1e4)
                            .toList());
        }
        return new BidPrices(prices.daysBefore(), prices.resources(), prices.volumes(), factors, prices.modifiers());
    }

    private static Map<String, @Nullable Integer> raised(Restrictions limits, double deviations) {
        Map<String, @Nullable Integer> raised = new LinkedHashMap<>();
        limits.limits().forEach((id, limit) -> {
            if (limit != null) {
                raised.put(id, (int) Math.min(Integer.MAX_VALUE, Math.rint(limit + deviations * Math.sqrt(limit))));
            }
        });
        return raised;
    }
}
