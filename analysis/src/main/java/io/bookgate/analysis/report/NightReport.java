package io.bookgate.analysis.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.PeriodView;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.books.Takings;
import io.bookgate.analysis.outlook.ClosedResult;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Upgrades;
import io.bookgate.inventory.stays.StayQuote;
import io.bookgate.inventory.terms.Availability;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.inventory.terms.Terms;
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
    private final @Nullable Overrides settings;
    private final Map<String, @Nullable Integer> limits;

    /** Whether it is known what each room type sold. */
    private final boolean counted;

    private final IntToDoubleFunction booked;
    private final Upgrades.Seating seating;

    /**
     * One night, with its settings.
     *
     * @param period the night's id in the HTTP routes for periods
     * @param onSale false for a night that is closed, or too far ahead. A stop is a setting of the room types
     * @param incomplete true for a past night that is known only from an export which was taken before it ended
     */
    public record Row(
            String date,
            String status,
            String period,
            boolean onSale,
            @JsonInclude(NON_NULL) @Nullable Boolean incomplete,
            @JsonInclude(NON_NULL) @Nullable String name,
            @JsonInclude(NON_NULL) @Nullable Number demandFactor,
            @JsonInclude(NON_NULL) @Nullable Boolean learn,
            Map<String, Rooms> roomTypes,
            House house) {}

    /**
     * One room type. {@code sold} and {@code upgrades} are null for a past night whose sales are not known.
     *
     * @param available includes upgrades, so the same free room may count for several types
     * @param upgradeTo the upgrades, by the type that houses them
     * @param oversoldBy the guests for whom there is no room, even with upgrades
     * @param ownRooms the number of rooms, if the night's settings give one
     * @param ownCeiling the ceiling, if the night's settings give one
     * @param limit the most that may be booked as this type, if an override sets it
     */
    public record Rooms(
            @Nullable Number rooms,
            @Nullable Number ceiling,
            @Nullable Number sold,
            long available,
            @Nullable Number upgrades,
            @Nullable Number bidPrice,
            @JsonInclude(NON_EMPTY) Map<String, Long> upgradeTo,
            @JsonInclude(NON_NULL) @Nullable Long oversoldBy,
            @JsonInclude(NON_NULL) @Nullable Long held,
            @JsonInclude(NON_NULL) @Nullable Integer limit,
            @JsonInclude(NON_NULL) @Nullable Number ownRooms,
            @JsonInclude(NON_NULL) @Nullable Number ownCeiling,
            @JsonInclude(NON_NULL) @Nullable Boolean closedToArrival,
            @JsonInclude(NON_NULL) @Nullable Integer minNights,
            @JsonInclude(NON_NULL) @Nullable Boolean stopSale,
            @JsonInclude(NON_NULL) @Nullable Number rate,
            @JsonInclude(NON_NULL) @Nullable Number minRate,
            @JsonInclude(NON_NULL) @Nullable Number maxRate) {}

    /**
     * All room types together. What is not known is null.
     *
     * @param available counts each free room once
     * @param adr the mean rate of the rooms on the books, without no-shows
     */
    public record House(
            @Nullable Number rooms,
            @Nullable Number ceiling,
            @Nullable Number sold,
            long available,
            @Nullable Number upgrades,
            @Nullable Number occupancy,
            @Nullable Number revenue,
            @Nullable Number adr,
            @JsonInclude(NON_NULL) @Nullable Long oversoldBy) {}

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
        settings = rules.settingsFor(period);
        limits = nights.snapshot().manualLimits(period);
        counted = IntStream.range(0, model.rows()).allMatch(row -> takings(model.resourceId(row)) != null);
        booked = counted && books.status() == PeriodStatus.FREED
                ? row -> (double) requireNonNull(takings(model.resourceId(row))).units()
                : books.booked(model);
        seating = model.upgrades().seat(booked, model::capacity);
    }

    /**
     * What a room type has sold, or the whole hotel for a null type. Returns null if a past night's sales are unknown.
     */
    public @Nullable Takings takings(@Nullable String type) {
        if (type == null) {
            return counted ? takingsOfAll() : result == null ? null : houseAlone(result.figures());
        } else if (books.status().kept() || !closed) {
            return Takings.of(books.tally(period, type));
        }
        return result == null ? null : result.takings(type);
    }

    private Takings takingsOfAll() {
        return IntStream.range(0, model.rows())
                .mapToObj(row -> requireNonNull(takings(model.resourceId(row))))
                .reduce(Takings.NONE, Takings::plus);
    }

    private static Takings houseAlone(FinalFigures figures) {
        return new Takings(figures.sold(), figures.revenue());
    }

    /** False if the night is known only from an export that lacks some of its stays. */
    public boolean isComplete() {
        return result == null || result.isComplete();
    }

    /** The rooms that a type has that night or, with null, the house. */
    public long capacity(@Nullable String type) {
        return whole(type == null ? sum(model::capacity) : model.capacity(model.resourceNumber(type)));
    }

    public Row row(List<Stays.RoomType> types) {
        Map<String, Rooms> rooms = new LinkedHashMap<>();
        types.forEach(type -> rooms.put(type.id(), rooms(type.id())));
        return new Row(
                period,
                closed ? "closed" : "open",
                period,
                onSale,
                isComplete() ? null : true,
                settings == null ? null : settings.name(),
                settings == null ? null : plain(settings.demandFactor()),
                settings == null ? null : settings.learn(),
                rooms,
                house());
    }

    private Rooms rooms(String type) {
        Overrides.Capacity own = settings == null ? null : settings.resources().get(type);
        int row = model.resourceNumber(type);
        Overrides.Night night = rules.settingsFor(period, type);
        return new Rooms(
                Rounded.plain(model.capacity(row)),
                Rounded.plain(ceiling(row)),
                ifCounted(booked.applyAsDouble(row)),
                sells(row) ? whole(availability.room(row)) : 0,
                ifCounted(seating.upgraded()[row]),
                closed ? null : plain(StayQuote.floor(availability, row)),
                upgradeTo(row),
                ifAny(whole(seating.unserved()[row])),
                ifAny(books.tally(period, type).holds().live()),
                limits.get(type),
                own == null || own.capacity() == null ? null : Rounded.plain(model.capacity(row)),
                own == null || own.ceiling() == null ? null : Rounded.plain(ceiling(row)),
                night.barsArrivals() ? true : null,
                night.shortestStay() > 1 ? night.shortestStay() : null,
                night.stopsSales() ? true : null,
                plain(night.rate()),
                plain(night.minRate()),
                plain(night.maxRate()));
    }

    private Map<String, Long> upgradeTo(int row) {
        Map<String, Long> moves = new LinkedHashMap<>();
        for (int better = 0; better < model.rows(); better++) {
            long guests = whole(seating.moved()[row][better]);
            if (guests > 0) {
                moves.put(model.resourceId(better), guests);
            }
        }
        return moves;
    }

    private House house() {
        double rooms = sum(model::capacity);
        Number ceiling = Rounded.plain(sum(this::ceiling));
        Takings taken = takings(null);
        if (taken == null) {
            return new House(Rounded.plain(rooms), ceiling, null, 0, null, null, null, null, null);
        }
        double sold = result != null ? (double) result.figures().sold() : sum(booked);
        return new House(
                Rounded.plain(rooms),
                ceiling,
                Rounded.plain(sold),
                available(),
                ifCounted(sum(row -> seating.upgraded()[row])),
                rooms == 0 ? null : Rounded.plain(sold / rooms),
                Rounded.money(
                        result != null
                                ? result.revenue()
                                : FinalFigures.of(model, books).revenue()),
                Rounded.money(taken.fares() / taken.units()),
                ifAny(whole(counted ? sum(row -> seating.unserved()[row]) : sold - rooms)));
    }

    /**
     * The rooms available in the whole hotel. Each type on sale takes all the space that the types before it have left.
     * The order does not change the sum.
     */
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

    /** Rounds down, but allows for a rounding error in a ceiling that was scaled with the capacity. */
    private static long whole(double rooms) {
        return (long) (rooms + 1e-9);
    }

    private double sum(IntToDoubleFunction ofRow) {
        return IntStream.range(0, model.rows()).mapToDouble(ofRow).sum();
    }

    private @Nullable Number ifCounted(double rooms) {
        return counted ? Rounded.plain(rooms) : null;
    }

    private static @Nullable Long ifAny(long rooms) {
        return rooms > 0 ? rooms : null;
    }

    private static @Nullable Number plain(@Nullable Double value) {
        return value == null ? null : Rounded.plain(value);
    }
}
