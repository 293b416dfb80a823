package io.bookgate.analysis.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.inventory.ledger.PeriodStatus;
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
import org.jspecify.annotations.Nullable;

/** One night's books. */
public final class NightReport {
    private final NightBooks books;
    private final Rulebook rules;
    private final LocalDate date;
    private final String period;
    private final Instant now;
    private final boolean closed;

    /** {@code period} is that of the forecast and the controls which the night shares with its neighbours. */
    public record Row(String date, String status, String period, Map<String, Rooms> roomTypes) {}

    /** What was sold is null once the night's books have been freed. */
    public record Rooms(
            @Nullable Number rooms,
            @Nullable Number ceiling,
            @Nullable Number sold,
            long available,
            @Nullable Number bidPrice,
            @JsonInclude(NON_NULL) @Nullable Long held,
            @JsonInclude(NON_NULL) @Nullable Boolean closedToArrival,
            @JsonInclude(NON_NULL) @Nullable Integer minNights,
            @JsonInclude(NON_NULL) @Nullable Boolean stopSale) {}

    NightReport(NightBooks books, LocalDate date, Instant now) {
        this.books = books;
        this.date = date;
        this.now = now;
        rules = books.snapshot().rulebook();
        period = date.toString();
        closed = books.isClosed(date, now);
    }

    Row row(List<Stays.RoomType> types) {
        Map<String, Rooms> rooms = new LinkedHashMap<>();
        types.forEach(type -> rooms.put(type.id(), rooms(type.id())));
        return new Row(date.toString(), closed ? "closed" : "open", period, rooms);
    }

    private Rooms rooms(String type) {
        Terms terms = rules.termsFor(period);
        int row = terms.model().resourceNumber(type);
        Availability available = Availability.of(rules, books, period, Stamp.NONE, now);
        Overrides.Night night = rules.settingsFor(period, type);
        Double price = closed ? null : StayQuote.floor(available, row);
        long held = books.tally(period, type).holds().live();
        return new Rooms(
                Rounded.plain(terms.model().capacity(row)),
                Rounded.plain(Math.floor(terms.model().ceiling(row))),
                books.status(period) == PeriodStatus.FREED
                        ? null
                        : Rounded.plain(books.load(period, type).weight()),
                closed || night.stopsSales() ? 0 : (long) available.room(row),
                price == null ? null : Rounded.plain(price),
                held == 0 ? null : held,
                night.barsArrivals() ? true : null,
                night.shortestStay() > 1 ? night.shortestStay() : null,
                night.stopsSales() ? true : null);
    }
}
