package io.bookgate.schemas;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which change a record on the overrides topic belongs to. It travels in a header, so a tombstone can have one too.
 *
 * @param undoes the id of the change whose settings this one puts back
 * @param removes the id of the change whose settings this one takes away
 * @param values how many values the whole change sets or removes; 0 if that is not said
 * @param request a digest of the HTTP request that made the change, which distinguishes a retry from another use of the
 *     id
 */
public record ChangeNote(
        String id,
        @Nullable String by,
        @Nullable Instant at,
        @Nullable ChangeRange range,
        @Nullable String undoes,
        @Nullable String removes,
        @JsonProperty(defaultValue = "0") int values,
        @Nullable String request) {
    public static final String HEADER = "bookgate.change";

    /** Bookgate's own ids have a colon, so that no caller can choose one of them. */
    private static final Pattern CHOSEN_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    public ChangeNote {
        Require.key("id", id);
        Require.text("by", by);
    }

    /** A note that gives only the change's id, author and time. */
    public static ChangeNote of(String id, @Nullable String by, @Nullable Instant at) {
        return new ChangeNote(id, by, at, null, null, null, 0, null);
    }

    /** Refuses an id that a caller may not give a change. */
    public static void checkChosen(String id) {
        if (!CHOSEN_ID.matcher(id).matches()) {
            throw new InputException("id is " + Names.quote(id)
                    + ". Use up to 64 letters, digits and . _ - and start with a letter or a digit.");
        }
    }

    /** This note, with the given author and time filled in where they are missing. */
    public ChangeNote orSigned(@Nullable String name, Instant time) {
        return new ChangeNote(
                id, by == null ? name : by, at == null ? time : at, range, undoes, removes, values, request);
    }
}
