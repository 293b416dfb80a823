package io.bookgate.controller.recovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bookgate.controller.internals.StreamsFolder;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.store.PartitionStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.DBOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A partition's copy of its state on this disk. Streams would trust it, however damaged or old. */
final class LocalState {
    private static final Logger LOG = LoggerFactory.getLogger(LocalState.class);
    private static final Pattern PROCESS_ID = Pattern.compile("[0-9a-f-]{36}");

    private LocalState() {}

    /** Deletes the copy unless its files are sound and reading on in the changelog will bring it up to date. */
    static void verify(Path application, Changelog changelog) {
        StreamsFolder folder = new StreamsFolder(application);
        Path task = folder.task(changelog.partition().partition());
        Path store = folder.store(changelog.partition().partition(), PartitionStore.NAME);
        if (!Files.exists(store)) {
            return;
        }
        try {
            Checkpoint local = checkpoint(store);
            if (local == null) {
                LOG.debug("The state in {} has no checkpoint, and is rebuilt", task);
            } else if (changelog.holds(local)) {
                return;
            } else {
                boolean ahead = local.number() > changelog.checkpoint().number();
                LOG.warn(
                        "The state in {} is {} {}, and is rebuilt from it.",
                        task,
                        ahead ? "ahead of" : "too stale to catch up with",
                        changelog.partition());
            }
        } catch (RocksDBException e) {
            LOG.warn("The state in {} is damaged, and is rebuilt from Kafka: {}", task, e.getMessage());
        }
        try {
            FileUtils.deleteDirectory(task.toFile());
        } catch (IOException e) {
            throw new RecoveryException("The state in " + task + " cannot be used or deleted. Delete it by hand.", e);
        }
    }

    /** The copy's checkpoint, which it is given only once Kafka has committed it. Null if there is none to be read. */
    static @Nullable Checkpoint committed(Path application, int partition) {
        Path store = new StreamsFolder(application).store(partition, PartitionStore.NAME);
        try {
            return Files.exists(store) ? checkpoint(store) : null;
        } catch (RocksDBException e) {
            LOG.debug("The state in {} is damaged", store, e);
            return null;
        }
    }

    /** Makes Streams choose new transactional ids, if any of the given ids is one of its own. */
    static void giveUpIds(Path application, List<String> transactionalIds) {
        Path file = new StreamsFolder(application).processFile();
        try {
            Matcher own = PROCESS_ID.matcher(Files.exists(file) ? Files.readString(file, ISO_8859_1) : "");
            if (own.find() && transactionalIds.stream().anyMatch(id -> id.contains(own.group()))) {
                LOG.warn(
                        "Kafka's transaction log is behind the topics, so {} takes new transactional ids.",
                        application.getFileName());
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new RecoveryException(file + " cannot be read or deleted. Delete it by hand.", e);
        }
    }

    /** Reads every file, so that damage shows now and not in the middle of a sale. */
    private static @Nullable Checkpoint checkpoint(Path store) throws RocksDBException {
        RocksDB.loadLibrary();
        List<ColumnFamilyDescriptor> families;
        try (Options options = new Options()) {
            families = RocksDB.listColumnFamilies(options, store.toString()).stream()
                    .map(ColumnFamilyDescriptor::new)
                    .toList();
        }
        if (families.isEmpty()) {
            throw new RocksDBException("Its manifest cannot be read.");
        }
        List<ColumnFamilyHandle> handles = new ArrayList<>();
        try (DBOptions options = new DBOptions();
                RocksDB db = RocksDB.openReadOnly(options, store.toString(), families, handles)) {
            try {
                db.verifyChecksum();
                byte[] value = db.get(PartitionStore.checkpointKey());
                return value == null ? null : Checkpoint.unpack(value);
            } finally {
                handles.forEach(ColumnFamilyHandle::close);
            }
        } finally {
            families.forEach(family -> family.getOptions().close());
        }
    }
}
