package io.bookgate.analysis.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
import io.bookgate.optimizer.projection.Projection;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.Stays;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One night's books, by room type and for the house. */
public final class NightReport {
    private final Rulebook rules;
    private final PeriodView books;
    private final String period;
    private final boolean closed;
    private final boolean onSale;
    private final Terms terms;
    private final Availability availability;
    private final @Nullable ClosedResult result;
    private final NetworkModel model;
    private final IntToDoubleFunction booked;

    /** By room type, the guests who need a better one. */
    private final double[] upgraded;

    /** {@code period} names the night on the routes of periods. */
    public record Row(
            String date,
            String status,
            String period,
            @JsonInclude(NON_NULL) @Nullable String name,
            @JsonInclude(NON_NULL) @Nullable Number demandFactor,
            Map<String, Rooms> roomTypes,
            House house) {}

    /**
     * One room type. What was sold and upgraded is null once the night's books have been freed.
     *
     * @param available with upgrades, so the same free room may count for several types
     * @param ownCeiling the ceiling, where the night's settings give it
     */
    public record Rooms(
            @Nullable Number rooms,
            @Nullable Number ceiling,
            @Nullable Number sold,
            long available,
            @Nullable Number upgrades,
            @Nullable Number bidPrice,
            @JsonInclude(NON_NULL) @Nullable Long held,
            @JsonInclude(NON_NULL) @Nullable Number ownCeiling,
            @JsonInclude(NON_NULL) @Nullable Boolean closedToArrival,
            @JsonInclude(NON_NULL) @Nullable Integer minNights,
            @JsonInclude(NON_NULL) @Nullable Boolean stopSale,
            @JsonInclude(NON_NULL) @Nullable Number rate,
            @JsonInclude(NON_NULL) @Nullable Number minRate,
            @JsonInclude(NON_NULL) @Nullable Number maxRate) {}

    /**
     * All room types together. What is no longer known is null.
     *
     * @param available counts each free room once
     * @param adr fares less refunds, for each room that is booked
     */
    public record House(
            @Nullable Number rooms,
            @Nullable Number ceiling,
            @Nullable Number sold,
            long available,
            @Nullable Number upgrades,
            @Nullable Number occupancy,
            @Nullable Number revenue,
            @Nullable Number adr) {}

    NightReport(NightBooks nights, LocalDate date, Instant now) {
        rules = nights.snapshot().rulebook();
        period = date.toString();
        books = nights.night(period);
        closed = nights.isClosed(date, now);
        onSale = !closed && rules.model().timetable().isOnSale(period, now);
        terms = rules.termsFor(period);
        availability = Availability.of(rules, books, period, Stamp.NONE, now);
        result = ClosedResult.of(
                new Sale(nights.snapshot(), books), nights.freed().getOrDefault(period, PeriodNotes.NONE));
        model = result == null ? terms.model() : result.model();
        booked = books.booked(model);
        upgraded = model.upgrades().seat(booked, model::capacity).upgraded();
    }

    Row row(List<Stays.RoomType> types) {
        Overrides own = rules.settingsFor(period);
        Overrides settings = own != null ? own : Overrides.none(rules.network().id(), period);
        Map<String, Rooms> rooms = new LinkedHashMap<>();
        types.forEach(type ->
                rooms.put(type.id(), rooms(type.id(), settings.resources().get(type.id()))));
        return new Row(
                period,
                closed ? "closed" : "open",
                period,
                settings.name(),
                plain(settings.demandFactor()),
                rooms,
                house());
    }

    private Rooms rooms(String type, Overrides.@Nullable Capacity own) {
        int row = model.resourceNumber(type);
        Overrides.Night night = rules.settingsFor(period, type);
        long held = books.tally(period, type).holds().live();
        return new Rooms(
                Rounded.plain(model.capacity(row)),
                Rounded.plain(ceiling(row)),
                unlessFreed(booked.applyAsDouble(row)),
                sells(row) ? whole(availability.room(row)) : 0,
                unlessFreed(upgraded[row]),
                closed ? null : plain(StayQuote.floor(availability, row)),
                held == 0 ? null : held,
                own == null || own.ceiling() == null ? null : Rounded.plain(ceiling(row)),
                night.barsArrivals() ? true : null,
                night.shortestStay() > 1 ? night.shortestStay() : null,
                night.stopsSales() ? true : null,
                plain(night.rate()),
                plain(night.minRate()),
                plain(night.maxRate()));
    }

    private House house() {
        Number rooms = Rounded.plain(sum(model::capacity));
        Number ceiling = Rounded.plain(sum(this::ceiling));
        if (result == null && books.status() == PeriodStatus.FREED) {
            return new House(rooms, ceiling, null, 0, null, null, null, null);
        }
        FinalFigures figures = result != null ? result.figures() : FinalFigures.of(model, books);
        return new House(
                rooms,
                ceiling,
                Rounded.plain(result != null ? (double) figures.sold() : sum(booked)),
                available(),
                unlessFreed(sum(row -> upgraded[row])),
                Rounded.plain(result != null ? result.load() : Projection.load(model, booked)),
                Rounded.money(result != null ? result.revenue() : figures.revenue()),
                figures.sold() == 0 ? null : Rounded.money(figures.revenue() / figures.sold()));
    }

    /** Each type that is on sale takes all the room that those before it have left. The order does not change the sum. */
    private long available() {
        double[] more = new double[model.rows()];
        for (int row = 0; row < more.length; row++) {
            if (sells(row)) {
                double spare =
                        model.upgrades().spare(row, each -> booked.applyAsDouble(each) + more[each], terms::ceiling);
                more[row] = (double) whole(Math.max(0, spare));
            }
        }
        return whole(sum(row -> more[row]));
    }

    private boolean sells(int row) {
        return onSale && !terms.stops(row);
    }

    private double ceiling(int row) {
        return (double) whole(model.ceiling(row));
    }

    /** A ceiling that has moved in proportion may fall short of a whole number by a rounding error. */
    private static long whole(double rooms) {
        return (long) (rooms + 1e-9);
    }

    private double sum(IntToDoubleFunction ofRow) {
        return IntStream.range(0, model.rows()).mapToDouble(ofRow).sum();
    }

    private @Nullable Number unlessFreed(double counted) {
        return books.status() == PeriodStatus.FREED ? null : Rounded.plain(counted);
    }

    private static @Nullable Number plain(@Nullable Double value) {
        return value == null ? null : Rounded.plain(value);
    }
}
