package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a command writes. It is checked before the work starts, so that a slip in its name costs nothing. */
final class ResultFile {
    private ResultFile() {}

    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a file that cannot be written, or that is one of {@code others}. */
    static void check(String flag, Path file, List<Path> others) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InputException(flag + " is " + file + ", which is a folder. Name a file.");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(flag + " is " + file + ", whose folder does not exist. Create it first.");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InputException(flag + " is " + file + ", which may not be written. Name another file.");
        }
        for (Path other : others) {
            boolean same = (Files.exists(file) && Files.exists(other))
                    ? (Files.isRegularFile(file) && Files.isSameFile(file, other))
                    : file.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
            if (same) {
                throw new InputException(flag + " is " + file + ", which this command also uses. Name another file.");
            }
        }
    }

    static void write(Path file, Content content) {
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new Failure(file + " could not be written in full: " + e.getMessage(), e);
        }
    }
}
