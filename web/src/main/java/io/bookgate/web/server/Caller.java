package io.bookgate.web.server;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Names;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param name that of the token; null where no token is asked for
 * @param named whether the token file gives that name. If not, the name only says which token it is
 */
public record Caller(@Nullable String name, boolean named, Permission role) {

    /** Who to record as the author of a change. A named token overrules the caller's word, and any other stands beside it. */
    public String author(@Nullable String claimed) {
        if (name == null) {
            return requireNonNullElse(claimed, "anonymous");
        }
        String both = claimed + " (" + name + ")";
        return named || claimed == null || !Ids.isText(both) ? name : both;
    }

    public void require(Permission needed, String action) {
        if (role.compareTo(needed) < 0) {
            throw new HttpProblem(
                            403,
                            action + " takes the role " + needed.word() + ", and this token has " + role.word() + ".")
                    .with("WWW-Authenticate", "Bearer realm=\"bookgate\", error=\"insufficient_scope\"");
        }
    }

    /** For a log line. */
    public String quoted() {
        return name == null ? "a local caller" : Names.quote(name);
    }
}
