package io.bookgate.web.server;

import static java.util.Objects.requireNonNullElse;

import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Names;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a request.
 *
 * @param name the token's name; null if the server needs no token
 * @param named whether the token file gives that name. If not, the name only says which token it is
 */
public record Caller(@Nullable String name, boolean named, Permission role) {

    /**
     * The author to record for a change. A named token's name replaces the name that the caller claims. An unnamed
     * token's description is added to it in brackets.
     */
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
