package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.UUID;

/** A file that a command writes. It is checked before the work starts, so that a mistyped name wastes no time. */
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

    /** A file is replaced only once all of it is written, so a failure leaves what was there. */
    static void write(Path file, Content content) {
        try {
            Path target = Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
            boolean replaceable = Files.isRegularFile(target) || !Files.exists(target, LinkOption.NOFOLLOW_LINKS);
            if (replaceable && Files.isWritable(target.resolveSibling("."))) {
                replace(target, content);
            } else {
                // The target is a pipe, a device, or a file in a folder where no temporary file can be created.
                writeInPlace(file, content);
            }
        } catch (IOException e) {
            throw new Failure(file + " could not be written in full: " + e.getMessage(), e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(".bookgate-" + UUID.randomUUID());
        try {
            Files.createFile(draft);
            if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            }
            writeInPlace(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void writeInPlace(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file, UTF_8)) {
            content.writeTo(out);
        }
    }
}
