package io.bookgate.cli;

import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.schemas.InputException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Whether the embedded broker has a write on disk before it acknowledges it. */
final class FlushOptions {
    private static final String ON = "--fsync";
    private static final String OFF = "--no-fsync";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = OFF,
            description = "Let the embedded Kafka acknowledge a write before it is on disk. That is faster, but a"
                    + " power cut can then lose bookings.")
    private boolean off;

    @Option(names = ON, description = "Flush every write first. This is the default.")
    private @Nullable Boolean on;

    Map<String, String> brokerSettings() {
        return flushes() ? EmbeddedBroker.FSYNC : Map.of();
    }

    private boolean flushes() {
        // Picocli gives a flag the opposite of its default, which may come from the environment. So the words decide.
        List<String> words = command.commandLine().getParseResult().originalArgs();
        if (words.contains(ON) && words.contains(OFF)) {
            throw new InputException(ON + " and " + OFF + " contradict each other. Give only one.");
        }
        if (words.contains(ON) || words.contains(OFF)) {
            return words.contains(ON);
        }
        return on == null ? !off : on;
    }
}
