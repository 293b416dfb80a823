package io.bookgate.schemas.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one JSON object that is being read into a record. A null field counts as absent.
 *
 * @param strict whether an unknown field is an error, here and in all that is nested
 */
record Fields(Mapping mapping, ObjectNode node, boolean strict) {
    private record Version(int v) {}

    /** Reads the fields as a whole document, which may state its version. */
    <T> T document(Class<T> type) {
        checkVersion();
        return whole(type);
    }

    /** Reads the fields as a record, and refuses any that it does not have. */
    <T> T whole(Class<T> type) {
        refuseUnknown(type);
        return as(type);
    }

    /** Reads the fields as a record, and ignores any that it does not have. */
    <T> T as(Class<T> type) {
        return mapping.read(this, type);
    }

    void checkVersion() {
        int version = has("v") ? as(Version.class).v() : Bounds.RECORD_VERSION;
        if (version < 1 || version > Bounds.RECORD_VERSION) {
            throw wrong("v", "This release reads version " + Bounds.RECORD_VERSION + ". Upgrade Bookgate.");
        }
    }

    void refuseUnknown(Class<?> type) {
        if (strict) {
            Set<String> known = mapping.shape(type).fields();
            node.fieldNames().forEachRemaining(name -> {
                if (!known.contains(name)) {
                    throw mapping.faults().unknown(name, known);
                }
            });
        }
    }

    boolean has(String field) {
        return node.hasNonNull(field);
    }

    /** The field's value if it is text, and otherwise null. Nothing is validated. */
    @Nullable
    String text(String field) {
        return node.path(field).textValue();
    }

    /** Gives a field a value that has been read already. */
    void put(String field, @Nullable Object value) {
        node.putPOJO(field, value);
    }

    /** If {@code field} is not given, sets it to the value of {@code other}. */
    void defaultTo(String field, String other) {
        if (!has(field)) {
            node.set(field, node.get(other));
        }
    }

    InputException wrong(String field, String remedy) {
        return mapping.faults().wrong(field, node.path(field), remedy);
    }
}
