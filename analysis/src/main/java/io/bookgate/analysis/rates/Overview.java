package io.bookgate.analysis.rates;

import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.books.BooksReader;
import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.report.NightBooks;
import io.bookgate.analysis.report.NightReport;
import io.bookgate.optimizer.pricing.PostedRates;
import io.bookgate.optimizer.projection.Interval;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hotel's nights as the console shows them: the results of past nights, and the bookings, forecast and recommended
 * rates of coming ones.
 *
 * @param hasForecast as in {@link RateSheet}, and false if all the nights are past
 * @param priceResponse as in {@link RateSheet}, and null if all the nights are past
 */
public record Overview(
        LocalDate asOf,
        List<Night> nights,
        Total house,
        Map<String, Total> roomTypes,
        boolean hasForecast,
        @Nullable String priceResponse) {

    /** One night, whose {@code books} have its rooms and its settings. */
    public record Night(NightReport.Row books, Line house, Map<String, Line> roomTypes) {}

    /**
     * The house, or one room type, on one night.
     *
     * @param performance null for a past night of which nothing is known
     * @param lastYearFinal the result of the night 364 days before; null if it is not known, or not yet past
     * @param forecastRange the rooms that will be slept in; null for a past night
     * @param advice null for the house, and for a past night
     */
    public record Line(
            @Nullable Performance performance,
            @Nullable Performance lastYearFinal,
            @Nullable Interval forecastRange,
            @Nullable Advice advice) {}

    /** What a {@link RateSheet.Row} recommends. */
    public record Advice(
            double rate,
            double usualRate,
            int minNights,
            boolean closedToArrival,
            boolean stopSell,
            String reason,
            String briefReason) {

        static Advice of(RateSheet.Row row) {
            return new Advice(
                    row.rate(),
                    row.usualRate(),
                    row.minNights(),
                    row.closedToArrival(),
                    row.stopSell(),
                    row.reason(),
                    row.briefReason());
        }
    }

    /**
     * The sum of the nights that are known.
     *
     * @param performance null if none is
     * @param lastYearFinal null unless each of those nights has it
     */
    public record Total(
            @Nullable Performance performance, @Nullable Performance lastYearFinal, int unknownNights) {

        static Total of(List<Line> lines) {
            List<Line> known =
                    lines.stream().filter(line -> line.performance != null).toList();
            return new Total(
                    sum(known, Line::performance), sum(known, Line::lastYearFinal), lines.size() - known.size());
        }

        private static @Nullable Performance sum(List<Line> lines, Function<Line, @Nullable Performance> part) {
            Performance sum = null;
            for (Line line : lines) {
                Performance more = part.apply(line);
                if (more == null) {
                    return null;
                }
                sum = sum == null ? more : sum.plus(more);
            }
            return sum;
        }
    }

    public static Overview of(BooksReader books, DateRange range, Instant now) {
        NightBooks nights = NightBooks.read(books, Prices.needed(range));
        NightBooks yearAgo = NightBooks.read(
                books,
                new DateRange(range.from().minusDays(RateRows.YEAR), range.to().minusDays(RateRows.YEAR)));
        LocalDate today = nights.snapshot().today(now);
        RateSheet sheet = range.to().isBefore(today)
                ? null
                : new RateRows(books, PostedRates.NONE, now).sheet(nights, range, new CountedBooks(books));
        OverviewLines lines = new OverviewLines(nights, yearAgo, sheet, now);
        List<Night> all = range.days().map(lines::night).toList();
        Map<String, Total> byType = new LinkedHashMap<>();
        for (String type : all.get(0).roomTypes.keySet()) {
            byType.put(
                    type,
                    Total.of(all.stream()
                            .map(night -> requireNonNull(night.roomTypes.get(type)))
                            .toList()));
        }
        return new Overview(
                today,
                all,
                Total.of(all.stream().map(Night::house).toList()),
                byType,
                sheet != null && sheet.hasForecast(),
                sheet == null ? null : sheet.priceResponse());
    }
}
