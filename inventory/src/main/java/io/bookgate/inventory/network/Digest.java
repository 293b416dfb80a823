package io.bookgate.inventory.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Network;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Computes a digest of a value's content, as sixteen hex digits. A record counts as the map of its fields. A map counts
 * as its non-null entries, in the order of their keys. So a record that gains a field keeps its digest until the field
 * is used. Gates and updaters of different releases compare digests, so a test freezes this format.
 */
public final class Digest {
    /** Fields that were added to a released record, with the value at which each counts as null. */
    private static final Map<String, Object> ADDED =
            Map.of("ladders", List.of(), "schedule", List.of(), "mode", Network.Mode.LIVE);

    private Digest() {}

    public static String of(Object value) {
        long bits = UUID.nameUUIDFromBytes(text(value).getBytes(UTF_8)).getLeastSignificantBits();
        return HexFormat.of().toHexDigits(bits);
    }

    private static String text(Object value) {
        if (value instanceof Record record) {
            return text(fields(record));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .filter(entry -> entry.getValue() != null)
                    .map(entry -> text(entry.getKey()) + "=" + text(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Digest::text).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof Number number) {
            return Long.toHexString(Double.doubleToLongBits(number.doubleValue()));
        }
        String word = word(value);
        return word.length() + ":" + word;
    }

    private static String word(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof ZoneId zone) {
            return zone.getId();
        }
        // The JDK specifies toString for each of these types. For times it is ISO 8601.
        if (value instanceof String
                || value instanceof Boolean
                || value instanceof Temporal
                || value instanceof Duration) {
            return value.toString();
        }
        throw new IllegalArgumentException("No digest is defined for " + value.getClass() + ".");
    }

    private static Map<String, @Nullable Object> fields(Record record) {
        Map<String, @Nullable Object> fields = new TreeMap<>();
        for (RecordComponent field : record.getClass().getRecordComponents()) {
            try {
                Object value = field.getAccessor().invoke(record);
                fields.put(field.getName(), Objects.equals(ADDED.get(field.getName()), value) ? null : value);
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("The field " + field + " cannot be read.", e);
            }
        }
        return fields;
    }
}
