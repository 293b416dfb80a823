package io.bookgate.cli;

import io.bookgate.cli.terminal.Table;
import io.bookgate.inventory.network.Ladders;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Competition;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Space;
import io.bookgate.simulator.replay.SellUpRange;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Formats controls as tables. Bid prices are only summarized here; the JSON record has every step. */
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

    /** Shows the fare that each ladder offers one customer at three points in the horizon, if nothing is sold. */
    static Table ladders(NetworkModel model, Restrictions restrictions) {
        Table table = new Table("ladders")
                .text("ladder", "Ladder")
                .number("opening", "Opening fare", 2)
                .number("halfWay", "Half way, if empty", 2)
                .number("lastDay", "Last day, if empty", 2);
        Terms terms = new Terms(model, restrictions);
        double horizon = model.network().horizonDays();
        for (int ladder = 0; ladder < model.ladders().count(); ladder++) {
            table.row(
                    model.ladders().id(ladder),
                    fare(terms, ladder, horizon),
                    fare(terms, ladder, horizon / 2),
                    fare(terms, ladder, 0));
        }
        return table;
    }

    private static @Nullable Double fare(Terms terms, int ladder, double daysBefore) {
        int c = terms.cheapestOpen(new EmptyBooks(), ladder, 1, Double.POSITIVE_INFINITY, daysBefore, new Claim());
        return c < 0 ? null : terms.model().fare(c);
    }

    private static final class EmptyBooks implements Books {
        @Override
        public double sold(int c) {
            return 0;
        }

        @Override
        public double load(int row) {
            return 0;
        }
    }

    /** Describes the closeness of the markets whose customers switch, if the network's own controls have any. */
    static Optional<String> closeness(Network network, @Nullable Controls own) {
        if (own == null || own.competition().isEmpty()) {
            return Optional.empty();
        }
        Ladders ladders = new NetworkModel(network).ladders();
        Map<String, Double> found = new LinkedHashMap<>();
        for (Competition market : own.competition()) {
            found.put(ladders.market(ladders.number(market.alternatives().get(0).ladder())), market.closeness());
        }
        return Optional.of("Customers move between departures or ladders, with "
                + (own.aggregates() == 0 ? "an assumed" : "a learned") + " closeness of " + SellUpRange.describe(found)
                + ".");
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
