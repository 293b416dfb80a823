package io.bookgate.cli.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A token for each role, made up for the tests. */
final class TestTokens {
    static final String READ = "read-0123456789abcdef";
    static final String SELL = "sell-0123456789abcdef";
    static final String ADMIN = "admin-0123456789abcdef";

    private TestTokens() {}

    static Path write(Path folder) throws IOException {
        return Files.writeString(
                folder.resolve("tokens"),
                "read %s wall\nsell %s shop\nadmin %s analyst\n".formatted(READ, SELL, ADMIN));
    }
}
