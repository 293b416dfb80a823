package io.bookgate.simulator.report;

import io.bookgate.simulator.replay.Backtest;
import io.bookgate.simulator.replay.Contender;
import io.bookgate.simulator.replay.Result;
import io.bookgate.simulator.replay.Standings;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** Who is who in a report: the policy that it is about, and the yardsticks. Each keeps its colour in every chart. */
record ReportRoles(Backtest backtest, Standings standings) {
    /** Returns the first policy other than first come, first served, or that one if there is no other. */
    Result subject() {
        return Standings.subject(all()).orElseGet(() -> Objects.requireNonNull(standings.of(Contender.FCFS)));
    }

    Result base() {
        return Objects.requireNonNull(standings.base());
    }

    /** Returns the base's name as it is written within a sentence. */
    String baseName() {
        return inSentence(base());
    }

    static String inSentence(Result yardstick) {
        return yardstick.contender().equals(Contender.FCFS) ? "first come, first served" : "what was really sold";
    }

    boolean isBase(Result result) {
        return result.contender().equals(base().contender());
    }

    private static boolean isYardstick(Result result) {
        return result.contender().policy() == null || result.contender().equals(Contender.FCFS);
    }

    List<Result> all() {
        return standings.results();
    }

    /** An empty chart over the scored periods. */
    LineChart byPeriod(String what, DoubleFunction<String> ticks) {
        return new LineChart(what + ", by " + backtest.unit(), backtest.scoredIds(), ticks);
    }

    String label(Result result) {
        if (result.contender().policy() == null) {
            return result.contender().equals(Contender.ACTUAL) ? "As really sold" : "Perfect hindsight";
        }
        return isYardstick(result) ? "First come, first served" : result.name();
    }

    String style(Result result) {
        if (isYardstick(result)) {
            return result.name();
        }
        List<String> policies = all().stream()
                .filter(each -> !isYardstick(each))
                .map(Result::name)
                .toList();
        return "c" + policies.indexOf(result.name());
    }
}
