package io.bookgate.cli;

import static io.bookgate.schemas.Names.count;
import static java.util.Objects.requireNonNull;

import io.bookgate.analysis.rates.RateSheet;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.projection.Interval;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.report.NightsToCheck;
import io.bookgate.simulator.report.RateChanges;
import io.bookgate.simulator.report.RateWords;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Prints a summary of a hotel's recommended rates that fits one screen, however many nights and room types there are.
 */
final class RatesText {
    private static final int NIGHTS = 14;
    private static final int ROOM_TYPES = 8;
    private static final int CHANGES = 5;
    private static final int FINDINGS = 8;
    private static final int LINE = 100;

    private final Network network;
    private final RateSheet sheet;
    private final PrintWriter out;

    RatesText(Network network, RateSheet sheet, PrintWriter out) {
        this.network = network;
        this.sheet = sheet;
        this.out = out;
    }

    void print() {
        say("Rates for " + network.id() + " on the morning of " + RateWords.night(sheet.asOf()));
        out.println();
        nextNights();
        changes();
        findings();
        heading("How guests respond to price");
        say(sheet.priceResponse());
        out.println();
        say("--format csv has every rate for " + count(sheet.house().size(), "night")
                + " with its reason, and --report FILE a calendar.");
    }

    private void nextNights() {
        List<String> all = requireNonNull(network.stays()).roomTypeIds();
        List<String> types = all.subList(0, Math.min(ROOM_TYPES, all.size()));
        Table table = new Table("nights")
                .text("night", "Night")
                .number("sold", "Sold", 0)
                .number("pickup", "7 days", 0)
                .number("lastYear", "Year ago", 0)
                .number("forecast", "Forecast", 0)
                .number("adr", "ADR", 0)
                .number("revpar", "RevPAR", 0);
        types.forEach(type -> table.number(type, type + " ", 0));
        List<RateSheet.House> nights = sheet.house().stream().limit(NIGHTS).toList();
        boolean marked = false;
        for (RateSheet.House night : nights) {
            Interval rooms = night.expected().rooms();
            Interval adr = night.expected().adr();
            List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                    RateWords.night(night.date()),
                    night.onBooks() + "/" + night.rooms(),
                    night.pickup7d() == 0 ? "0" : String.format(Locale.ROOT, "%+d", night.pickup7d()),
                    night.lastYear(),
                    String.format(Locale.ROOT, "%.0f (%.0f-%.0f)", night.forecast(), rooms.low(), rooms.high()),
                    adr == null ? null : adr.mean(),
                    night.expected().revpar().mean()));
            for (RateSheet.Row row : sheet.rows()) {
                if (row.date().equals(night.date()) && types.contains(row.roomType())) {
                    char mark = mark(row);
                    marked |= mark != ' ';
                    cells.add(RateWords.money(row.rate()) + mark);
                }
            }
            table.row(cells.toArray());
        }
        table.print(Format.TABLE, out);
        say("The forecast, ADR and RevPAR are those at your usual rates."
                + (marked ? " x: stop selling, c: closed to arrival, m: minimum stay." : "")
                + (types.size() < all.size()
                        ? " Not shown: " + count(all.size() - types.size(), "room type") + "."
                        : ""));
    }

    private static char mark(RateSheet.Row row) {
        if (row.stopSell()) {
            return 'x';
        }
        if (row.closedToArrival()) {
            return 'c';
        }
        return row.minNights() > 1 ? 'm' : ' ';
    }

    private void changes() {
        RateChanges changes = new RateChanges(sheet);
        List<RateChanges.Change> largest = changes.largest(CHANGES);
        heading("Changes to the posted rates");
        say(changes.summary() + (largest.isEmpty() ? "" : " The largest:"));
        for (RateChanges.Change change : largest) {
            say("  " + change.night() + "  " + change.roomType() + " from " + change.from() + " to " + change.to()
                    + " (" + change.by() + ")");
        }
    }

    private void findings() {
        NightsToCheck toCheck = new NightsToCheck(network, sheet);
        List<NightsToCheck.Finding> findings = toCheck.first(FINDINGS);
        heading("Nights that need a look");
        int width =
                findings.stream().mapToInt(each -> each.when().length()).max().orElse(0);
        for (NightsToCheck.Finding finding : findings) {
            say("  " + finding.when() + " ".repeat(width - finding.when().length() + 2) + finding.why());
        }
        int more = toCheck.nightsBeyond(FINDINGS);
        if (findings.isEmpty()) {
            say("No night stands out.");
        } else if (more > 0) {
            say("  Not listed: " + count(more, "other night") + ".");
        }
    }

    private void heading(String text) {
        out.println();
        out.println(text);
    }

    /** Prints text, and wraps long lines between words. */
    private void say(String text) {
        String rest = Table.printable(text);
        for (int end; rest.length() > LINE && (end = rest.lastIndexOf(' ', LINE)) > 0; rest = rest.substring(end + 1)) {
            out.println(rest.substring(0, end));
        }
        out.println(rest);
    }
}
