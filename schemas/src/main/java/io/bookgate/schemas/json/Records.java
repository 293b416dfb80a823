package io.bookgate.schemas.json;

import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Request;

/**
 * Reads and writes the records on Bookgate's topics. Readers ignore unknown fields, coerce nothing, and throw {@link
 * InputException} for what they cannot read. {@link Bodies} reads the same records strictly.
 */
public final class Records {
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
        return DecisionJson.read(fields(json, Bounds.DOCUMENT_BYTES));
    }

    public static Aggregate readAggregate(byte[] json) {
        return AggregateJson.read(fields(json, Bounds.DOCUMENT_BYTES));
    }

    public static Controls readControls(byte[] json) {
        return ControlsJson.read(fields(json, Bounds.DOCUMENT_BYTES));
    }

    public static Overrides readOverrides(byte[] json) {
        return OverridesJson.read(fields(json, Bounds.DOCUMENT_BYTES));
    }

    /** Any request but an invalid one. */
    public static byte[] write(Request request) {
        return RecordWriter.toBytes(request, RequestJson::write);
    }

    public static byte[] write(Decision decision) {
        return RecordWriter.toBytes(decision, DecisionJson::write);
    }

    public static byte[] write(Aggregate aggregate) {
        return RecordWriter.toBytes(aggregate, AggregateJson::write);
    }

    public static byte[] write(Controls controls) {
        return RecordWriter.toBytes(controls, ControlsJson::write);
    }

    public static byte[] write(Overrides overrides) {
        return RecordWriter.toBytes(overrides, OverridesJson::write);
    }

    private static RecordFields fields(byte[] json, int mostBytes) {
        return new RecordFields(RecordParser.parse(json, mostBytes), false);
    }
}
