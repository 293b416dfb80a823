package io.bookgate.simulator.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Standings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/** The page: a verdict, then the evidence, then the assumptions. */
public final class Report {
    private Report() {}

    /** Writes the report. The standings must include first come, first served. */
    public static void write(Backtest backtest, Standings standings, String historyName, Appendable out)
            throws IOException {
        String title = "Bookgate backtest: " + backtest.network().id();
        out.append("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        out.append(new Html().element("title", title).toString());
        try (InputStream style = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
            out.append("\n<style>\n")
                    .append(new String(style.readAllBytes(), UTF_8))
                    .append("</style>\n</head>\n");
        }
        out.append(body(new ReportRoles(backtest, standings), title, historyName)
                        .toString())
                .append("\n</html>\n");
    }

    private static Html body(ReportRoles cast, String title, String historyName) {
        Backtest backtest = cast.backtest();
        List<String> scored = backtest.scoredIds();
        Html html = new Html().open("body").open("header");
        String span = scored.size() == 1
                ? "period " + scored.get(0)
                : Figures.whole(scored.size()) + " periods, " + scored.get(0) + " to " + scored.get(scored.size() - 1);
        html.element("p", title + " · " + span, "class", "subject");
        RevenueSections revenue = new RevenueSections(cast, html);
        revenue.verdict();
        html.close("header").open("main");
        revenue.yardsticks();
        revenue.cumulativeGain();
        revenue.worstPeriods();
        SellingSections selling = new SellingSections(cast, html);
        selling.occupancy();
        selling.bookingCurves();
        selling.rejections();
        selling.controls();
        selling.denied();
        list(
                html.section("assumptions", "Assumptions", "The figures hold as far as these do."),
                Assumptions.of(backtest));
        list(
                html.section(
                        "data",
                        "The data",
                        historyName + ": " + backtest.history().totals().sentence()),
                backtest.history().notes());
        return html.close("main").close("body");
    }

    private static void list(Html html, List<String> items) {
        html.open("ul");
        items.forEach(item -> html.element("li", item));
        html.close("ul").close("section");
    }
}
