package io.bookgate.schemas.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Breaks lines in the two outer levels of a document, and keeps whatever lies deeper on one line. */
final class LinePerItem extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;
    private static final int LEVELS = 2;

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
        json.writeRaw(gap(json, 0, ""));
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
        json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
        json.writeRaw("," + gap(json, 0, " "));
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
        json.writeRaw(gap(json, 1, "") + "}");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
        beforeObjectEntries(json);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
        writeObjectEntrySeparator(json);
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
        json.writeRaw(gap(json, 1, "") + "]");
    }

    private static String gap(JsonGenerator json, int outdent, String withinLine) {
        int depth = json.getOutputContext().getNestingDepth();
        return depth <= LEVELS ? "\n" + "  ".repeat(depth - outdent) : withinLine;
    }
}
