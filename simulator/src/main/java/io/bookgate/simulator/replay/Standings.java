package io.bookgate.simulator.replay;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The results of one backtest, side by side. {@code sellUp} is null unless it rests on a model of customers. */
public record Standings(List<Result> results, @Nullable SellUpRange sellUp) {
    /** The first policy that does more than sell to all comers. */
    public static Optional<Result> subject(List<Result> results) {
        return results.stream()
                .filter(result -> result.contender().policy() != null
                        && !result.contender().equals(Contender.FCFS))
                .findFirst();
    }

    public @Nullable Result of(Contender contender) {
        return results.stream()
                .filter(result -> result.contender().equals(contender))
                .findFirst()
                .orElse(null);
    }

    /**
     * What gains are measured on: first come, first served or, failing that, what really happened. With ladders it is the
     * other way round, since nobody sells every seat at the lowest fare.
     */
    public @Nullable Result base() {
        Result first = of(floor());
        return first != null ? first : of(sellUp == null ? Contender.ACTUAL : Contender.FCFS);
    }

    private Contender floor() {
        return sellUp == null ? Contender.FCFS : Contender.ACTUAL;
    }

    /** Null for the base itself, and when there is none. */
    public @Nullable Gain gain(Result result) {
        Result base = base();
        return base == null || base.contender().equals(result.contender()) ? null : Gain.of(result, base);
    }

    /** How much of the way from the usual base to hindsight a result gets; NaN without both, or a way, and for real sales that do not fit. */
    public double opportunity(Result result) {
        Result base = of(floor());
        Result hindsight = of(Contender.HINDSIGHT);
        if (base == null
                || hindsight == null
                || (result.contender().equals(Contender.ACTUAL)
                        && result.total().deniesAny())) {
            return Double.NaN;
        }
        double floor = base.total().revenue();
        double room = hindsight.total().revenue() - floor;
        return room > 1e-9 * floor ? (result.total().revenue() - floor) / room : Double.NaN;
    }
}
