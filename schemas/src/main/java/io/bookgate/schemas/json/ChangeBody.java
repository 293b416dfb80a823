package io.bookgate.schemas.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.NightSettings;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request that makes, undoes or removes a change.
 *
 * @param seen a token for the moment at which the caller last read the overrides
 * @param settings for a removal, the settings to remove; empty for all
 * @param patch a JSON merge patch; null if there is none
 * @param ofNights whether the patch is of a hotel's night settings, and not of overrides
 */
public record ChangeBody(
        @Nullable String id,
        @Nullable String by,
        @Nullable String seen,
        List<String> settings,
        @Nullable String patch,
        boolean ofNights) {
    private static final String OVERRIDES = "overrides";
    private static final String NIGHTS = "nights";

    /** All fields of the body except the patch. */
    record Heading(
            @Nullable String id,
            @Nullable String by,
            @Nullable String seen,
            List<String> settings) {}

    static final Shape<Heading> SHAPE = new Shape<>(Heading.class).also(List.of(OVERRIDES, NIGHTS));

    public ChangeBody {
        if (id != null) {
            ChangeNote.checkChosen(id);
        }
    }

    static ChangeBody read(Fields in) {
        Heading heading = in.whole(Heading.class);
        if (in.has(OVERRIDES) && in.has(NIGHTS)) {
            throw new InputException("overrides and nights are both given. Give one of them.");
        }
        String field = in.has(NIGHTS) ? NIGHTS : OVERRIDES;
        JsonNode patch = in.node().path(field);
        if (in.has(field) && !patch.isObject()) {
            throw in.wrong(field, "Give an object with the settings that change.");
        }
        return new ChangeBody(
                heading.id(),
                heading.by() != null ? heading.by() : patch.path("by").textValue(),
                heading.seen(),
                heading.settings(),
                in.has(field) ? patch.toString() : null,
                in.has(NIGHTS));
    }

    /**
     * Whether the body is a bare patch of overrides. Both kinds of body may have {@code nights}, but in a bare patch
     * its keys are room types, and in a change they are the names of settings.
     */
    static boolean isBarePatch(Fields in) {
        Set<String> ofNights = in.mapping().shape(NightSettings.class).fields();
        JsonNode nights = in.node().path(NIGHTS);
        return !in.has(OVERRIDES)
                && nights.properties().stream()
                        .noneMatch(field -> ofNights.contains(field.getKey())
                                && !field.getValue().isObject());
    }
}
