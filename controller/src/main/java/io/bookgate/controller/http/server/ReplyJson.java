package io.bookgate.controller.http.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Builds the answers that are not records of a topic. */
public final class ReplyJson {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private ReplyJson() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** An object that Bookgate itself wrote. */
    public static ObjectNode parse(byte[] json) {
        try {
            return MAPPER.readValue(json, ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(JsonNode node) {
        try {
            return MAPPER.writeValueAsBytes(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whole where it is whole, without the noise that sums of sizes gather, and null for infinity. */
    public static JsonNode number(double value) {
        if (Double.isInfinite(value)) {
            return NullNode.getInstance();
        }
        double rounded = Math.abs(value) < 1e9 ? Math.rint(value * 1e6) / 1e6 : value;
        boolean whole = rounded == Math.rint(rounded) && Math.abs(rounded) < 1e18;
        return whole ? LongNode.valueOf((long) rounded) : DoubleNode.valueOf(rounded);
    }
}
