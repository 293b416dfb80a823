package io.bookgate.web.routes;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.NightReport;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hotel's nights: how they stand, and what a stay over them must pay. */
final class NightRoutes {
    private static final int USUAL_DAYS = 30;

    private final Clock clock;

    record Nights(
            List<NightReport.Row> nights,
            @JsonInclude(NON_NULL) @Nullable List<String> skipped) {}

    NightRoutes(Clock clock) {
        this.clock = clock;
    }

    Reply list(Call call, BooksReader books) {
        Instant now = clock.instant();
        DateRange range = DateQueries.nights(call, books.snapshot().today(now), USUAL_DAYS);
        return show(call, NightBooks.read(books, range), range.days().toList(), null, now);
    }

    static Reply show(Call call, NightBooks books, List<LocalDate> dates, @Nullable List<String> skipped, Instant now) {
        return Reply.json(new Nights(books.rows(dates, roomTypes(call, books), now), skipped))
                .with("ETag", Tags.ofAllOverrides(books.snapshot()));
    }

    static List<Stays.RoomType> roomTypes(Call call, NightBooks books) {
        Stays stays = StayRoutes.stays(books.snapshot());
        return call.parameter("roomType").map(id -> List.of(stays.roomType(id))).orElse(stays.roomTypes());
    }

    Reply quote(Call call, BooksReader books) {
        if (call.parameter("arrival").isEmpty() || call.parameter("nights").isEmpty()) {
            throw new InputException("arrival or nights is missing. Give both, as in ?arrival=2027-07-01&nights=3.");
        }
        LocalDate arrival = call.date("arrival").orElseThrow();
        int nights = call.whole("nights", 1, Bounds.NIGHTS);
        int rooms = call.whole("rooms", 1, Bounds.QUANTITY);
        StayRequest.Details asked = new StayRequest.Details(
                call.parameter("roomType").orElse(null), arrival, nights, rooms, null, null, List.of());
        NightBooks covered = NightBooks.read(books, new DateRange(arrival, arrival.plusDays(nights - 1)));
        Stays stays = StayRoutes.stays(covered.snapshot());
        String type = (asked.roomType() == null ? stays.lowestType() : stays.roomType(asked.roomType())).id();
        return Reply.json(covered.quote(Stay.atTotal(type, arrival, nights, rooms, 0), clock.instant()));
    }
}
