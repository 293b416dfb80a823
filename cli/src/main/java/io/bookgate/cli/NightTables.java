package io.bookgate.cli;

import io.bookgate.cli.terminal.Table;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Products;
import io.bookgate.inventory.terms.Books;
import io.bookgate.inventory.terms.Claim;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Overrides;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Formats a hotel's controls as tables. The floor of a room type is the sum of the bid prices of its pools. */
final class NightTables {
    private NightTables() {}

    /** Shows each night's floors at the opening of sales, when all demand is still to come. */
    static Table floors(Rulebook rules, List<String> nights) {
        Table table = new Table("nights")
                .text("night", "Night")
                .text("roomType", "Room type")
                .number("rooms", "Rooms", 0)
                .number("demand", "Demand", 1)
                .number("floorEmpty", "Floor if empty", 2)
                .number("floorHalfFull", "Half full", 2)
                .number("floorLastRoom", "Last room", 2)
                .text("settings", "Settings");
        for (String night : nights) {
            Terms terms = rules.termsFor(night);
            NetworkModel model = terms.model();
            for (int type = 0; type < model.classes(); type++) {
                int own = type;
                String id = model.bookingClass(type).id();
                table.row(
                        night,
                        id,
                        (long) model.capacity(type),
                        demand(rules.controlsFor(night), id),
                        floor(terms, type, row -> 0),
                        floor(terms, type, row -> Math.floor(model.capacity(row) / 2)),
                        floor(terms, type, row -> Math.max(0, model.capacity(row) - (row == own ? 1 : 0))),
                        settings(rules, night, id));
            }
        }
        return table;
    }

    /** Returns the forecast demand in room-nights, before any override's demand factor. */
    private static @Nullable Double demand(@Nullable Controls controls, String roomType) {
        DemandForecast forecast = controls == null ? null : controls.forecast();
        DemandForecast.OfClass own =
                forecast == null ? null : forecast.classes().get(roomType);
        return own == null
                ? null
                : own.demand().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the floor of a room type, or null if no room would be sold at any price. */
    private static @Nullable Double floor(Terms terms, int type, IntToDoubleFunction sold) {
        Claim claim = new Claim()
                .set(terms.model(), type, 1, 0, 1, 0, terms.model().network().horizonDays());
        return terms.place(new Sold(sold), claim) == null && Double.isFinite(claim.price()) ? claim.price() : null;
    }

    /** Books with given numbers of rooms sold. A room type has the same index as a class and as a resource. */
    private record Sold(IntToDoubleFunction rooms) implements Books {
        @Override
        public double sold(int c) {
            return rooms.applyAsDouble(c);
        }

        @Override
        public double load(int row) {
            return rooms.applyAsDouble(row);
        }
    }

    private static String settings(Rulebook rules, String night, String roomType) {
        Overrides all = rules.settingsFor(night);
        if (all == null) {
            return "";
        }
        Overrides.Night own = all.night(roomType);
        return Stream.of(
                        all.name(),
                        all.demandFactor() == null ? null : "demandFactor " + all.demandFactor(),
                        own.stopsSales() ? "stopSale" : null,
                        Boolean.TRUE.equals(own.closedToArrival()) ? "closedToArrival" : null,
                        own.minNights() == null ? null : "minNights " + own.minNights())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
    }

    /** The limits on the stays that begin with one night, by room type and length; empty if it has none. */
    static Optional<Table> limits(Rulebook rules, String night) {
        Products products = rules.model().products();
        Terms terms = rules.termsFor(night);
        int[] limited = IntStream.range(0, products.count())
                .filter(product -> Double.isFinite(terms.productLimit(product)))
                .toArray();
        Table table = new Table("limits").text("product", "Arrivals").number("limit", "Limit", 0);
        for (int product : limited) {
            table.row(products.id(product), (long) terms.productLimit(product));
        }
        return limited.length == 0 ? Optional.empty() : Optional.of(table);
    }
}
