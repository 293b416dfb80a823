package io.bookgate.web.routes;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.NightReport;
import io.bookgate.schemas.Stays;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes that report on a hotel's nights. */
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
}
