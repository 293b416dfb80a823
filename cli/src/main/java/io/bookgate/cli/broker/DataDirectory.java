package io.bookgate.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The folder that holds one process's broker logs and state stores. It is locked while it is open. */
public final class DataDirectory implements AutoCloseable {
    private static final String FORMAT = "1";
    private static final String MARKER = "bookgate.properties";

    /** Closing a second channel on a file would drop this process's lock on it, so none is ever opened. */
    private static final Set<Path> OPEN_HERE = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final FileChannel lock;
    private final boolean temporary;

    private DataDirectory(Path root, FileChannel lock, boolean temporary) {
        this.root = root;
        this.lock = lock;
        this.temporary = temporary;
    }

    /** Opens the folder, and makes it if need be. */
    public static DataDirectory open(Path folder) {
        return open(folder, false);
    }

    /** A new folder that is deleted when it is closed. */
    public static DataDirectory temporary() {
        try {
            return open(Files.createTempDirectory("bookgate-"), true);
        } catch (IOException e) {
            throw new Failure("Cannot make a temporary folder in " + System.getProperty("java.io.tmpdir") + ".", e);
        }
    }

    private static DataDirectory open(Path folder, boolean temporary) {
        try {
            Path root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
            DataDirectory directory = new DataDirectory(root, lock(root), temporary);
            try {
                directory.checkFormat();
                return directory;
            } catch (IOException | RuntimeException e) {
                directory.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException(
                    "--data-dir is " + folder + ", which cannot be written. Name a folder that you may write to.", e);
        }
    }

    private static FileChannel lock(Path root) throws IOException {
        if (OPEN_HERE.add(root)) {
            boolean locked = false;
            try {
                FileChannel channel = FileChannel.open(root.resolve("bookgate.lock"), CREATE, WRITE);
                locked = channel.tryLock() != null;
                if (locked) {
                    return channel;
                }
                channel.close();
            } finally {
                if (!locked) {
                    OPEN_HERE.remove(root);
                }
            }
        }
        throw new Failure("The data directory " + root
                + " is locked: it is in use by another Bookgate. Stop that one, or give this one another --data-dir.");
    }

    private void checkFormat() throws IOException {
        Path marker = root.resolve(MARKER);
        if (!Files.exists(marker)) {
            if (Files.exists(kafka())) {
                throw new InputException("The data directory " + root + " holds a kafka folder but no " + MARKER
                        + ", so it is not Bookgate's. Name another --data-dir.");
            }
            Path draft = root.resolve(MARKER + ".new");
            try (FileChannel file = FileChannel.open(draft, CREATE, WRITE)) {
                file.write(UTF_8.encode("# A Bookgate data directory.\nformat=" + FORMAT + "\n"));
                file.force(true);
            }
            Files.move(draft, marker, StandardCopyOption.ATOMIC_MOVE);
        }
        Properties stored = new Properties();
        stored.load(new StringReader(Files.readString(marker)));
        String format = stored.getProperty("format", "");
        if (!format.equals(FORMAT)) {
            throw new InputException("The data directory " + root + " has format " + Names.quote(format)
                    + ", and this release reads format " + FORMAT + ". Use the release that wrote it, or a later one.");
        }
    }

    public Path root() {
        return root;
    }

    /** The embedded broker's logs: the only copy of every booking. */
    public Path kafka() {
        return root.resolve("kafka");
    }

    /** The controller's state stores, which can be rebuilt from Kafka, and would be wrong for any other cluster. */
    public Path state(String clusterId) {
        return root.resolve("state").resolve(clusterId.replaceAll("[^\\w-]", "_"));
    }

    @Override
    public void close() {
        try {
            lock.close();
            OPEN_HERE.remove(root);
            if (temporary) {
                try (Stream<Path> files = Files.walk(root)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.deleteIfExists(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
