package io.bookgate.web.routes;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodSelection;
import io.bookgate.analysis.report.AlertRanking;
import io.bookgate.analysis.report.CalendarRows;
import io.bookgate.analysis.report.ForecastReport;
import io.bookgate.analysis.report.PeriodList;
import io.bookgate.analysis.report.PeriodReport;
import io.bookgate.analysis.report.ResultReport;
import io.bookgate.schemas.InputException;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;

/** What an analyst reads: periods, the calendar, forecasts, alerts and results. */
final class AnalystRoutes {
    private final CalendarRows rows = new CalendarRows();
    private final Clock clock;

    AnalystRoutes(Clock clock) {
        this.clock = clock;
    }

    Reply periods(Call call, BooksReader books) {
        return Reply.json(PeriodList.of(
                books,
                PeriodList.Which.valueOf(
                        call.choice("status", "all", "open", "closed").toUpperCase(Locale.ROOT)),
                call.choice("order", "asc", "desc").equals("asc"),
                call.periodParameter("after").orElse(null),
                call.pageLength(100, 1_000),
                clock.instant()));
    }

    Reply period(Call call, BooksReader books) {
        return Reply.json(new PeriodReport(books.checkedPeriod(call.period()), clock.instant()).detail());
    }

    Reply calendar(Call call, BooksReader books) {
        NetworkView snapshot = books.snapshot();
        Instant now = clock.instant();
        int limit = call.pageLength(PeriodSelection.MOST_PERIODS, PeriodSelection.MOST_PERIODS);
        boolean csv = CsvReply.isWanted(call);
        Stream<String> ids = DateQueries.selection(call)
                .in(books, call.periodParameter("after").orElse(null), now);
        if (call.flag("overridden")) {
            ids = ids.filter(id -> snapshot.overridesOf(id) != null);
        }
        if (call.flag("undated")) {
            ids = ids.filter(new PeriodCalendar(books)::isUndatedAndOpen);
        }
        CalendarRows.Page page = rows.page(books, ids, limit, now);
        return csv
                ? call.continued(CalendarCsv.of(page.periods()), page.next())
                : Reply.json(page).with("ETag", Tags.ofAllOverrides(snapshot));
    }

    Reply forecast(Call call, BooksReader books) {
        return Reply.json(ForecastReport.of(books, rows, call.period(), clock.instant()));
    }

    Reply alerts(Call call, BooksReader books) {
        return Reply.json(AlertRanking.of(books, rows, call.pageLength(100, 5_000), clock.instant()));
    }

    static Reply results(Call call, BooksReader books) {
        DateRange range = DateQueries.unbounded(call);
        if (range.to().isBefore(range.from())) {
            throw new InputException(
                    "to is " + range.to() + " and from is " + range.from() + ". Give the earlier date as from.");
        }
        return Reply.json(ResultReport.of(books, range, call.pageLength(200, 5_000)));
    }
}
