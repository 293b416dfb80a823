package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.whole;
import static io.bookgate.simulator.report.RateWords.money;

import io.bookgate.analysis.rates.Performance;
import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Names;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One month of a sheet of rates, as the report's calendar and tables show it. */
record RateMonth(YearMonth month, List<Night> nights) {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

    static List<RateMonth> of(RateSheet sheet) {
        Map<LocalDate, List<RateSheet.Row>> rows =
                sheet.rows().stream().collect(Collectors.groupingBy(RateSheet.Row::date));
        Map<YearMonth, List<Night>> months = sheet.house().stream()
                .map(house -> new Night(house, rows.getOrDefault(house.date(), List.of())))
                .collect(Collectors.groupingBy(
                        night -> YearMonth.from(night.house().date()), TreeMap::new, Collectors.toList()));
        return months.entrySet().stream()
                .map(each -> new RateMonth(each.getKey(), each.getValue()))
                .toList();
    }

    String name() {
        return NAME.format(month);
    }

    /** The calendar's column in which it starts, from 1 for a Monday. */
    int firstColumn() {
        return nights.get(0).house().date().getDayOfWeek().getValue();
    }

    int length() {
        return nights.size();
    }

    String span() {
        return Names.count(length(), "night");
    }

    String onBooks() {
        return Figures.percent(figure(total().occupancy()));
    }

    String lastYear() {
        Performance total = total();
        return Figures.percent(figure(total.lastYear()) / total.rooms());
    }

    String forecast() {
        return Figures.percent(figure(total().forecastOccupancy()));
    }

    String forecastAtRate() {
        return Figures.percent(nights.stream()
                        .mapToDouble(night -> night.house().forecastAtRate())
                        .sum()
                / total().rooms());
    }

    String adr() {
        return whole(figure(total().forecastAdr()));
    }

    String revpar() {
        return whole(figure(total().forecastRevpar()));
    }

    private Performance total() {
        return nights.stream().map(night -> Performance.of(night.house())).reduce(Performance.NONE, Performance::plus);
    }

    private static double figure(@Nullable Number known) {
        return known == null ? Double.NaN : known.doubleValue();
    }

    record Night(RateSheet.House house, List<RateSheet.Row> rows) {
        /** The occupancies from which a day of the calendar takes the next darker shade. */
        private static final List<Double> SHADES = List.of(0.4, 0.6, 0.8, 0.95);

        String name() {
            return RateWords.night(house.date());
        }

        int day() {
            return house.date().getDayOfMonth();
        }

        String event() {
            return house.event() == null ? "" : house.event();
        }

        String occupancy() {
            return house.rooms() == 0 ? "–" : whole(100 * house.forecast() / house.rooms()) + "%";
        }

        long shade() {
            return SHADES.stream()
                    .filter(from -> house.forecast() / house.rooms() >= from)
                    .count();
        }

        String outlook() {
            RateSheet.Expected expected = house.expected();
            return house.onBooks() + " of " + Names.count(house.rooms(), "room") + " sold"
                    + (house.lastYear() == null ? "" : " (last year " + house.lastYear() + ")") + ", "
                    + Figures.signed((double) house.pickup7d()) + " in 7 days, about "
                    + whole(expected.cancellations()) + " to cancel. Forecast " + range(expected.rooms()) + ", ADR "
                    + range(expected.adr()) + ", RevPAR " + range(expected.revpar()) + ".";
        }

        private static String range(@Nullable Interval figure) {
            return figure == null
                    ? "–"
                    : halfUp(figure.mean()) + " (" + halfUp(figure.low()) + "–" + halfUp(figure.high()) + ")";
        }

        /** Forecasts come in tenths, so halves are common. The command's text and the console round them up too. */
        private static String halfUp(double figure) {
            return whole(Math.floor(figure + 0.5));
        }

        List<TypeRate> rates() {
            return IntStream.range(0, rows.size())
                    .mapToObj(type -> TypeRate.of(type, rows.get(type)))
                    .toList();
        }
    }

    /** {@code mark} is the class of the style sheet that shows its restrictions. */
    record TypeRate(
            int type, String roomType, String rate, String brief, String restrictions, String mark, String reason) {
        /** Longer figures do not fit a day of the calendar. */
        private static final double LONG_RATE = 100_000;

        static TypeRate of(int type, RateSheet.Row row) {
            String restrictions = RateWords.restrictions(row);
            return new TypeRate(
                    type,
                    row.roomType(),
                    money(row.rate()),
                    row.rate() < LONG_RATE ? money(row.rate()) : Figures.compact(row.rate()),
                    restrictions,
                    row.stopSell() ? "stopped" : restrictions.isEmpty() ? "" : "restricted",
                    row.reason());
        }
    }
}
