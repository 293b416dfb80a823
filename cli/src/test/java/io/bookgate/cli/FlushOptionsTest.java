package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class FlushOptionsTest {
    /** The second and third columns are an option whose variable is set, and its value. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            serve,               ,           ,      true
            serve --fsync,       ,           ,      true
            serve --no-fsync,    ,           ,      false
            serve --fsync=false, ,           ,      false
            serve,               --fsync,    true,  true
            serve,               --fsync,    false, false
            serve,               --no-fsync, true,  false
            serve,               --no-fsync, false, true
            serve --fsync,       --fsync,    true,  true
            serve --fsync,       --no-fsync, true,  true
            serve --no-fsync,    --fsync,    true,  false
            serve --no-fsync,    --no-fsync, true,  false
            """)
    void theBrokerFlushesUnlessToldNotToAndAFlagBeatsTheEnvironment(
            String line, String variable, String value, boolean flushes) {
        CommandLine bookgate = Bookgate.commandLine();
        CommandLine serve = bookgate.getSubcommands().get("serve");
        serve.setDefaultValueProvider(argument ->
                argument instanceof OptionSpec option && option.longestName().equals(variable) ? value : null);

        bookgate.parseArgs(line.split(" ", -1));

        FlushOptions options = (FlushOptions) serve.getMixins().get("flush");
        assertThat(options.brokerSettings().get("log.flush.interval.messages")).isEqualTo(flushes ? "1" : null);
    }
}
