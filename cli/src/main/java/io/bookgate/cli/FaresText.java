package io.bookgate.cli;

import io.bookgate.analysis.rates.FareSheet;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.report.RateWords;
import java.io.PrintWriter;
import java.util.List;

/** Prints the first rows of a sheet of recommended fares. */
final class FaresText {
    /** The number of rows that fit on one screen. */
    private static final int ROWS = 40;

    private FaresText() {}

    static void print(Network network, FareSheet sheet, PrintWriter out) {
        out.println("What " + Table.printable(network.id()) + " should offer on the morning of "
                + RateWords.night(sheet.asOf()));
        out.println();
        List<FareSheet.Row> rows = sheet.rows();
        if (rows.isEmpty()) {
            out.println("No period is on sale in these days. Bookgate knows a coming period from the network's"
                    + " schedule, or from its first booking.");
            return;
        }
        Table table = new Table("offers")
                .text("period", "Period")
                .text("ladder", "Ladder")
                .text("class", "Class")
                .number("fare", "Fare", 2)
                .number("seats", "To sell", 0)
                .number("limit", "Limit", 0)
                .number("floor", "Floor", 2)
                .number("sold", "Sold", 0)
                .number("pickup", "7 days", 0)
                .number("forecast", "Forecast", 0);
        rows.stream()
                .limit(ROWS)
                .forEach(row -> table.row(
                        row.period(),
                        row.ladder(),
                        row.classId(),
                        row.fare(),
                        row.seats(),
                        row.limit(),
                        row.floor(),
                        row.onBooks(),
                        row.pickup7d(),
                        row.forecast()));
        table.print(Format.TABLE, out);
        out.println();
        out.println((rows.size() > ROWS
                        ? "These are the first " + ROWS + " of " + Names.count(rows.size(), "row") + ". "
                        : "")
                + "--format csv has each row with its reason.");
    }
}
