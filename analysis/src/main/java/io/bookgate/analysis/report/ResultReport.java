package io.bookgate.analysis.report;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.PeriodCalendar;
import io.bookgate.analysis.books.PeriodNotes;
import io.bookgate.analysis.books.Sale;
import io.bookgate.analysis.outlook.ClosedResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How closed periods turned out, beside what their controls expected before learning from them.
 *
 * @param complete false if there are earlier periods than those listed
 * @param unknown how many closed periods are left out because their sales are not known
 */
public record ResultReport(List<Row> periods, boolean complete, int unknown, Accuracy revenue, Accuracy demand) {

    /**
     * One closed period. {@code demand} is null if some of it went uncounted, and {@code load} is null if something was
     * sold with no capacity.
     */
    public record Row(
            String period,
            String source,
            long sold,
            @Nullable Number load,
            @Nullable Number oversoldBy,
            double revenue,
            @Nullable Double expectedRevenue,
            @Nullable Long demand,
            @Nullable Double expectedDemand) {}

    /**
     * The forecast's accuracy, over the periods that have both an actual and an expected figure.
     *
     * @param bias how far the actual sum lies above the expected sum, as a share of the expected sum
     * @param error the mean absolute error of a period, as a share of the mean that was expected
     */
    public record Accuracy(
            int periods,
            @Nullable Number actual,
            @Nullable Number expected,
            @Nullable Number bias,
            @Nullable Number error) {}

    /** Reports the latest closed periods in a range, at most {@code limit} of them. */
    public static ResultReport of(BooksReader books, DateRange range, int limit) {
        List<String> ids = new PeriodCalendar(books).closed(range).toList();
        Deque<Row> latest = new ArrayDeque<>();
        int left = ids.size();
        int unknown = 0;
        for (int counters = 0; left > 0 && latest.size() < limit && counters < BooksReader.PAGE_COUNTERS; left--) {
            Sale sale = books.period(ids.get(left - 1));
            counters += sale.period().tallies().size() + 1;
            ClosedResult result =
                    ClosedResult.of(sale, books.notes(sale.period().period()));
            if (result != null) {
                latest.addFirst(row(sale.period().period(), result));
            } else {
                unknown++;
            }
        }
        List<Row> rows = List.copyOf(latest);
        return new ResultReport(
                rows,
                left == 0,
                unknown,
                accuracy(rows, Row::revenue, Row::expectedRevenue),
                accuracy(rows, Row::demand, Row::expectedDemand));
    }

    static Row row(String period, ClosedResult result) {
        // Incomplete sales cannot be compared with what was expected of the whole period.
        PeriodNotes.Closing closing = result.isComplete() ? result.closing() : null;
        return new Row(
                period,
                result.source().word(),
                result.sold(),
                Rounded.plain(result.load()),
                Rounded.plain(result.oversoldBy()),
                Math.rint(100 * result.revenue()) / 100,
                closing == null ? null : closing.expectedRevenue(),
                result.figures().censored() || !result.isComplete()
                        ? null
                        : result.figures().demand(),
                closing == null ? null : closing.expectedDemand());
    }

    private static Accuracy accuracy(
            List<Row> rows, Function<Row, @Nullable Number> actuals, Function<Row, @Nullable Number> expectations) {
        int periods = 0;
        double actual = 0;
        double expected = 0;
        double missed = 0;
        for (Row row : rows) {
            Number came = actuals.apply(row);
            Number due = expectations.apply(row);
            if (came != null && due != null) {
                periods++;
                actual += came.doubleValue();
                expected += due.doubleValue();
                missed += Math.abs(came.doubleValue() - due.doubleValue());
            }
        }
        return new Accuracy(
                periods,
                Rounded.money(actual),
                Rounded.money(expected),
                Rounded.share(actual / expected - 1),
                Rounded.share(missed / expected));
    }
}
