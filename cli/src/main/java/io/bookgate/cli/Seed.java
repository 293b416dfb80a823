package io.bookgate.cli;

import io.bookgate.optimizer.plan.Situation;
import picocli.CommandLine.Option;

/** The {@code --seed} option. */
final class Seed {
    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "" + Situation.DEFAULT_SEED,
            description = "The seed of the random numbers. The same seed draws the same numbers. Default: "
                    + "${DEFAULT-VALUE}.")
    private long value;

    long value() {
        return value;
    }
}
