package io.bookgate.cli;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.simulator.traffic.PeriodResult;

/** The result of {@code demo} and {@code simulate}: a row for each period, printed as the period ends. */
final class PeriodTable {
    private final Output output;
    private final Table table = new Table("periods")
            .text("period", "Period")
            .number("limitsVersion", "Limits", 0)
            .number("requests", "Asked", 0)
            .number("accepted", "Sold", 0)
            .percent("loadFactor", "Load", 0)
            .number("denied", "Denied", 0)
            .number("revenue", "Revenue", 0)
            .number("fcfsRevenue", "FCFS", 0)
            .percent("gain", "Gain", 1);

    PeriodTable(Output output) {
        this.output = output;
    }

    void add(PeriodResult sold) {
        table.row(
                        sold.period(),
                        sold.limitsVersion(),
                        sold.requests(),
                        sold.accepted(),
                        sold.loadFactor(),
                        sold.denied(),
                        sold.revenue(),
                        sold.fcfsRevenue(),
                        sold.gain())
                .printLatest(output.format(), output.out());
    }

    void addUnanswered(String period, int requests) {
        table.row(period, null, requests, null, null, null, null, null, null)
                .printLatest(output.format(), output.out());
    }

    void finish() {
        if (output.format() == Format.JSON) {
            output.print(table);
        }
    }
}
