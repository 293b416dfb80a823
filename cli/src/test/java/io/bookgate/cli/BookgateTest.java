package io.bookgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class BookgateTest {
    static Stream<String> commands() {
        return Bookgate.commandLine().getSubcommands().keySet().stream();
    }

    @Test
    void theVersionIsTheBuilds() {
        assertThat(Run.bookgate("--version").out().strip()).matches("bookgate \\d+\\.\\d+\\.\\d+.*");
    }

    @Test
    void noCommandIsBadUsageAndListsTheCommands() {
        Run run = Run.bookgate();
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("demo", "serve", "replay");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelp(String command) {
        Run run = Run.bookgate(command, "--help");
        assertThat(run.code()).isZero();
        assertThat(run.out()).contains("Usage: bookgate " + command);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sreve                                                      | Did you mean: bookgate serve
            import stays export.csv                                    | Unmatched arguments from index 1: 'stays'
            demo --format jsno                                         | Did you mean "json"?
            demo --periods 0                                           | --periods is 0. Use a number from 1
            demo missing.yaml                                          | missing.yaml
            simulate ../examples/coast.yaml --rate NaN                 | --rate is NaN
            simulate ../examples/coast.yaml --bootstrap-servers kafka  | Write each broker as HOST:PORT
            simulate ../examples/coast.yaml --kafka-config missing     | --kafka-config is missing, which cannot be read
            simulate ../examples/coast.yaml --kafka-timeout 0s         | Use a time from 1s to 1d
            serve --fsync --no-fsync                                   | only once
            audit --wait soon                                          | Write it like 30s
            """)
    void badUsageExitsWithTwoAndSaysWhatToDo(String line, String advice) {
        Run run = Run.bookgate((Object[]) line.split(" ", -1));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("bookgate: ").contains(advice).doesNotContain("\tat ");
    }

    @Test
    void runningOutOfMemoryNamesTheHeapAndALargerOne() {
        assertThat(Complaints.outOfMemory(6_000L << 20))
                .isEqualTo(
                        "Out of memory, with a heap of 6,000 MB. Give Java more, for example with JAVA_OPTS=-Xmx12g.");
        assertThat(Complaints.outOfMemory(64L << 20)).endsWith("-Xmx1g.");

        StringWriter err = new StringWriter();
        CommandLine command = Bookgate.commandLine().setErr(new PrintWriter(err));
        assertThat(Complaints.failure(new CompletionException(new OutOfMemoryError()), command))
                .isEqualTo(1);
        assertThat(err.toString()).startsWith("bookgate: Out of memory, with a heap of ");
    }

    @Test
    void aNetworkThatStatesNoDemandCannotBeDemonstrated(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("n.yaml"),
                "{id: n, resources: [{id: r, capacity: 1}], classes: [{id: c, fare: 1, routes: [[r]]}]}");
        Run run = Run.bookgate("demo", file);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("states no demand");
    }

    @Test
    void aResultThatCannotBeWrittenIsAFailure() {
        PrintWriter closed = new PrintWriter(Writer.nullWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Bookgate.run(closed, new PrintWriter(err), "--version")).isEqualTo(1);
        assertThat(err.toString()).contains("could not be written");
    }
}
