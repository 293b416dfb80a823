package io.bookgate.schemas.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fast path that reads the commonest request without the {@link Mapping}. The mapping would add 1.2 µs to the 20 µs
 * that the gate spends on a request. A request with any other field, or with an error, is left to the mapping.
 */
final class PlainBooking {
    private static final Map<String, Class<?>> FIELDS = Map.of(
            "type", String.class,
            "network", String.class,
            "period", String.class,
            "id", String.class,
            "class", String.class,
            "quantity", Integer.class,
            "fare", Double.class,
            "at", Instant.class,
            "daysBefore", Double.class,
            "correlationId", String.class);

    private PlainBooking() {}

    /** The booking, or null unless these fields are a valid booking of one class. */
    static Request.@Nullable Book read(JsonNode fields) {
        Map<String, Object> given = new HashMap<>();
        try {
            for (Map.Entry<String, JsonNode> field : fields.properties()) {
                Class<?> type = FIELDS.get(field.getKey());
                Object value = type == null
                        ? null
                        : requireNonNull(Notation.RECORD.scalar(type)).reader().apply(field.getValue());
                if (value == null) {
                    return null;
                }
                given.put(field.getKey(), value);
            }
            return given.getOrDefault("type", "book").equals("book") ? booking(given) : null;
        } catch (InputException e) {
            return null;
        }
    }

    private static Request.@Nullable Book booking(Map<String, Object> given) {
        if (given.get("network") instanceof String network
                && given.get("period") instanceof String period
                && given.get("id") instanceof String id
                && given.get("class") instanceof String classId) {
            int quantity = (Integer) given.getOrDefault("quantity", 1);
            Part part = new Part(period, classId, quantity, (Double) given.get("fare"), null, null, null);
            Stamp stamp = new Stamp(
                    (Instant) given.get("at"),
                    (Double) given.get("daysBefore"),
                    (String) given.get("correlationId"),
                    null);
            return new Request.Book(network, period, id, List.of(part), false, stamp);
        }
        return null;
    }
}
