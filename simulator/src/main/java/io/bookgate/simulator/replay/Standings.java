package io.bookgate.simulator.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of one backtest, side by side. */
public record Standings(List<Result> results) {
    public @Nullable Result of(Contender contender) {
        return results.stream()
                .filter(result -> result.contender().equals(contender))
                .findFirst()
                .orElse(null);
    }

    /** What gains are measured on: first come, first served or, failing that, what really happened. */
    public @Nullable Result base() {
        Result fcfs = of(Contender.FCFS);
        return fcfs != null ? fcfs : of(Contender.ACTUAL);
    }

    /** Null for the base itself, and when there is none. */
    public @Nullable Gain gain(Result result) {
        Result base = base();
        return base == null || base.contender().equals(result.contender()) ? null : Gain.of(result, base);
    }

    /** How much of the way from first come, first served to hindsight a result gets; NaN without both, or a way. */
    public double opportunity(Result result) {
        Result fcfs = of(Contender.FCFS);
        Result hindsight = of(Contender.HINDSIGHT);
        if (fcfs == null || hindsight == null) {
            return Double.NaN;
        }
        double floor = fcfs.total().revenue();
        double room = hindsight.total().revenue() - floor;
        return room > 1e-9 * floor ? (result.total().revenue() - floor) / room : Double.NaN;
    }
}
