package io.bookgate.analysis.rates;

import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Names;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recommendations as CSV, by RFC 4180. What is not known is empty, and no text is one that a spreadsheet would run. */
public final class SheetCsv {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|^\\s|\\s$");

    private record Column<R>(String heading, Function<R, @Nullable Object> value) {}

    private static final List<Column<RateSheet.Row>> RATES = List.of(
            new Column<>("date", RateSheet.Row::date),
            new Column<>("room_type", RateSheet.Row::roomType),
            new Column<>("rate", RateSheet.Row::rate),
            new Column<>("min_nights", RateSheet.Row::minNights),
            new Column<>("closed_to_arrival", RateSheet.Row::closedToArrival),
            new Column<>("stop_sell", RateSheet.Row::stopSell),
            new Column<>("floor", RateSheet.Row::floor),
            new Column<>("on_books", RateSheet.Row::onBooks),
            new Column<>("pickup_1d", RateSheet.Row::pickup1d),
            new Column<>("pickup_7d", RateSheet.Row::pickup7d),
            new Column<>("last_year", RateSheet.Row::lastYear),
            new Column<>("forecast", RateSheet.Row::forecast),
            new Column<>("forecast_at_rate", RateSheet.Row::forecastAtRate),
            new Column<>("reason", RateSheet.Row::reason),
            new Column<>("rooms", RateSheet.Row::rooms),
            new Column<>("usual_rate", RateSheet.Row::usualRate),
            new Column<>("forecast_low", row -> row.expected().rooms().low()),
            new Column<>("forecast_high", row -> row.expected().rooms().high()),
            new Column<>("cancellations", row -> row.expected().cancellations()),
            new Column<>("adr", row -> adr(row, Interval::mean)),
            new Column<>("adr_low", row -> adr(row, Interval::low)),
            new Column<>("adr_high", row -> adr(row, Interval::high)),
            new Column<>("revpar", row -> row.expected().revpar().mean()),
            new Column<>("revpar_low", row -> row.expected().revpar().low()),
            new Column<>("revpar_high", row -> row.expected().revpar().high()),
            new Column<>("previous_rate", RateSheet.Row::postedRate));

    private static final List<Column<FareSheet.Row>> FARES = List.of(
            new Column<>("period", FareSheet.Row::period),
            new Column<>("ladder", FareSheet.Row::ladder),
            new Column<>("class", FareSheet.Row::classId),
            new Column<>("fare", FareSheet.Row::fare),
            new Column<>("seats", FareSheet.Row::seats),
            new Column<>("limit", FareSheet.Row::limit),
            new Column<>("floor", FareSheet.Row::floor),
            new Column<>("on_books", FareSheet.Row::onBooks),
            new Column<>("pickup_1d", FareSheet.Row::pickup1d),
            new Column<>("pickup_7d", FareSheet.Row::pickup7d),
            new Column<>("forecast", FareSheet.Row::forecast),
            new Column<>("reason", FareSheet.Row::reason));

    private SheetCsv() {}

    public static String of(RateSheet sheet) {
        return text(sheet.asOf(), RATES, sheet.rows());
    }

    public static String of(FareSheet sheet) {
        return text(sheet.asOf(), FARES, sheet.rows());
    }

    private static @Nullable Double adr(RateSheet.Row row, Function<Interval, Double> part) {
        Interval adr = row.expected().adr();
        return adr == null ? null : part.apply(adr);
    }

    private static <R> String text(LocalDate asOf, List<Column<R>> columns, List<R> rows) {
        StringBuilder text = new StringBuilder(line("as_of", columns.stream().map(Column::heading)));
        for (R row : rows) {
            text.append(line(
                    asOf.toString(),
                    columns.stream().map(column -> cell(column.value().apply(row)))));
        }
        return text.toString();
    }

    private static String line(String first, Stream<String> others) {
        return others.collect(Collectors.joining(",", first + ",", "\r\n"));
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } else if (value instanceof String text && !text.isEmpty()) {
            String inert = Names.inert(text);
            return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
        }
        return value == null ? "" : value.toString();
    }
}
