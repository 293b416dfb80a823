package io.bookgate.cli;

import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.JsonOutput;
import io.bookgate.cli.terminal.ProgressBar;
import io.bookgate.cli.terminal.Table;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} option, and the streams of the command that mixes it in. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--format",
            paramLabel = "table|json|csv",
            defaultValue = "table",
            description = "How to print the result. Default: table.")
    private Format format;

    Format format() {
        return format;
    }

    /** The stream for results. */
    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** The stream for progress and warnings. */
    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void print(Table table) {
        table.print(format, out());
    }

    /**
     * Prints the table, or in JSON format the fuller {@code document}, made of maps, lists, records and plain values.
     */
    void print(Table table, Object document) {
        if (format == Format.JSON) {
            out().println(JsonOutput.pretty(document));
        } else {
            print(table);
        }
    }

    /** Prints a note for the user. It goes to stdout beside a table, and to stderr when stdout is JSON or CSV. */
    void note(String line) {
        (format == Format.TABLE ? out() : err()).println(line);
    }

    ProgressBar progress(String label, long total) {
        return ProgressBar.start(err(), label, total);
    }
}
