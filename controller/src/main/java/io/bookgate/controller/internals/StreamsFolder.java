package io.bookgate.controller.internals;

import java.nio.file.Path;

/**
 * Where Streams keeps an application's files. Recovery must check them before Streams opens and trusts them, and the
 * public {@code KafkaStreams.cleanUp} can only delete the stores of all partitions, unread.
 */
public record StreamsFolder(Path application) {
    public Path task(int partition) {
        return application.resolve("0_" + partition);
    }

    public Path store(int partition, String name) {
        return task(partition).resolve("rocksdb").resolve(name);
    }

    /** Holds the process id from which Streams makes its transactional ids. Without the file it makes up another. */
    public Path processFile() {
        return application.resolve("kafka-streams-process-metadata");
    }
}
