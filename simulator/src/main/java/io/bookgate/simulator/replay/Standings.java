package io.bookgate.simulator.replay;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The results of one backtest, side by side. {@code sellUp} is null unless it rests on a model of customers. */
public record Standings(List<Result> results, @Nullable SellUpRange sellUp) {
    /** Returns the result of the first policy other than first come, first served. */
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
     * Returns the result that gains are measured against: first come, first served if it was run, and otherwise the
     * real sales. With ladders the real sales are preferred, since nobody sells every seat at the lowest fare.
     */
    public @Nullable Result base() {
        Result first = of(floor());
        return first != null ? first : of(sellUp == null ? Contender.ACTUAL : Contender.FCFS);
    }

    private Contender floor() {
        return sellUp == null ? Contender.FCFS : Contender.ACTUAL;
    }

    /** Returns a result's gain over the base, or null if it is the base or there is no base. */
    public @Nullable Gain gain(Result result) {
        Result base = base();
        return base == null || base.contender().equals(result.contender()) ? null : Gain.of(result, base);
    }

    /**
     * Returns the share of the gap between the usual base and hindsight that a result closes. It is NaN if either is
     * missing, if there is no gap, or if the result is the real sales and they exceed the capacity.
     */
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
