package io.bookgate.simulator.replay;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A policy in a backtest, or a yardstick, which has no policy. */
public record Contender(String name, @Nullable Policy policy) {
    /** What the history says was sold. */
    public static final Contender ACTUAL = new Contender("actual", null);
    /** The most that could be earned by knowing every request and its fate. */
    public static final Contender HINDSIGHT = new Contender("hindsight", null);

    public static final Contender FCFS = of(Policy.FCFS);

    public static Contender of(Policy policy) {
        return new Contender(policy.word(), policy);
    }

    public static Contender named(String name) {
        List<Contender> all = Stream.concat(
                        Arrays.stream(Policy.values()).map(Contender::of), Stream.of(ACTUAL, HINDSIGHT))
                .toList();
        return all.stream()
                .filter(contender -> contender.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("--policies names " + Names.quote(name) + ". "
                        + Names.suggest(name, all.stream().map(Contender::name).toList())));
    }
}
