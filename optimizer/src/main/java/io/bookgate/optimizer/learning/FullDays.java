package io.bookgate.optimizer.learning;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Spans;
import io.bookgate.schemas.Network;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Infers when multi-period products were off sale, for a history in which the gate did not see those who were turned
 * away. A product has no fare of its own, so the gate cannot watch whether it is open. It counts as off sale while one
 * of its days was full.
 */
final class FullDays {
    /**
     * A shop is assumed to send every request to the gate if at least this share of the units was refused, within
     * {@link #AROUND} days on each side.
     */
    private static final double MANY_REFUSED = 0.01;

    private static final int AROUND = 28;

    private FullDays() {}

    /** Takes dated periods in time order. */
    static void mark(NetworkModel sold, NetworkModel products, List<Observation> periods) {
        Network.DemandObserved observed = sold.network().demandObserved();
        if (!sold.products().any() || observed == Network.DemandObserved.REQUESTS) {
            return;
        }
        double[] refused = new double[periods.size() + 1];
        double[] asked = new double[refused.length];
        for (int j = 0; j < periods.size(); j++) {
            Observation period = periods.get(j);
            asked[j + 1] = asked[j] + period.total();
            refused[j + 1] = refused[j]
                    + Math.max(
                            0,
                            period.total()
                                    - period.entries.stream()
                                            .mapToDouble(entry -> entry.booked)
                                            .sum());
        }
        PastLoads loads = new PastLoads(sold, products, periods);
        for (int j = 0; j < periods.size(); j++) {
            int from = Math.max(0, j - AROUND);
            int to = Math.min(periods.size(), j + AROUND + 1);
            if (periods.get(j).timed
                    && (observed == Network.DemandObserved.SALES
                            || refused[to] - refused[from] < MANY_REFUSED * (asked[to] - asked[from]))) {
                for (int c = 0; c < sold.classes(); c++) {
                    mark(products, loads, periods.get(j), c);
                }
            }
        }
    }

    private static void mark(NetworkModel products, PastLoads loads, Observation period, int c) {
        if (!loads.meetsAFullDay(period.day(), c)) {
            return;
        }
        List<double[]> bySpan = IntStream.range(
                        0, Spans.within(products.network().horizonDays()))
                .mapToObj(span -> loads.closed(period.day(), c, span))
                .toList();
        for (int product = 0; product < products.classes(); product++) {
            int length = PastLoads.length(products, product);
            if (PastLoads.classOf(products, product) == c
                    && period.exposure[product] > 0
                    && !period.entry(product).censored) {
                double[] closed = bySpan.stream()
                        .mapToDouble(byLength -> byLength[length - 1])
                        .toArray();
                if (Sums.of(closed) > 0) {
                    period.censor(product, closed);
                }
            }
        }
    }
}
