package io.bookgate.cli;

import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.cli.terminal.Table;
import io.bookgate.optimizer.simulation.SimulatedEarnings;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.compare.Comparison;
import io.bookgate.simulator.compare.ComparisonResult;
import io.bookgate.simulator.compare.PolicyResult;
import io.bookgate.simulator.traffic.TypicalDay;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bookgate compare}. */
@Command(
        name = "compare",
        description = {
            "Compare what each policy earns from the same simulated customers.",
            "Every policy knows the demand that the network file states, and meets the same requests, no-shows and "
                    + "capacities. The result shows how each differs from the first policy, with a paired 95%% "
                    + "confidence interval."
        })
final class CompareCommand implements Runnable {
    private static final int MOST_RUNS = 1_000_000;

    @Parameters(paramLabel = "NETWORK", description = "A network file whose classes state their demand.")
    private Path file;

    @Option(
            names = "--policies",
            paramLabel = "P",
            split = ",",
            completionCandidates = Known.class,
            description = "The policies to compare: any of ${COMPLETION-CANDIDATES}. Default: all, with the "
                    + "network's own first.")
    private @Nullable List<String> policies;

    @Option(
            names = "--runs",
            paramLabel = "N",
            defaultValue = "2000",
            description = "How many periods to simulate. For a timetable with fare ladders, this counts whole days. "
                    + "Default: ${DEFAULT-VALUE}.")
    private int runs;

    @Mixin
    private Seed seed;

    @Mixin
    private Output output;

    @Override
    public void run() {
        if (runs < 1 || runs > MOST_RUNS) {
            throw new InputException("--runs is " + runs + ". Use a number from 1 to " + MOST_RUNS + ".");
        }
        Network stated = NetworkFile.read(file);
        TypicalDay.checkSimulable(stated);
        Network network = TypicalDay.repeated(stated, LocalDate.now(stated.timeZone()));
        List<String> names = names(network);
        ComparisonResult standings = compare(network, names);
        Table table = table(standings, names);
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("network", network.id());
        document.put("runs", runs);
        document.put("periodsPerRun", TypicalDay.periods(network).size());
        document.put("seed", seed.value());
        document.put("hindsight", standings.of(Comparison.HINDSIGHT).revenue());
        document.put("policies", table.records());
        output.print(table, document);
        output.note(String.format(
                Locale.ROOT,
                "These are means per %s, over %,d simulated. Low and high bound the difference from %s with 95%% "
                        + "confidence.",
                TypicalDay.hasDepartures(network) ? "day" : "period",
                runs,
                names.get(0)));
        TypicalDay.describe(network).forEach(output::note);
        if (names.contains(Comparison.ALONE)) {
            output.note(
                    "The row alone is " + network.policy().word()
                            + ", pricing each departure and ladder by its stated demand as if no customer switched between them.");
        }
        if (!network.ladders().isEmpty()) {
            output.note(
                    "Hindsight charges each customer of a ladder the most that they would pay, which no policy comes near.");
        }
    }

    private List<String> names(Network network) {
        if (policies == null) {
            return Stream.concat(
                            Stream.of(network.policy().word()),
                            Comparison.names().stream()
                                    .filter(name ->
                                            !network.ladders().isEmpty() || !name.equals(Policy.SINGLE_FARE.word()))
                                    .filter(name -> TypicalDay.offersChoice(network) || !name.equals(Comparison.ALONE)))
                    .distinct()
                    .toList();
        }
        List<String> names = policies.stream().map(String::strip).distinct().toList();
        for (String name : names.isEmpty() ? List.of("") : names) {
            if (name.equals("actual")) {
                throw new InputException("--policies names \"actual\", which needs a history. Use bookgate replay.");
            }
            if (!Comparison.names().contains(name)) {
                throw new InputException(
                        "--policies names " + Names.quote(name) + ". " + Names.suggest(name, Comparison.names()));
            }
        }
        return names;
    }

    private ComparisonResult compare(Network network, List<String> names) {
        Comparison comparison;
        try {
            comparison = new Comparison(network, seed.value());
        } catch (InputException e) {
            throw e.in(file.toString());
        }
        warnOfUnstatedDemand(network);
        try (ProgressBar bar = output.progress("Solving", names.size())) {
            for (String name : names) {
                comparison.enter(name);
                bar.advance(1);
            }
        }
        try (ProgressBar bar = output.progress("Selling", runs)) {
            return comparison.sell(runs, bar::advance);
        }
    }

    private void warnOfUnstatedDemand(Network network) {
        Set<String> stated = network.ladders().stream()
                .filter(ladder -> ladder.demand() != null)
                .flatMap(ladder -> ladder.classes().stream())
                .collect(Collectors.toSet());
        List<String> unstated = network.classes().stream()
                .filter(sold -> sold.demand() == null && !stated.contains(sold.id()))
                .map(sold -> Names.quote(sold.id()))
                .toList();
        if (!unstated.isEmpty()) {
            String others = unstated.size() == 1 ? "" : " and " + (unstated.size() - 1) + " more";
            output.err()
                    .println("bookgate: No demand is stated for class " + unstated.get(0) + others
                            + ", so none is simulated.");
        }
    }

    private static Table table(ComparisonResult standings, List<String> names) {
        PolicyResult first = standings.of(names.get(0));
        double bound = standings.of(Comparison.HINDSIGHT).revenue();
        int decimals = bound < 1000 ? 2 : 0;
        Table table = new Table("policies")
                .text("policy", "policy")
                .number("revenue", "revenue", decimals)
                .number("standardError", "s.e.", decimals)
                .number("difference", "vs " + first.policy(), decimals)
                .number("differenceLow", "low", decimals)
                .number("differenceHigh", "high", decimals)
                .percent("shareOfHindsight", "of hindsight", 1)
                .percent("loadFactor", "load factor", 1)
                .number("denied", "denied", 2)
                .number("solveSeconds", "solve s", 2);
        for (String name : names) {
            PolicyResult standing = standings.of(name);
            SimulatedEarnings earnings = standing.earnings();
            PolicyResult.Estimate difference = standing.over(first);
            table.row(
                    name,
                    standing.revenue(),
                    earnings.paths() > 1 ? earnings.standardError() : Double.NaN,
                    difference.mean(),
                    difference.low(),
                    difference.high(),
                    standing.revenue() / bound,
                    earnings.loadFactor(),
                    earnings.denied(),
                    standing.solveSeconds());
        }
        return table;
    }

    static final class Known implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Comparison.names().iterator();
        }
    }
}
