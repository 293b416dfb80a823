package io.bookgate.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Takes an option that is not given from the environment: {@code --http-port} from {@code BOOKGATE_HTTP_PORT}. */
final class Environment implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        // BOOKGATE_VERSION is a natural name for an image's tag, and must not mean --version.
        if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String value = System.getenv(variable(option));
        return value == null || value.isBlank() ? null : value;
    }

    /** Returns the environment variable that held the invalid value, or null if it came from the command line. */
    static @Nullable String origin(ParameterException mistake) {
        if (mistake.getArgSpec() instanceof OptionSpec option && mistake.getValue() != null) {
            return mistake.getValue().equals(System.getenv(variable(option))) ? variable(option) : null;
        }
        return null;
    }

    private static String variable(OptionSpec option) {
        return "BOOKGATE" + option.longestName().substring(1).replace('-', '_').toUpperCase(Locale.ROOT);
    }
}
