package io.bookgate.history.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The rows that cannot be read. They stop the reading or, if there is a file for them, go there with the reason. */
final class BadRows implements Closeable {
    private static final int SHOWN = 5;
    private static final int COUNTED = 10_000;

    private final Header header;
    private final @Nullable Path file;
    private final List<String> first = new ArrayList<>();
    private @Nullable CSVPrinter out;
    private int count;

    BadRows(Header header, @Nullable Path file) {
        this.header = header;
        this.file = file;
    }

    void add(String[] cells, InputException fault) {
        String reason = String.valueOf(fault.getMessage());
        if (++count <= SHOWN) {
            first.add(reason);
        }
        if (file == null) {
            return;
        }
        try {
            if (out == null) {
                out = new CSVPrinter(Files.newBufferedWriter(file, UTF_8), CSVFormat.DEFAULT);
                print(out, "problem", header.start().cells());
            }
            print(out, reason, Arrays.asList(cells));
        } catch (IOException e) {
            throw new InputException(
                    "the bad rows cannot be written to " + file + ". Name another file with --bad-rows.", e);
        }
    }

    private static void print(CSVPrinter out, String reason, List<String> cells) throws IOException {
        out.printRecord(Stream.concat(Stream.of(reason), cells.stream()).map(Names::inert));
    }

    int count() {
        return count;
    }

    /** Whether reading on would tell the user nothing more. */
    boolean areEnough() {
        return file == null && count >= COUNTED;
    }

    /**
     * Reports the bad rows. They become a note if they are being skipped and some other rows were {@code read}.
     * Otherwise they become a question.
     */
    void report(int read, List<String> notes, Questions questions) {
        if (count > 0 && file != null && read > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    Sheet.UNREADABLE + ", and written to %s: %,d %s. The first is %s",
                    file,
                    count,
                    count == 1 ? "row" : "rows",
                    first.get(0)));
            return;
        }
        String skip = file == null && read > 0 ? "\n--skip-bad-rows goes on without such rows." : "";
        if (count == 1) {
            questions.ask(first.get(0) + skip);
        }
        if (count > 1) {
            questions.ask((areEnough() ? "at least " : "") + count + " rows cannot be read"
                    + (count > SHOWN ? ". The first are:\n  " : ":\n  ") + String.join("\n  ", first) + skip);
        }
    }

    @Override
    public void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
