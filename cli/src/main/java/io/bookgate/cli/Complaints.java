package io.bookgate.cli;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.Logs;
import io.bookgate.controller.StartupException;
import io.bookgate.schemas.InputException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one line on stderr and an exit code. */
final class Complaints {
    private static final int DEEPEST_CAUSE = 16;

    private Complaints() {}

    static int usage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        String variable = Environment.origin(mistake);
        if (variable != null) {
            Logs.asService("json".equals(System.getenv("BOOKGATE_LOG_FORMAT")));
            return say(err, variable + " in the environment: " + mistake.getMessage(), ExitCode.USAGE);
        }
        err.println("bookgate: " + mistake.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(mistake, err)) {
            err.println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return ExitCode.USAGE;
    }

    static int failure(Exception thrown, CommandLine command) {
        PrintWriter err = command.getErr();
        if (Logs.isVerbose()) {
            thrown.printStackTrace(err);
        }
        // Exceptions from other threads arrive wrapped, so show the first cause that has a message for users.
        List<Throwable> causes = causes(thrown);
        for (Throwable cause : causes) {
            if (cause instanceof InputException) {
                return say(err, String.valueOf(cause.getMessage()), ExitCode.USAGE);
            }
            if (cause instanceof Failure || cause instanceof StartupException) {
                return say(err, RepairCommand.spellOut(String.valueOf(cause.getMessage()), command), ExitCode.SOFTWARE);
            }
            if (cause instanceof OutOfMemoryError) {
                return outOfMemory(err);
            }
            if (cause instanceof FileSystemException file) {
                return say(err, file.getFile() + ": " + reason(file) + ". Check the path.", ExitCode.USAGE);
            }
        }
        String hint = Logs.isVerbose() ? "" : " (--verbose shows where)";
        return say(err, "Failed with " + causes.get(causes.size() - 1) + hint, ExitCode.SOFTWARE);
    }

    static int outOfMemory(PrintWriter err) {
        return say(err, outOfMemory(Runtime.getRuntime().maxMemory()), ExitCode.SOFTWARE);
    }

    /** Suggests twice the heap, in whole gigabytes. */
    static String outOfMemory(long heapBytes) {
        return String.format(
                Locale.ROOT,
                "Out of memory, with a heap of %,d MB. Give Java more, for example with JAVA_OPTS=-Xmx%dg.",
                heapBytes >> 20,
                (long) Math.ceil(2.0 * heapBytes / (1 << 30)));
    }

    private static String reason(FileSystemException problem) {
        if (problem instanceof NoSuchFileException) {
            return "No such file or folder";
        }
        if (problem instanceof AccessDeniedException) {
            return "Permission denied";
        }
        return problem.getReason() == null ? "It cannot be used" : problem.getReason();
    }

    private static List<Throwable> causes(Throwable thrown) {
        List<Throwable> causes = new ArrayList<>();
        for (Throwable cause = thrown; cause != null && causes.size() < DEEPEST_CAUSE; cause = cause.getCause()) {
            causes.add(cause);
        }
        return causes;
    }

    private static int say(PrintWriter err, String message, int code) {
        if (Logs.isJson()) {
            LoggerFactory.getLogger(Bookgate.class).error(message);
        } else {
            // Join the message into one line, except for an indented or numbered list, such as a file's bad rows.
            err.println("bookgate: " + message.replaceAll("[\\r\\n]++(?!  |\\d+\\. )", " "));
        }
        return code;
    }
}
