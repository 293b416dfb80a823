package io.bookgate.analysis.outlook;

import io.bookgate.inventory.network.Ladders;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The share of the sales lost by one departure or ladder that go to others in its market. This is the nested logit's
 * diversion ratio.
 */
public final class MovingSales {
    private MovingSales() {}

    /**
     * Of the customers that an alternative loses by raising its fare, the share that move to another alternative.
     * {@code ofSales} is the alternative's share of the market's sales.
     */
    static double share(double closeness, double ofSales) {
        return ofSales >= 1 ? 0 : closeness * (1 - ofSales) / (1 - closeness * ofSales);
    }

    /**
     * The diversion ratio of each market, in file order. It is the mean over the market's alternatives, weighted by
     * their sales, and 0 where the controls know of no competition.
     */
    public static Map<String, Double> byMarket(Ladders ladders, Controls own) {
        Map<String, Double> shares = new LinkedHashMap<>();
        IntStream.range(0, ladders.count()).forEach(ladder -> shares.put(ladders.market(ladder), 0.0));
        for (Competition market : own.competition()) {
            // The controls may be older than the network, and name ladders that it no longer has.
            List<Competition.Alternative> sold = market.alternatives().stream()
                    .filter(each -> each.share() > 0 && ladders.number(each.ladder()) >= 0)
                    .toList();
            double all =
                    sold.stream().mapToDouble(Competition.Alternative::share).sum();
            for (Competition.Alternative each : sold) {
                double ofSales = each.share() / all;
                shares.merge(
                        ladders.market(ladders.number(each.ladder())),
                        ofSales * share(market.closeness(), ofSales),
                        Double::sum);
            }
        }
        return shares;
    }
}
