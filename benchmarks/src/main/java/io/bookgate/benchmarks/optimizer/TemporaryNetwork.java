package io.bookgate.benchmarks.optimizer;

import io.bookgate.schemas.Network;
import io.bookgate.schemas.json.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A network file for another process to read. */
record TemporaryNetwork(Path path) implements AutoCloseable {
    static TemporaryNetwork of(Network network) throws IOException {
        return new TemporaryNetwork(Files.write(Files.createTempFile("network", ".json"), NetworkFile.toJson(network)));
    }

    @Override
    public void close() throws IOException {
        Files.delete(path);
    }
}
