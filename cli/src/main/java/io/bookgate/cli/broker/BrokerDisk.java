package io.bookgate.cli.broker;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.schemas.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Reports problems with the embedded broker's disk, since Kafka's own logging is turned off. */
final class BrokerDisk implements AutoCloseable {
    /** The disk counts as full below this much free space, since some file will soon fail to grow. */
    private static final long LEAST_FREE_BYTES = 1 << 20;

    private final Path logs;
    private final ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "bookgate-disk");
        thread.setDaemon(true);
        return thread;
    });

    /** Starts a watch that ends the process when the disk is full, since not every part of Kafka notices that. */
    BrokerDisk(Path logs) {
        this.logs = logs;
        if (isFull()) {
            throw new Failure(trouble());
        }
        Runnable haltIfFull = () -> {
            if (isFull()) {
                halt(1);
            }
        };
        var unused = watch.scheduleWithFixedDelay(haltIfFull, 1, 1, TimeUnit.SECONDS);
    }

    private boolean isFull() {
        return logs.toFile().getTotalSpace() > 0 && logs.toFile().getUsableSpace() < LEAST_FREE_BYTES;
    }

    /** The likely cause of a failure of the broker, with its remedy. */
    String trouble() {
        return isFull()
                ? "The disk of " + logs + " is full. Free some space and start again."
                : "Kafka cannot use its files in " + logs + "; --verbose says which. Check the disk, and if they are"
                        + " damaged, restore the data directory from a backup.";
    }

    /** Ends the process at once, and says why. */
    synchronized void halt(int status) {
        LoggerFactory.getLogger(BrokerDisk.class).error(trouble());
        Runtime.getRuntime().halt(status);
    }

    /**
     * Fails if the broker has marked any logs as stray, which it does when its metadata has lost their topic. Otherwise
     * the topic would be created empty, and the same space sold again.
     */
    void requireNoStrayLogs() throws IOException {
        try (Stream<Path> folders = Files.list(logs)) {
            List<Path> strays = folders.filter(folder -> folder.toString().endsWith("-stray"))
                    .sorted()
                    .toList();
            if (!strays.isEmpty()) {
                throw new Failure("Kafka's metadata has lost the topics of " + Names.count(strays.size(), "log")
                        + ", such as "
                        + strays.get(0) + ". Restore the data directory from a backup, or start afresh with another"
                        + " --data-dir.");
            }
        }
    }

    @Override
    public void close() {
        watch.shutdownNow();
    }
}
