package io.bookgate.cli;

import io.bookgate.cli.load.Difference;
import io.bookgate.cli.load.Difference.Kind;
import io.bookgate.cli.load.ExportDate;
import io.bookgate.cli.load.LoadCounts;
import io.bookgate.cli.load.Loader;
import io.bookgate.cli.load.PastDemand;
import io.bookgate.cli.terminal.Table;
import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.Status;
import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.inventory.network.Words;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Tells the user what a load did or would do, and what it left out. */
record LoadReport(Output output, Network network, History history, ExportDate taken) {
    private static final int NAMED = 5;

    void list(Loader.Plan plan, Loader.Mode mode) {
        Table table = new Table("changes")
                .text("change", "Change")
                .text("period", history.isOfStays() ? "Arrival" : "Period")
                .text("id", "Id")
                .text("detail", "Detail")
                .text("made", "Would be made");
        for (Difference each : plan.differences()) {
            Kind kind = each.kind();
            if (kind != Kind.SAME && kind != Kind.CLOSED) {
                String otherwise = kind == Kind.MISSING
                        ? "with --cancel-missing"
                        : new Loader.Mode(true, false).sends(kind) ? "with --sync" : "no";
                table.row(kind.word(), each.when(), each.id(), each.detail(), mode.sends(kind) ? "yes" : otherwise);
            }
        }
        output.print(table);
        noteLeftOut(plan.demand());
        noteEarlyNoShows(plan.differences());
        output.note("Nothing was changed.");
    }

    private void noteEarlyNoShows(List<Difference> differences) {
        List<String> early = differences.stream()
                .filter(each -> each.row() >= 0
                        && history.status(each.row()) == Status.NO_SHOW
                        && taken.isBeforeArrival(history, each.row()))
                .filter(each ->
                        each.stored() == null || !each.stored().booking().noShow())
                .map(Difference::name)
                .toList();
        if (!early.isEmpty()) {
            output.note("Marked as no-shows, but not due until after " + local(taken.asOf())
                    + ", the export's date (--as-of), so they keep their rooms: " + some(early) + ".");
        }
    }

    private void name(List<Difference> differences, Loader.Mode mode) {
        if (mode.sync()) {
            note(
                    differences,
                    Kind.REINSTATE,
                    "Reinstated",
                    each -> each.name() + (each.keepsId() ? "" : ", now " + Names.quote(each.id())));
        }
        note(
                differences,
                Kind.MISSING,
                mode.cancelMissing()
                        ? "Cancelled, since the export lacks them"
                        : "On the books but not in the export, and left alone without --cancel-missing",
                Difference::name);
        note(
                differences,
                Kind.NOT_COVERED,
                "On the books outside the export's dates, and left alone",
                Difference::name);
        note(differences, Kind.NEWER, leftAlone(), Difference::name);
    }

    private String leftAlone() {
        Instant until = taken.knowsUntil();
        return until == null
                ? "Left alone, since the export has no booking times and --as-of does not say when it was taken"
                : "Booked or changed after " + local(until) + ", the export's date (--as-of), and left alone";
    }

    private LocalDateTime local(Instant at) {
        return LocalDateTime.ofInstant(at, network.timeZone());
    }

    private String periods() {
        return Words.of(network).period() + "s";
    }

    private void noteLeftOut(PastDemand demand) {
        String periods = periods();
        if (demand.beyondHistory() > 0) {
            output.note(String.format(
                    Locale.ROOT,
                    "Left out: %s. The learner keeps the latest %,d and, of departures with a time, %d a"
                            + " day for %,d days before those.",
                    Names.count(
                            demand.beyondHistory(),
                            "earlier " + Words.of(network).period()),
                    Bounds.HISTORY_PERIODS,
                    HistorySample.PER_DAY,
                    HistorySample.DAYS));
        }
        if (!demand.seenByGate().isEmpty()) {
            output.note("The gate's own figures stay, without --replace-demand, for the " + periods + " that it sold: "
                    + some(demand.seenByGate()) + ".");
        }
        if (!demand.cutShort().isEmpty()) {
            output.note("Still on sale at " + local(taken.asOf())
                    + ", the export's date (--as-of), so their later demand is estimated: "
                    + some(demand.cutShort().stream().map(Aggregate::period).toList()) + ".");
        }
    }

    private void note(List<Difference> differences, Kind kind, String what, Function<Difference, String> words) {
        List<String> named = differences.stream()
                .filter(each -> each.kind() == kind)
                .map(words)
                .toList();
        if (!named.isEmpty()) {
            output.note(what + ": " + some(named) + ".");
        }
    }

    static String some(List<String> all) {
        return String.join("; ", all.subList(0, Math.min(NAMED, all.size())))
                + (all.size() > NAMED ? "; and " + (all.size() - NAMED) + " more" : "");
    }

    /** Prints what a load did. {@code notLearned} lists the periods that overrides exclude from learning. */
    void print(Loader.Plan plan, Loader.Mode mode, Loader.Summary summary, List<String> notLearned) {
        LoadCounts counts = summary.counts();
        Table table = new Table("loads")
                .number("aggregates", "Past " + periods(), 0)
                .number("booked", "Booked", 0)
                .number("cancelled", "Cancelled", 0)
                .number("turnedAway", "Turned away", 0)
                .number("known", "Loaded before", 0)
                .number("closed", history.isOfStays() ? "Already past" : "Period closed", 0)
                .number("refused", "Refused", 0);
        List<Integer> cells = new ArrayList<>(List.of(
                plan.demand().past().size(),
                counts.of(Kind.BOOK),
                counts.of(Kind.CANCEL) + counts.of(Kind.MISSING),
                counts.turnedAway(),
                counts.of(Kind.SAME),
                counts.of(Kind.CLOSED),
                counts.refusals().size()));
        if (mode.sync()) {
            table.number("amended", "Amended", 0)
                    .number("reinstated", "Reinstated", 0)
                    .number("moved", "Moved", 0);
            cells.addAll(List.of(counts.of(Kind.AMEND), counts.of(Kind.REINSTATE), counts.of(Kind.MOVE)));
        }
        table.row(cells.toArray());
        output.print(table, table.records().get(0));
        Controls controls = summary.controls();
        if (controls != null) {
            output.note("Version " + controls.version() + " of the controls is in force. "
                    + (history.isOfStays() ? "Nights" : "Periods") + " learned from: " + controls.aggregates() + ".");
        }
        noteLeftOut(plan.demand());
        if (controls != null && !notLearned.isEmpty()) {
            output.note("Excluded from learning by an override: " + some(notLearned) + ".");
        }
        name(plan.differences(), mode);
        noteEarlyNoShows(plan.differences());
        if (counts.of(Kind.BOOK) > 0 && !history.hasIds()) {
            output.note("The history has no ids, so your systems cannot cancel these bookings by their own ids.");
        }
    }
}
