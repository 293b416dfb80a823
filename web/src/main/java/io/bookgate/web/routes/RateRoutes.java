package io.bookgate.web.routes;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.rates.CountedBooks;
import io.bookgate.analysis.rates.FareRows;
import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.analysis.rates.Overview;
import io.bookgate.analysis.rates.RateRows;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.analysis.rates.SheetCsv;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Stay;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.Instant;

/** What to sell at: a hotel's rates and the price of a stay, or each coming period's fares and limits. */
final class RateRoutes {
    private static final int USUAL_DAYS = 30;

    /** Each period's sale is simulated, so an answer covers no more periods than a page of the calendar. */
    private static final int MOST_PERIODS = 5_000;

    /** A year, since an overview has several times the figures of a sheet of rates. */
    private static final int MOST_OVERVIEW_DAYS = 365;

    private final Clock clock;

    RateRoutes(Clock clock) {
        this.clock = clock;
    }

    Reply list(Call call, BooksReader books) {
        Instant now = clock.instant();
        NetworkView snapshot = books.snapshot();
        DateRange range = DateQueries.nights(call, snapshot.today(now), USUAL_DAYS);
        boolean csv = CsvReply.isWanted(call);
        if (snapshot.network().stays() != null) {
            RateSheet rates = new RateRows(books, PostedRates.NONE, now).sheet(range, new CountedBooks(books));
            return csv ? CsvReply.of(SheetCsv.of(rates)) : Reply.json(rates);
        }
        int most = Math.min(
                MOST_PERIODS, BooksReader.PAGE_COUNTERS / snapshot.model().classes());
        if (range.from().isBefore(range.to())
                && new PeriodCalendar(books)
                        .between(range, null)
                        .skip(most)
                        .findAny()
                        .isPresent()) {
            throw new InputException("from is " + range.from() + " and to is " + range.to() + ", which takes more than "
                    + most + " periods. Ask for fewer days.");
        }
        FareSheet fares = new FareRows(books, new CountedBooks(books), now).sheet(range);
        return csv ? CsvReply.of(SheetCsv.of(fares)) : Reply.json(fares);
    }

    Reply overview(Call call, BooksReader books) {
        Instant now = clock.instant();
        StayRoutes.stays(books.snapshot());
        DateRange range = DateQueries.nights(call, books.snapshot().today(now), USUAL_DAYS);
        return Reply.json(Overview.of(books, range.atMost(MOST_OVERVIEW_DAYS), now));
    }

    Reply quote(Call call, BooksReader books) {
        if (call.parameter("arrival").isEmpty() || call.parameter("nights").isEmpty()) {
            throw new InputException("arrival or nights is missing. Give both, as in ?arrival=2027-07-01&nights=3.");
        }
        Stay stay = RateRows.stay(
                StayRoutes.stays(books.snapshot()),
                call.parameter("roomType").orElse(null),
                call.date("arrival").orElseThrow(),
                call.whole("nights", 1, Bounds.NIGHTS),
                call.whole("rooms", 1, Bounds.QUANTITY));
        return Reply.json(new RateRows(books, PostedRates.NONE, clock.instant()).quote(stay));
    }
}
