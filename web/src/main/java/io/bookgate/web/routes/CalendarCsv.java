package io.bookgate.web.routes;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.analysis.report.CalendarRows;
import io.bookgate.schemas.Names;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.util.List;
import java.util.Map;

/** The calendar as a spreadsheet. */
final class CalendarCsv {
    /** Each heading, and where in a row's JSON its value is. */
    private static final List<Map.Entry<String, String>> COLUMNS = List.of(
            Map.entry("period", "/period"),
            Map.entry("status", "/status"),
            Map.entry("sold", "/sold"),
            Map.entry("load", "/load"),
            Map.entry("revenue", "/revenue"),
            Map.entry("class_on_offer", "/offer/class"),
            Map.entry("fare_on_offer", "/offer/fare"),
            Map.entry("pace", "/pace"),
            Map.entry("units_last_day", "/pickup/day/units"),
            Map.entry("revenue_last_day", "/pickup/day/revenue"),
            Map.entry("units_last_7_days", "/pickup/week/units"),
            Map.entry("revenue_last_7_days", "/pickup/week/revenue"),
            Map.entry("forecast_demand", "/forecast/demand"),
            Map.entry("demand_low", "/forecast/demandRange/0"),
            Map.entry("demand_high", "/forecast/demandRange/1"),
            Map.entry("forecast_load", "/forecast/load"),
            Map.entry("load_low", "/forecast/loadRange/0"),
            Map.entry("load_high", "/forecast/loadRange/1"),
            Map.entry("forecast_revenue", "/forecast/revenue"),
            Map.entry("revenue_low", "/forecast/revenueRange/0"),
            Map.entry("revenue_high", "/forecast/revenueRange/1"),
            Map.entry("overridden", "/overridden"),
            Map.entry("alerts", "/alerts"),
            Map.entry("source", "/source"));

    private CalendarCsv() {}

    static Reply of(List<CalendarRows.Row> rows) {
        return CsvReply.of(
                COLUMNS.stream().map(Map.Entry::getKey).toList(), rows.stream().map(CalendarCsv::cells));
    }

    private static List<String> cells(CalendarRows.Row row) {
        JsonNode json = ReplyJson.parse(ReplyJson.bytes(row));
        return COLUMNS.stream().map(column -> cell(json.at(column.getValue()))).toList();
    }

    private static String cell(JsonNode value) {
        if (value.isNumber()) {
            return value.decimalValue().toPlainString();
        }
        String text = value.isArray()
                ? String.join(" ", value.findValuesAsText("text"))
                : value.isNull() ? "" : value.asText();
        return text.isEmpty() ? text : Names.inert(text);
    }
}
