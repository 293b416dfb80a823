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

    /** For results. */
    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** For progress and warnings. */
    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void print(Table table) {
        table.print(format, out());
    }

    /** Prints the table or, as JSON, a document of maps, lists, records and plain values that says more. */
    void print(Table table, Object document) {
        if (format == Format.JSON) {
            out().println(JsonOutput.pretty(document));
        } else {
            print(table);
        }
    }

    /** A line for people: beside a table on stdout, and on stderr when a program reads stdout. */
    void note(String line) {
        (format == Format.TABLE ? out() : err()).println(line);
    }

    ProgressBar progress(String label, long total) {
        return ProgressBar.start(err(), label, total);
    }
}
