package io.bookgate.cli.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.slf4j.LoggerFactory;

/**
 * Finds logs that end in a partial write, before the broker starts. After a crash, Kafka silently truncates such a log.
 * After a clean stop it does not check, and serves the damaged end. The batch layout read here is from Kafka's protocol
 * guide.
 */
final class TornLogs {
    private static final int LENGTH_AT = 8;
    private static final int CHECKSUM_AT = 17;
    private static final int CHECKED_FROM = 21;
    private static final int LEAST_BATCH = 61;
    private static final int INDEX_ENTRY = 8;

    private TornLogs() {}

    /** Names each torn log in a warning, and has the broker recover as it does after a crash. */
    static void check(Path logs) throws IOException {
        for (Path partition : list(logs).stream().filter(Files::isDirectory).toList()) {
            Path segment = list(partition).stream()
                    .filter(file ->
                            file.toString().endsWith(".log") && file.toFile().length() > 0)
                    .max(Comparator.naturalOrder())
                    .orElse(null);
            if (segment != null && isTorn(segment)) {
                LoggerFactory.getLogger(TornLogs.class)
                        .warn("The log of {} has a torn end, and the records in it are lost.", partition.getFileName());
                Files.deleteIfExists(logs.resolve(".kafka_cleanshutdown"));
            }
        }
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    /** Checks each batch from the last indexed one to the end of the segment. */
    private static boolean isTorn(Path segment) throws IOException {
        try (FileChannel file = FileChannel.open(segment)) {
            long at = lastIndexed(Path.of(segment.toString().replaceFirst("log$", "index")));
            do {
                if (file.size() - at < LEAST_BATCH) {
                    return true;
                }
                long size = LENGTH_AT
                        + Integer.BYTES
                        + (long) read(file, at, LEAST_BATCH).getInt(LENGTH_AT);
                if (size < LEAST_BATCH || size > file.size() - at || !isSound(read(file, at, (int) size))) {
                    return true;
                }
                at += size;
            } while (at < file.size());
            return false;
        }
    }

    private static boolean isSound(ByteBuffer batch) {
        CRC32C checksum = new CRC32C();
        checksum.update(batch.slice(CHECKED_FROM, batch.capacity() - CHECKED_FROM));
        return (int) checksum.getValue() == batch.getInt(CHECKSUM_AT);
    }

    /**
     * Returns the file position of the last indexed batch. Each index entry is an offset and a position, and the index
     * of an open segment is padded with zeros.
     */
    private static long lastIndexed(Path index) throws IOException {
        ByteBuffer entries = ByteBuffer.wrap(Files.exists(index) ? Files.readAllBytes(index) : new byte[0]);
        long position = 0;
        for (int at = 0; at + INDEX_ENTRY <= entries.capacity(); at += INDEX_ENTRY) {
            position = Math.max(position, entries.getInt(at + Integer.BYTES));
        }
        return position;
    }

    private static ByteBuffer read(FileChannel file, long at, int size) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        while (bytes.hasRemaining() && file.read(bytes, at + bytes.position()) >= 0) {}
        return bytes;
    }
}
