package io.bookgate.cli;

import io.bookgate.cli.terminal.Table;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Gain;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.SellUpRange;
import io.bookgate.simulator.replay.Standings;
import io.bookgate.simulator.report.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A backtest's results as tables, and as one JSON document. */
final class ReplayTables {
    private final Backtest backtest;
    private final Standings standings;

    ReplayTables(Backtest backtest, Standings standings) {
        this.backtest = backtest;
        this.standings = standings;
    }

    /** A row for each policy. {@code detailed} adds the parts of revenue, which are too wide for a terminal. */
    Table totals(boolean detailed) {
        Result base = standings.base();
        Table table = new Table("policies")
                .text("policy", "Policy")
                .number("revenue", "Revenue", 2)
                .number("gain", base == null ? "Gain" : "Gain on " + base.name(), 2)
                .number("gainMargin", "± 95%", 0)
                .percent("opportunity", "Of opportunity", 1);
        addEarningsColumns(table, detailed);
        for (Result result : standings.results()) {
            Gain gain = standings.gain(result);
            List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                    result.name(),
                    money(result.total().revenue()),
                    gain == null ? null : money(gain.total()),
                    gain == null ? null : money(gain.margin()),
                    standings.opportunity(result)));
            table.row(withEarnings(cells, result.total(), detailed));
        }
        return table;
    }

    /** A row for each scored period and policy. */
    Table periods(boolean detailed) {
        Table table = new Table("periods")
                .text("period", backtest.history().isOfStays() ? "Night" : "Period")
                .text("policy", "Policy")
                .number("revenue", "Revenue", 2);
        addEarningsColumns(table, detailed);
        List<String> ids = backtest.scoredIds();
        for (int p = 0; p < ids.size(); p++) {
            for (Result result : standings.results()) {
                Earnings earnings = result.periods().get(p);
                List<@Nullable Object> cells =
                        new ArrayList<>(Arrays.asList(ids.get(p), result.name(), money(earnings.revenue())));
                table.row(withEarnings(cells, earnings, detailed));
            }
        }
        return table;
    }

    Map<String, Object> document(Verdict verdict) {
        List<String> ids = backtest.scoredIds();
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("network", backtest.network().id());
        document.put("policies", totals(true).records());
        Result base = standings.base();
        if (base != null) {
            document.put("gainOn", base.name());
        }
        SellUpRange sellUp = standings.sellUp();
        if (sellUp != null) {
            document.put("sellUp", sellUp);
        }
        Earnings atCapacity = verdict.actualAtCapacity();
        if (atCapacity != null) {
            Map<String, Object> figures = new LinkedHashMap<>();
            figures.put("revenue", money(atCapacity.revenue()));
            figures.put("denied", units(atCapacity.denied()));
            figures.put("penalties", money(atCapacity.money().penalties()));
            document.put("actualAtCapacity", figures);
        }
        document.put("verdict", verdict.lines());
        document.put("scoredFrom", ids.get(0));
        document.put("scoredTo", ids.get(ids.size() - 1));
        document.put("scoredPeriods", ids.size());
        document.put("history", backtest.history().totals());
        document.put("periods", periods(true).records());
        return document;
    }

    private void addEarningsColumns(Table table, boolean detailed) {
        table.number("accepted", "Accepted", 0)
                .number("rejected", "Rejected", 0)
                .number("denied", "Denied", 0)
                .percent("occupancy", "Occupancy", 1);
        if (detailed) {
            table.number("cancelled", "Cancelled", 0)
                    .number("noShows", "No-shows", 0)
                    .number("fares", "Fares", 2)
                    .number("refunds", "Refunds", 2)
                    .number("penalties", "Penalties", 2);
        }
        if (backtest.hasCosts()) {
            table.number("costs", "Costs", 2);
        }
    }

    private @Nullable Object[] withEarnings(List<@Nullable Object> cells, Earnings earnings, boolean detailed) {
        cells.addAll(List.of(
                units(earnings.accepted()),
                units(earnings.rejected()),
                units(earnings.denied()),
                earnings.occupancy()));
        if (detailed) {
            cells.addAll(List.of(units(earnings.cancelled()), units(earnings.noShows())));
            cells.addAll(List.of(
                    money(earnings.money().fares()),
                    money(earnings.money().refunds()),
                    money(earnings.money().penalties())));
        }
        if (backtest.hasCosts()) {
            cells.add(money(earnings.costs()));
        }
        return cells.toArray();
    }

    /** Rounds to six decimals, to remove the floating-point error of long sums. */
    private static double money(double amount) {
        return Math.rint(amount * 1e6) / 1e6 + 0.0;
    }

    private static Number units(double count) {
        if (Math.abs(count - Math.rint(count)) < 1e-6) {
            return Math.round(count);
        }
        return money(count);
    }
}
