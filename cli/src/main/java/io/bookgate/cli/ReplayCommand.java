package io.bookgate.cli;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.JsonOutput;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.client.ControllerException;
import io.bookgate.history.bookings.History;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.InputWarnings;
import io.bookgate.simulator.replay.LiveSeller;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.SellUpRange;
import io.bookgate.simulator.replay.Seller;
import io.bookgate.simulator.replay.Standings;
import io.bookgate.simulator.report.Report;
import io.bookgate.simulator.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bookgate replay}: a backtest. */
@Command(
        name = "replay",
        description = "Backtest: replay past bookings, and show what each policy would have " + "earned.")
final class ReplayCommand implements Callable<Integer> {
    private static final List<Contender> YARDSTICKS = List.of(Contender.FCFS, Contender.ACTUAL, Contender.HINDSIGHT);

    @Parameters(index = "0", paramLabel = "NETWORK", description = "The network file.")
    private Path networkFile;

    @Parameters(
            index = "1",
            paramLabel = "HISTORY",
            description = "The export, with one row per booking or request." + " It may be CSV, .gz, .xlsx or .xls.")
    private Path historyFile;

    @Option(
            names = "--policies",
            paramLabel = "P",
            split = ",",
            description = "The policies to compare. Besides a policy, you can name actual (what was really sold) or "
                    + "hindsight (the most that could have been earned). Default: the network's policy, fcfs (first"
                    + " come, first served), actual and hindsight.")
    private List<String> policies = new ArrayList<>();

    @Option(
            names = "--frozen",
            description = "Learn nothing, and keep the starting limits and bid prices " + "throughout.")
    private boolean frozen;

    @Option(
            names = "--score-from",
            paramLabel = "PERIOD",
            description = "Count revenue from this period or date on. Earlier periods are only learned from.")
    private @Nullable String scoreFrom;

    @Option(
            names = "--score-to",
            paramLabel = "PERIOD",
            description =
                    "Count revenue up to and including this period or date. By default, periods that end more than a"
                            + " week after the latest booking are left out.")
    private @Nullable String scoreTo;

    @Option(
            names = "--per-period",
            description = "Print a row for each period and policy. JSON output always has " + "these rows.")
    private boolean perPeriod;

    @Option(names = "--decisions", paramLabel = "FILE", description = "Write the first policy's decisions as CSV.")
    private @Nullable Path decisions;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write a report, as one HTML file.")
    private @Nullable Path report;

    @Mixin
    private SheetOptions sheet;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private Seed seed;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Network network = NetworkFile.read(networkFile);
        List<Contender> contenders = contenders(network);
        checkFiles(contenders.get(0));
        History history = Histories.read(historyFile, sheet, networkFile, network, output.err());
        Backtest backtest = new Backtest(network, history, frozen, scoreFrom, scoreTo);
        Stream.concat(InputWarnings.about(network).stream(), InputWarnings.about(network, history).stream())
                .forEach(doubt -> output.err().println("Warning: " + doubt));
        InputWarnings.unfinished(history, backtest.scored(), Instant.MAX)
                .ifPresent(doubt -> output.err().println("Warning: " + doubt + " --score-to leaves them out."));
        List<Result> played = run(backtest, contenders);
        List<Result> results = played.subList(0, contenders.size());
        if (decisions != null) {
            ResultFile.write(decisions, Objects.requireNonNull(results.get(0).outcomes())::write);
        }
        Standings standings = new Standings(results, sellUp(backtest, results));
        Standings all = new Standings(played, standings.sellUp());
        Verdict verdict = new Verdict(backtest, all);
        print(backtest, standings, verdict);
        if (report != null) {
            String source = String.valueOf(historyFile.getFileName());
            ResultFile.write(report, out -> Report.write(backtest, all, verdict, source, out));
            output.note("Wrote " + report + ".");
        }
        return 0;
    }

    /** Returns the sell-up range of the policy that a report would be about, or null if the network has no ladders. */
    private @Nullable SellUpRange sellUp(Backtest backtest, List<Result> results) {
        if (!backtest.isModelled()) {
            return null;
        }
        Seller.Factory sellers = LocalSeller.withSeed(seed.value());
        Result subject = Standings.subject(results).orElseGet(() -> backtest.run(Contender.FCFS, sellers, () -> {}));
        try (ProgressBar bar =
                output.progress("Varying sell-up", 2L * backtest.history().periods())) {
            return SellUpRange.of(backtest, subject, sellers, () -> bar.advance(1));
        }
    }

    private Seller.Factory liveSellers() {
        if (seed.value() != Situation.DEFAULT_SEED) {
            throw new InputException("--seed is " + seed.value() + ", but a controller always refits with the seed "
                    + Situation.DEFAULT_SEED + ". Leave out --seed, or replay offline.");
        }
        return LiveSeller.through(kafka.connect(), kafka.topics());
    }

    private List<Contender> contenders(Network network) {
        Stream<Contender> asked = policies.isEmpty()
                ? Stream.concat(Stream.of(Contender.of(network.policy())), YARDSTICKS.stream())
                : policies.stream().map(name -> Contender.named(name.strip()));
        return asked.distinct().toList();
    }

    private void checkFiles(Contender first) throws IOException {
        List<Path> used = new ArrayList<>(List.of(networkFile, historyFile));
        if (decisions != null) {
            if (first.equals(Contender.HINDSIGHT)) {
                throw new InputException("--decisions writes the first policy's decisions, but hindsight is a bound"
                        + " that answers no requests. Put another policy first in --policies.");
            }
            ResultFile.check("--decisions", decisions, used);
            used.add(decisions);
        }
        if (report != null) {
            ResultFile.check("--report", report, used);
        }
    }

    /**
     * Runs the contenders that were asked for, and then the remaining yardsticks. A report needs all the yardsticks,
     * and a verdict needs all but hindsight. Through a controller the contenders run one at a time, and offline they
     * run in parallel.
     */
    private List<Result> run(Backtest backtest, List<Contender> asked) {
        List<Contender> yardsticks = report == null ? List.of(Contender.FCFS, Contender.ACTUAL) : YARDSTICKS;
        List<Contender> all =
                Stream.concat(asked.stream(), yardsticks.stream()).distinct().toList();
        List<Result> results = new ArrayList<>();
        if (kafka.given()) {
            Seller.Factory live = liveSellers();
            asked.forEach(contender -> results.addAll(runTogether(backtest, List.of(contender), live)));
        }
        results.addAll(
                runTogether(backtest, all.subList(results.size(), all.size()), LocalSeller.withSeed(seed.value())));
        return results;
    }

    private List<Result> runTogether(Backtest backtest, List<Contender> contenders, Seller.Factory sellers) {
        // The bar counts only the periods of the slow contenders, or it would leap ahead and then crawl.
        List<Contender> policies = contenders.stream()
                .filter(each -> each.policy() != null && !each.equals(Contender.FCFS))
                .toList();
        List<Contender> slow = policies.isEmpty() ? contenders : policies;
        String label = "Replaying " + slow.stream().map(Contender::name).collect(Collectors.joining(", "));
        try (ProgressBar bar =
                output.progress(label, (long) slow.size() * backtest.history().periods())) {
            return contenders.parallelStream()
                    .map(each -> backtest.run(each, sellers, slow.contains(each) ? () -> bar.advance(1) : () -> {}))
                    .toList();
        } catch (ControllerException e) {
            throw new Failure(String.valueOf(e.getMessage()), e);
        }
    }

    private void print(Backtest backtest, Standings standings, Verdict verdict) {
        ReplayTables tables = new ReplayTables(backtest, standings);
        SellUpRange sellUp = standings.sellUp();
        if (sellUp != null) {
            output.note(sellUp.describe());
        }
        boolean detailed = output.format() != Format.TABLE;
        if (output.format() == Format.JSON) {
            output.out().println(JsonOutput.pretty(tables.document(verdict)));
        } else {
            output.print(perPeriod ? tables.periods(detailed) : tables.totals(detailed));
        }
        List<String> scored = backtest.scoredIds();
        output.note(String.format(Locale.ROOT, "Scored %,d of ", scored.size())
                + Names.count(backtest.history().totals().periods(), backtest.unit()) + ", from " + scored.get(0)
                + " to " + scored.get(scored.size() - 1) + ".");
        verdict.lines().forEach(output::note);
    }
}
