package io.bookgate.cli.broker;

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
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * The folder that holds one process's broker logs and state stores. It is locked while it is open, and only its owner can
 * read what Bookgate keeps in it.
 */
public final class DataDirectory implements AutoCloseable {
    /** The file of client properties for the embedded broker. It is rewritten at each start. */
    public static final String CLIENT_FILE = "kafka-client.properties";

    private static final String FORMAT = "1";
    private static final String MARKER = "bookgate.properties";
    private static final String LOCK = "bookgate.lock";
    private static final String KAFKA = "kafka";
    private static final String STATE = "state";
    private static final String SECRET = "kafka-secret";
    private static final Set<String> OWN = Set.of(MARKER, LOCK, KAFKA, STATE, SECRET, CLIENT_FILE);

    /**
     * The folders that this process has locked. Their lock files must not be opened again, because closing a second
     * channel on a file would drop the process's lock on it.
     */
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
                directory.shutOthersOut();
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
                FileChannel channel = FileChannel.open(root.resolve(LOCK), CREATE, WRITE);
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
            OwnerOnly.write(marker, "# A Bookgate data directory.\nformat=" + FORMAT + "\n");
        }
        Properties stored = new Properties();
        stored.load(new StringReader(Files.readString(marker)));
        String format = stored.getProperty("format", "");
        if (!format.equals(FORMAT)) {
            throw new InputException("The data directory " + root + " has format " + Names.quote(format)
                    + ", and this release reads format " + FORMAT + ". Use the release that wrote it, or a later one.");
        }
    }

    private void shutOthersOut() throws IOException {
        Files.createDirectories(root.resolve(STATE));
        List<Path> entries;
        try (Stream<Path> listed = Files.list(root)) {
            entries = listed.toList();
        }
        List<Path> own = entries.stream()
                .filter(entry -> OWN.contains(entry.getFileName().toString()))
                .toList();
        for (Path entry : own) {
            try {
                OwnerOnly.restrict(entry);
            } catch (IOException e) {
                throw new InputException(
                        "Other users can read " + entry + ", and this one cannot change that. Give the"
                                + " data directory to the user who runs Bookgate, with chown -R.",
                        e);
            }
        }
        // Leave the folder's own permissions alone if it holds other files or has another owner, as a mount point may.
        if (own.equals(entries) && Files.getOwner(root).equals(Files.getOwner(root.resolve(LOCK)))) {
            OwnerOnly.restrict(root);
        }
    }

    /**
     * Starts the embedded broker on this folder's logs, and leaves {@link #CLIENT_FILE} for its clients.
     *
     * @param needsSecret whether only those who can read this folder may connect
     */
    public EmbeddedBroker startBroker(int port, Map<String, String> overrides, boolean needsSecret) {
        EmbeddedBroker broker = null;
        try {
            OwnerOnly.restrict(Files.createDirectories(kafka()));
            BrokerSecret secret = needsSecret ? BrokerSecret.keptIn(root.resolve(SECRET)) : null;
            broker = EmbeddedBroker.start(kafka(), port, overrides, secret);
            // Properties.store would escape the colons, which kcat does not undo.
            StringBuilder text = new StringBuilder("# Written at each start of the embedded Kafka.\n");
            broker.clientSettings().forEach((name, value) -> text.append(name + "=" + value + "\n"));
            OwnerOnly.write(root.resolve(CLIENT_FILE), text.toString());
            return broker;
        } catch (IOException e) {
            if (broker != null) {
                broker.close();
            }
            throw new Failure("Kafka's files cannot be kept in " + root + ": " + e + ". Check the disk.", e);
        }
    }

    public Path root() {
        return root;
    }

    /** The embedded broker's logs: the only copy of every booking. */
    public Path kafka() {
        return root.resolve(KAFKA);
    }

    /** The controller's state stores, which can be rebuilt from Kafka, and would be wrong for any other cluster. */
    public Path state(String clusterId) {
        return root.resolve(STATE).resolve(clusterId.replaceAll("[^\\w-]", "_"));
    }

    @Override
    public void close() {
        try {
            lock.close();
            OPEN_HERE.remove(root);
            if (temporary) {
                FileUtils.deleteDirectory(root.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
