package io.bookgate.controller.http;

import io.bookgate.schemas.Names;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param name that of the token; null where no token is asked for
 */
record Caller(@Nullable String name, Permission role) {
    void require(Permission needed, String action) {
        if (role.compareTo(needed) < 0) {
            throw new Problem(
                            403,
                            action + " takes the role " + needed.word() + ", and this token has " + role.word() + ".")
                    .with("WWW-Authenticate", "Bearer realm=\"bookgate\", error=\"insufficient_scope\"");
        }
    }

    /** For a log line. */
    String quoted() {
        return name == null ? "a local caller" : Names.quote(name);
    }
}
