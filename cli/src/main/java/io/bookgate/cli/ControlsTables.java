package io.bookgate.cli;

import io.bookgate.cli.terminal.Table;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Controls as tables. Bid prices are summed up; the JSON record has every step. */
final class ControlsTables {
    private ControlsTables() {}

    static Table classes(NetworkModel model, Restrictions restrictions) {
        Table table = new Table("classes")
                .text("class", "Class")
                .number("fare", model.network().cargo() ? "Rate" : "Fare", 2)
                .number("limit", "Limit", 0);
        for (BookingClass sold : model.network().classes()) {
            table.row(sold.id(), sold.fare(), restrictions.limits().get(sold.id()));
        }
        return table;
    }

    static boolean pricesResources(Restrictions restrictions) {
        return restrictions.bidPrices() != null
                || !restrictions.virtualCapacities().isEmpty();
    }

    static Table resources(NetworkModel model, Restrictions restrictions) {
        Table table = new Table("resources")
                .text("resource", "Resource")
                .number("capacity", "Capacity", 0)
                .number("virtualCapacity", "Virtual capacity", 0)
                .number("opening", "Opening bid price", 2)
                .number("lowest", "Lowest", 2)
                .number("highest", "Highest", 2);
        BidPrices prices = restrictions.bidPrices();
        for (int row = 0; row < model.rows(); row++) {
            String id = model.resourceId(row / model.dimensions());
            int dimension = row % model.dimensions();
            Space virtual = restrictions.virtualCapacities().get(id);
            List<BidPrices.Ladder> ladders = prices == null
                    ? List.of()
                    : (dimension == 0 ? prices.resources() : prices.volumes()).getOrDefault(id, List.of());
            DoubleSummaryStatistics range = ladders.stream()
                    .flatMap(ladder -> ladder.prices().stream())
                    .mapToDouble(price -> price)
                    .summaryStatistics();
            table.row(
                    model.dimensions() == 1 ? id : id + (dimension == 0 ? " (weight)" : " (volume)"),
                    model.capacity(row),
                    virtual == null ? null : virtual.in(dimension),
                    ladders.isEmpty() ? null : ladders.get(0).prices().get(0),
                    range.getMin(),
                    range.getMax());
        }
        return table;
    }
}
