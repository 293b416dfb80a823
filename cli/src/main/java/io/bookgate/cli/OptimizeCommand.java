package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.history.bookings.History;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.network.Timetable;
import io.bookgate.inventory.network.Words;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.plan.Plan;
import io.bookgate.optimizer.plan.Planner;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import io.bookgate.simulator.replay.ObservedDemand;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bookgate optimize}: one refit, printed. */
@Command(
        name = "optimize",
        description = "Work out a network's controls: its booking limits and bid prices. With "
                + "--format json, print them as a record of the limits topic.")
final class OptimizeCommand implements Runnable {
    /** How many of a hotel's nights are printed. */
    private static final int NIGHTS = 14;

    @Parameters(paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Option(names = "--history", paramLabel = "FILE", description = "Learn demand from this export of bookings.")
    private @Nullable Path historyFile;

    @Option(
            names = "--policy",
            paramLabel = "P",
            description = "Use this policy instead of the one in the network " + "file.")
    private @Nullable Policy policy;

    @Option(
            names = "--period",
            paramLabel = "PERIOD",
            description = "Print the controls for this period. For a hotel, give the date of a night.")
    private @Nullable String period;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Learn only from periods that ended before this date. Default: learn from all periods.")
    private @Nullable String asOf;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private Seed seed;

    @Mixin
    private Output output;

    @Override
    public void run() {
        Network read = NetworkFile.read(networkFile);
        Network network =
                policy == null ? read : read.toBuilder().policy(policy).build();
        if (period != null && !Ids.isKey(PeriodIds.asKey(period))) {
            throw new InputException(
                    "--period is " + Names.quote(period) + ". Give a period's id, such as 2027-03-14.");
        }
        NetworkModel model = new NetworkModel(network);
        if (period != null && !model.timetable().of(period).exists()) {
            throw new InputException("--period: " + model.timetable().describeMissing(period));
        }
        List<Aggregate> history = historyFile == null ? List.of() : aggregates(network, historyFile);
        Plan plan = Planner.plan(new Situation(network, history, List.of(), List.of(), seed.value()));
        Rulebook rules = Rulebook.of(model, plan.all());
        Controls controls = period == null ? plan.own() : Objects.requireNonNull(rules.controlsFor(period));
        if (output.format() == Format.JSON) {
            output.out().println(new String(Records.write(controls), UTF_8));
        } else if (network.stays() != null) {
            printNights(rules);
        } else {
            print(
                    period == null
                            ? model
                            : model.timetable().of(period).variant().model(),
                    controls.restrictions());
        }
        explain(network, controls, plan.special().size());
        ControlsTables.closeness(network, plan.own()).ifPresent(output::note);
    }

    private void print(NetworkModel sold, Restrictions restrictions) {
        output.print(ControlsTables.classes(sold, restrictions));
        if (ControlsTables.pricesResources(restrictions)) {
            printBelow(ControlsTables.resources(sold, restrictions));
        }
        if (!sold.network().ladders().isEmpty()) {
            printBelow(ControlsTables.ladders(sold, restrictions));
        }
    }

    private void printNights(Rulebook rules) {
        Network network = rules.network();
        Timetable timetable = rules.model().timetable();
        LocalDate first = period != null
                ? Objects.requireNonNull(timetable.of(period).date()).date()
                : LocalDate.ofInstant(asOf == null ? Instant.now() : Histories.asOf(asOf, network), network.timeZone());
        output.print(NightTables.floors(
                rules,
                timetable
                        .between(first, first.plusDays(period == null ? NIGHTS - 1 : 0))
                        .toList()));
        if (period != null) {
            NightTables.limits(rules, first.toString()).ifPresent(this::printBelow);
        }
        output.note("A floor is the least that one room is sold for on that night when its sales open."
                + (period == null ? " --period DATE shows any other night, with its limits." : ""));
    }

    /** Prints a further table, but only in the table format, since a CSV file can hold just one. */
    private void printBelow(Table table) {
        if (output.format() == Format.TABLE) {
            output.out().println();
            output.print(table);
        }
    }

    private List<Aggregate> aggregates(Network network, Path file) {
        History history = Histories.read(file, sheet, networkFile, network, output.err());
        Instant now = Instant.now();
        long running = IntStream.range(0, history.periods())
                .filter(each -> !ObservedDemand.hasEnded(history, each, now))
                .count();
        if (asOf == null && running > 0) {
            output.err()
                    .println("  " + running + " of these " + Words.of(network).period()
                            + (running == 1
                                    ? "s has not ended, and is learned from as if it had."
                                    : "s have not ended, and are learned from as if they had.")
                            + " --as-of DATE leaves them out.");
        }
        return ObservedDemand.aggregates(network, history, asOf == null ? Instant.MAX : Histories.asOf(asOf, network));
    }

    private void explain(Network network, Controls controls, int others) {
        String unit = Words.of(network).period();
        String basis = controls.aggregates() == 0
                ? "from the demand stated in the network"
                : "learned from " + controls.aggregates() + " " + unit + (controls.aggregates() == 1 ? "" : "s");
        if (controls.aggregates() == 0 && !network.hasBeliefs()) {
            output.note("No demand is known, so "
                    + (network.ladders().isEmpty() || network.policy() == Policy.FCFS
                            ? "all is sold first come, first served, up to capacity."
                            : "each ladder starts near its middle fare, and nothing is overbooked.")
                    + " Give --history FILE"
                    + (network.stays() == null ? ", or a demand for each class or ladder." : "."));
            return;
        }
        Double expected = controls.expectedRevenue();
        output.note("Policy " + controls.policy().word() + ", " + basis + "."
                + (expected == null
                        ? ""
                        : String.format(Locale.ROOT, " Expected revenue: %,.2f a %s.", expected, unit)));
        if (others > 0 && period == null && network.stays() == null) {
            output.note("Seasons or periods with controls of their own: " + others + ". --period PERIOD shows them.");
        }
    }
}
