package io.bookgate.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Files and folders that the machine's other users cannot read, whatever the umask. */
final class OwnerOnly {
    private static final Set<PosixFilePermission> OWNERS = PosixFilePermissions.fromString("rwx------");

    private OwnerOnly() {}

    /** Takes away the rights of the group and of others. For a folder, that shuts them out of all that is in it. */
    static void restrict(Path path) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (view != null) {
            Set<PosixFilePermission> rights = view.readAttributes().permissions();
            if (rights.retainAll(OWNERS)) {
                view.setPermissions(rights);
            }
        }
    }

    /** Replaces a file whole, or not at all. */
    static void write(Path file, String text) throws IOException {
        // A temporary file is readable only by its owner from the moment it is created.
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), "bookgate", ".new");
        Files.writeString(draft, text, UTF_8, WRITE, SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
