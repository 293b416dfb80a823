package io.bookgate.schemas.json;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;
import java.util.Collection;
import java.util.stream.Stream;

/**
 * Reads and writes the records on Bookgate's topics. Readers ignore unknown fields, coerce nothing, and throw {@link
 * InputException} for what they cannot read. {@link Bodies} reads the same records strictly.
 */
public final class Records {
    static final Mapping MAPPING = new Mapping(
            Notation.RECORD,
            Stream.of(
                            RequestJson.SHAPES,
                            DecisionJson.SHAPES,
                            AggregateJson.SHAPES,
                            ControlsJson.SHAPES,
                            OverridesJson.SHAPES)
                    .flatMap(Collection::stream)
                    .toList());

    private Records() {}

    /**
     * A request. One that is wrong but has a readable network, period and id comes back as {@link Request.Invalid}, so
     * that it can be answered.
     */
    public static Request readRequest(byte[] json) {
        return RequestJson.readOrInvalid(fields(json, Bounds.REQUEST_BYTES));
    }

    /** A decision. A reason that this release does not know is read as null. */
    public static Decision readDecision(byte[] json) {
        return fields(json, Bounds.DOCUMENT_BYTES).document(Decision.class);
    }

    public static Aggregate readAggregate(byte[] json) {
        return fields(json, Bounds.DOCUMENT_BYTES).document(Aggregate.class);
    }

    public static Controls readControls(byte[] json) {
        return fields(json, Bounds.DOCUMENT_BYTES).document(Controls.class);
    }

    public static Overrides readOverrides(byte[] json) {
        return fields(json, Bounds.DOCUMENT_BYTES).document(Overrides.class);
    }

    public static ChangeNote readChangeNote(byte[] json) {
        return fields(json, Bounds.REQUEST_BYTES).as(ChangeNote.class);
    }

    public static Overrides.Signature readSignature(byte[] json) {
        return fields(json, Bounds.REQUEST_BYTES).as(Overrides.Signature.class);
    }

    public static byte[] write(ChangeNote note) {
        return MAPPING.write(note);
    }

    public static byte[] write(Overrides.Signature signature) {
        return MAPPING.write(signature);
    }

    /** Writes a request, which must not be a {@link Request.Invalid}. */
    public static byte[] write(Request request) {
        return MAPPING.write(RequestJson.written(request));
    }

    public static byte[] write(Decision decision) {
        return MAPPING.write(decision);
    }

    public static byte[] write(Aggregate aggregate) {
        return MAPPING.write(aggregate);
    }

    public static byte[] write(Controls controls) {
        return MAPPING.write(controls);
    }

    public static byte[] write(Overrides overrides) {
        return MAPPING.write(overrides);
    }

    private static Fields fields(byte[] json, int mostBytes) {
        return new Fields(MAPPING, RecordParser.parse(json, mostBytes), false);
    }
}
