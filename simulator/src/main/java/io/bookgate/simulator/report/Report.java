package io.bookgate.simulator.report;

import io.bookgate.history.bookings.History;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Standings;
import java.io.IOException;
import java.util.List;

/** The page: a verdict, then the evidence, then the assumptions. */
public final class Report {
    private Report() {}

    record Page(
            String network,
            String unit,
            String units,
            String span,
            Verdict verdict,
            RevenueSections revenue,
            SellingSections selling,
            List<String> assumptions,
            String historyName,
            History history) {}

    /** Writes the report. The standings must include first come, first served. */
    public static void write(Backtest backtest, Standings standings, String historyName, Appendable out)
            throws IOException {
        write(backtest, standings, new Verdict(backtest, standings), historyName, out);
    }

    /** Writes the report with a verdict that has already been worked out. */
    public static void write(
            Backtest backtest, Standings standings, Verdict verdict, String historyName, Appendable out)
            throws IOException {
        ReportRoles roles = new ReportRoles(backtest, standings);
        Page page = new Page(
                backtest.network().id(),
                backtest.unit(),
                backtest.history().isOfStays() ? "room-nights" : "units",
                span(backtest.unit(), backtest.scoredIds()),
                verdict,
                new RevenueSections(roles),
                new SellingSections(roles),
                Assumptions.of(backtest),
                historyName,
                backtest.history());
        out.append(Templates.fill("report.mustache", page));
    }

    private static String span(String unit, List<String> scored) {
        return scored.size() == 1
                ? unit + " " + scored.get(0)
                : Figures.whole(scored.size()) + " " + unit + "s, " + scored.get(0) + " to "
                        + scored.get(scored.size() - 1);
    }
}
