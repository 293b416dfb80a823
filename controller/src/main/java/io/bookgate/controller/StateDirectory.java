package io.bookgate.controller;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The folder of the local state, held by one process per role. */
final class StateDirectory implements AutoCloseable {
    private final Path folder;
    private final List<FileChannel> locks = new ArrayList<>();

    StateDirectory(Path folder) {
        this.folder = folder;
    }

    /** Locks the application's own folder, and returns the instance id that is kept in it. */
    String claim(String applicationId) {
        try {
            Files.createDirectories(folder);
            FileChannel file = FileChannel.open(
                    folder.resolve(applicationId + ".instance"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE);
            locks.add(file);
            if (!lock(file)) {
                throw new StartupException("The state in " + folder
                        + " is in use by another Bookgate. Stop that one, or give this one its own --data-dir.");
            }
            ByteBuffer kept = ByteBuffer.allocate(UUID.randomUUID().toString().length());
            if (file.read(kept) < kept.capacity() || !new String(kept.array(), UTF_8).matches("[0-9a-f-]+")) {
                kept = ByteBuffer.wrap(UUID.randomUUID().toString().getBytes(UTF_8));
                file.write(kept.duplicate(), 0);
            }
            return UTF_8.decode(kept.rewind()).toString();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private StartupException unusable(IOException cause) {
        return new StartupException(
                "The state cannot be kept in " + folder + ": " + cause + ". Name another --data-dir.", cause);
    }

    private static boolean lock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel file : locks) {
            file.close();
        }
    }
}
