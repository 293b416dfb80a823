package io.bookgate.controller.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.kafka.Inbound;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Marks the record that the gate writes to put the current network back on its topic, after it has refused a new
 * version. Without that record, the updater would use the refused version, and so would everyone else after compaction.
 *
 * @param refused a hash of the JSON that was refused
 */
public record Reinstatement(String refused, String cause) {
    private static final String REFUSED = "bookgate.refused";
    private static final String CAUSE = "bookgate.cause";

    static Reinstatement after(byte[] refusedJson, String cause) {
        return new Reinstatement(digest(refusedJson), cause);
    }

    /** Reads the mark from a record's headers. Returns null if the record is not a reinstatement. */
    public static @Nullable Reinstatement of(Headers headers) {
        String refused = Inbound.header(headers, REFUSED);
        String cause = Inbound.header(headers, CAUSE);
        return refused.isEmpty() || cause.isEmpty() ? null : new Reinstatement(refused, cause);
    }

    public boolean refuses(byte[] json) {
        return refused.equals(digest(json));
    }

    Headers headers() {
        return Inbound.noHeaders().add(REFUSED, refused.getBytes(UTF_8)).add(CAUSE, cause.getBytes(UTF_8));
    }

    private static String digest(byte[] json) {
        return UUID.nameUUIDFromBytes(json).toString();
    }
}
