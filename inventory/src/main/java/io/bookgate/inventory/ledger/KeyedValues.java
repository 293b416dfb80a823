package io.bookgate.inventory.ledger;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Entries of a ledger, in the order in which they first came. */
public final class KeyedValues {
    private final Map<Key<?>, Object> values = new LinkedHashMap<>();

    /** A callback that accepts entries of every type. */
    public interface Action {
        <V> void accept(Key<V> key, V value);
    }

    @SuppressWarnings("unchecked") // Only put adds to the map, and its types tie each value to its key.
    public <V> @Nullable V get(Key<V> key) {
        return values.isEmpty() ? null : (V) values.get(key);
    }

    public <V> void put(Key<V> key, V value) {
        values.put(key, value);
    }

    @SuppressWarnings("unchecked") // As above.
    public void forEach(Action action) {
        values.forEach((key, value) -> action.accept((Key<Object>) key, value));
    }

    /** A view, from which entries may be removed. */
    public Set<Key<?>> keys() {
        return values.keySet();
    }
}
