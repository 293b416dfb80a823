package io.bookgate.simulator.report;

import static io.bookgate.simulator.report.Figures.percent;
import static io.bookgate.simulator.report.Figures.signed;
import static io.bookgate.simulator.report.Figures.whole;

import io.bookgate.history.bookings.History;
import io.bookgate.history.sheet.RowRules.UndatedCancellations;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.Earnings;
import io.bookgate.simulator.replay.Gain;
import io.bookgate.simulator.replay.LocalSeller;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.Standings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A backtest's conclusion in words: the gain over each yardstick, how certain it is, and what it depends on. */
public final class Verdict {
    /** A policy has little to decide if a smaller share of periods is full, or of units is turned away, than these. */
    private static final double FEW_PERIODS = 0.1;

    private static final double FEW_UNITS = 0.02;
    /** A change in revenue below this share is too small for a caveat. */
    private static final double SLIGHT = 0.001;

    private final Backtest backtest;

    private final Result subject;
    private final Result fcfs;
    private final Result actual;
    private final @Nullable Earnings actualAtCapacity;
    private final List<String> caveats = new ArrayList<>();

    /**
     * Works out the verdict. The standings must include first come, first served. If the history has undated
     * cancellations, that policy is replayed up to twice more.
     */
    public Verdict(Backtest backtest, Standings standings) {
        this.backtest = backtest;
        subject = new ReportRoles(backtest, standings).subject();
        fcfs = Objects.requireNonNull(standings.of(Contender.FCFS));
        actual = Objects.requireNonNullElseGet(standings.of(Contender.ACTUAL), () -> run(backtest, Contender.ACTUAL));
        actualAtCapacity = actual.total().deniesAny() ? backtest.actualAtCapacity() : null;
        weighUndatedCancellations();
        weighCapacity();
        weighDemand();
    }

    private static Result run(Backtest backtest, Contender yardstick) {
        return backtest.run(yardstick, LocalSeller.withSeed(Situation.DEFAULT_SEED), () -> {});
    }

    /** With ladders nobody sells every seat at the lowest fare, so only the real sales are a fair comparison. */
    private List<Result> yardsticks() {
        return backtest.isModelled() || isFcfs(subject) ? List.of(actual) : List.of(fcfs, actual);
    }

    private static boolean isFcfs(Result result) {
        return result.contender().equals(Contender.FCFS);
    }

    public String headline() {
        String who = isFcfs(subject) ? "first come, first served" : "the " + subject.name() + " policy";
        String start = backtest.isModelled()
                ? "On a fitted model of customers, " + who
                : who.substring(0, 1).toUpperCase(Locale.ROOT) + who.substring(1);
        return start + " would have earned "
                + (isFcfs(subject) ? whole(subject.total().revenue()) + ", " : "")
                + yardsticks().stream().map(this::against).collect(Collectors.joining(", and "));
    }

    private String against(Result yardstick) {
        Gain gain = Gain.of(subject, yardstick);
        return compared(gain.total(), yardstick.total().revenue())
                + ReportRoles.inSentence(yardstick)
                + (isFcfs(yardstick) || actualAtCapacity == null ? "" : " in more than the stated capacity")
                + (Math.abs(gain.total()) >= 0.5 && mayBeChance(gain) ? " (which may be chance)" : "");
    }

    private static String compared(double gain, double base) {
        double share = Math.abs(gain / base);
        boolean shows = Double.isFinite(share) && share >= 0.0005;
        return Math.abs(gain) < 0.5
                ? "the same as "
                : (shows ? percent(share) : whole(Math.abs(gain))) + (gain > 0 ? " more than " : " less than ");
    }

    private static boolean mayBeChance(Gain gain) {
        return gain.low() <= 0 && gain.high() >= 0;
    }

    public String confidence() {
        if (Double.isNaN(Gain.of(subject, actual).margin())) {
            return "There are too few " + backtest.unit() + "s to tell a difference from chance.";
        }
        return yardsticks().stream()
                .map(yardstick -> {
                    Gain gain = Gain.of(subject, yardstick);
                    return "between " + signed(gain.low()) + " and " + signed(gain.high()) + " on "
                            + ReportRoles.inSentence(yardstick);
                })
                .collect(Collectors.joining(
                        ", and ",
                        "With 95% confidence, the gain over as many " + backtest.unit() + "s like these lies ",
                        "."));
    }

    /** The assumptions that decide the result, and why there was little to gain if there was. */
    public List<String> caveats() {
        return List.copyOf(caveats);
    }

    /** Returns the whole verdict, with a sentence or two on each line. */
    public List<String> lines() {
        return Stream.concat(Stream.of(headline() + ".", confidence()), caveats.stream())
                .toList();
    }

    /** What the real sales would have earned at the stated capacity; null if they fit it. */
    public @Nullable Earnings actualAtCapacity() {
        return actualAtCapacity;
    }

    String gainOnActual() {
        return signed(Gain.of(subject, actual).total());
    }

    /** Adds a caveat if the timing of undated cancellations moves revenue by at least as much as a reported gain. */
    private void weighUndatedCancellations() {
        History history = backtest.history();
        if (history.undatedCancellations() == 0) {
            return;
        }
        double held = fcfsWith(UndatedCancellations.END);
        double freed = fcfsWith(UndatedCancellations.AT_ONCE);
        double swing = Math.abs(freed - held);
        if (swing > SLIGHT * Math.abs(freed)
                && yardsticks().stream()
                        .anyMatch(
                                each -> swing >= Math.abs(Gain.of(subject, each).total()))) {
            caveats.add("Undated cancellations decide this result. First come, first served earns " + whole(held)
                    + " if they hold their space to the end, and " + whole(freed) + " if they free it at once."
                    + " These figures are for --undated-cancellations "
                    + history.undatedTreatment().word()
                    + ". Export the dates of cancellation, or compare end, spread and at-once.");
        }
    }

    private double fcfsWith(UndatedCancellations treatment) {
        boolean asReplayed = treatment == backtest.history().undatedTreatment();
        return (asReplayed ? fcfs : run(backtest.with(treatment), Contender.FCFS))
                .total()
                .revenue();
    }

    private void weighCapacity() {
        Earnings sold = actual.total();
        if (actualAtCapacity != null) {
            caveats.add("More was really sold than the stated capacity holds: " + whole(Math.max(1, sold.denied()))
                    + " of those " + units() + " do not fit it, so no policy could serve them. The real "
                    + whole(sold.revenue()) + " has no penalty taken off. Denying them would have cost "
                    + whole(actualAtCapacity.money().penalties()) + " in penalties.");
        } else if (!backtest.isModelled() && sold.rejected() < 0.5) {
            caveats.add(
                    "The history has no request that was turned away, and all that was sold fits the capacity, so no"
                            + " policy can earn more than that. Add the refused requests, or state a smaller capacity.");
        }
    }

    private void weighDemand() {
        long full =
                fcfs.periods().stream().filter(period -> period.rejected() > 0).count();
        double share = fcfs.total().rejected() / Math.max(1, fcfs.total().requested());
        if (!backtest.isModelled() && (full < FEW_PERIODS * fcfs.periods().size() || share < FEW_UNITS)) {
            caveats.add(
                    "The history was seldom full, so there was little to decide: first come, first served turns away "
                            + percent(share) + " of the " + units() + " asked for, in " + whole((double) full) + " of "
                            + whole(fcfs.periods().size()) + " " + backtest.unit() + "s.");
        }
    }

    private String units() {
        return backtest.history().isOfStays() ? "room-nights" : "units";
    }
}
