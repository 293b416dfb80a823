package io.bookgate.cli;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Takes an option that is not given from the environment: {@code --http-port} from {@code BOOKGATE_HTTP_PORT}. */
final class Environment implements IDefaultValueProvider {
    private final Map<String, String> variables = System.getenv();

    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        // BOOKGATE_VERSION is a natural name for an image's tag, and must not mean --version.
        if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String name =
                "BOOKGATE" + option.longestName().substring(1).replace('-', '_').toUpperCase(Locale.ROOT);
        String value = variables.getOrDefault(name, "");
        return value.isBlank() ? null : value;
    }
}
