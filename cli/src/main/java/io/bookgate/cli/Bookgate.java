package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Logs;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Word;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The root command. */
@Command(
        name = "bookgate",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Bookgate.Version.class,
        usageHelpAutoWidth = true,
        sortOptions = false,
        description = "Bookgate recommends rates and fares, answers booking requests exactly once, and learns which "
                + "ones to turn away.",
        subcommands = {
            // One per line, in the order of the help.
            DemoCommand.class,
            RecommendCommand.class,
            QuoteCommand.class,
            ServeCommand.class,
            SimulateCommand.class,
            OptimizeCommand.class,
            ReplayCommand.class,
            LoadCommand.class,
            InitCommand.class,
            ValidateCommand.class,
            CompareCommand.class,
            ImportCommand.class,
            AuditCommand.class,
            RepairCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Bookgate {
    private Bookgate() {}

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 1000,
            description = "Log what Kafka and Bookgate do, and show stack traces.")
    void verbose(boolean on) {
        Logs.verbose(on);
    }

    public static void main(String[] args) {
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        PrintWriter out = new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)), true);
        System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args));
    }

    /** Runs one command line, and returns its exit code: 0 done, 1 failed, 2 bad usage or input. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            int code = commandLine().setOut(out).setErr(err).execute(args);
            if (code == ExitCode.OK && out.checkError()) {
                err.println("bookgate: The result could not be written in full to standard output.");
                return ExitCode.SOFTWARE;
            }
            return code;
        } catch (OutOfMemoryError e) {
            return Complaints.outOfMemory(err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Bookgate())
                .setExpandAtFiles(false)
                .registerConverter(Policy.class, text -> word(Policy.class, text))
                .registerConverter(Format.class, text -> word(Format.class, text))
                .setParameterExceptionHandler((mistake, args) -> Complaints.usage(mistake))
                .setExecutionExceptionHandler((thrown, command, parsed) -> Complaints.failure(thrown, command));
    }

    /** Parses an option's value as an enum constant. If none matches, the error suggests the nearest. */
    static <E extends Enum<E> & Word> E word(Class<E> type, String text) {
        try {
            return Word.parse(type, "it", text);
        } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Objects.requireNonNull(Bookgate.class.getResourceAsStream("build.properties"))) {
                build.load(in);
            }
            return new String[] {"bookgate " + build.getProperty("version")};
        }
    }
}
