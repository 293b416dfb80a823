package io.bookgate.schemas.json;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads records from HTTP bodies. What the path says need not be repeated in the body, and must not be contradicted.
 * Anything wrong, an unknown field included, is an {@link InputException}. An empty body is an empty object.
 */
public final class Bodies {
    private Bodies() {}

    /**
     * Reads a request. A faulty one throws, and is never returned as {@link Request.Invalid}.
     *
     * @param fromPath the text fields that the route settles: {@code type}, {@code network}, {@code period}, perhaps
     *     {@code id}
     */
    public static Request readRequest(byte[] body, Map<String, String> fromPath) {
        return RequestJson.read(parse(body, Bounds.REQUEST_BYTES, fromPath));
    }

    /** An external aggregate. */
    public static Aggregate readAggregate(byte[] body, String network, String period) {
        Map<String, String> fromPath = Map.of("network", network, "period", period, "source", "external");
        return parse(body, Bounds.DOCUMENT_BYTES, fromPath).document(Aggregate.class);
    }

    /** Overrides for a period or, without one, a network's manual limits. */
    public static Overrides readOverrides(byte[] body, String network, @Nullable String period) {
        return overrides(body, network, period).document(Overrides.class);
    }

    /** Overrides after a JSON merge patch, in which null removes a setting and {@code "unlimited"} lifts a limit. */
    public static Overrides patchOverrides(byte[] body, Overrides standing) {
        return OverridesJson.patched(standing, overrides(body, standing.network(), standing.period()));
    }

    /**
     * A night's overrides after a JSON merge patch of its settings, made to some of a hotel's room types.
     *
     * @param preset what the network file sets for that night
     */
    public static Overrides patchNights(
            byte[] body, Overrides standing, List<String> roomTypes, Stays stays, @Nullable Overrides preset) {
        return OverridesJson.patchNights(
                standing, parse(body, Bounds.REQUEST_BYTES, Map.of()), roomTypes, stays, preset);
    }

    public static ChangeBody readChange(byte[] body) {
        return ChangeBody.read(parse(body, Bounds.DOCUMENT_BYTES, Map.of()));
    }

    /** Whether a body is a bare patch of overrides, as opposed to a {@link ChangeBody} that wraps one. */
    public static boolean isBarePatch(byte[] body) {
        return ChangeBody.isBarePatch(parse(body, Bounds.DOCUMENT_BYTES, Map.of()));
    }

    /** The name that overrides, or a patch of them, are signed with; null if there is none. */
    public static @Nullable String readAuthor(byte[] body) {
        return parse(body, Bounds.DOCUMENT_BYTES, Map.of()).text("by");
    }

    private static Fields overrides(byte[] body, String network, @Nullable String period) {
        Map<String, String> fromPath =
                period == null ? Map.of("network", network) : Map.of("network", network, "period", period);
        Fields fields = parse(body, Bounds.DOCUMENT_BYTES, fromPath);
        if (period == null && fields.has("period")) {
            throw new InputException("period is given, but this route is for the whole network. Leave it out.");
        }
        return fields;
    }

    private static Fields parse(byte[] body, int mostBytes, Map<String, String> fromPath) {
        ObjectNode node =
                body.length == 0 ? JsonNodeFactory.instance.objectNode() : RecordParser.parse(body, mostBytes);
        Fields fields = new Fields(Records.MAPPING, node, true);
        fromPath.forEach((name, value) -> {
            if (fields.has(name) && !value.equals(fields.text(name))) {
                throw fields.text(name) == null
                        ? fields.wrong(name, "Leave it out of the body.")
                        : new InputException(name + " is " + Notation.RECORD.shown(node.get(name))
                                + ", but the route says " + Names.quote(value) + ". Leave it out of the body.");
            }
            node.put(name, value);
        });
        return fields;
    }
}
