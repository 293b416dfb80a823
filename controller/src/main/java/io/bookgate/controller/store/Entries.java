package io.bookgate.controller.store;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** Reads a store's entries by key or in key order. */
public final class Entries {
    private final ReadOnlyKeyValueStore<Bytes, byte[]> store;

    Entries(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    /** Sees one entry, and says whether to go on. */
    public interface Visitor {
        boolean visit(byte[] key, byte[] value);
    }

    public boolean has(byte[] key) {
        return store.get(Bytes.wrap(key)) != null;
    }

    public @Nullable Unpacker get(byte[] key, ValueFormat kind) {
        byte[] value = store.get(Bytes.wrap(key));
        return value == null ? null : Unpacker.value(kind, value);
    }

    /** Gives every entry under a prefix: the rest of its key, and its value. */
    public void forEach(byte[] prefix, ValueFormat kind, BiConsumer<Unpacker, Unpacker> action) {
        scan(prefix, prefix, (key, value) -> {
            action.accept(Unpacker.key(key, prefix), Unpacker.value(kind, value));
            return true;
        });
    }

    /** Visits the entries under a prefix, starting at the key {@code from}. */
    public void scan(byte[] prefix, byte[] from, Visitor visitor) {
        byte[] beyond = beyond(prefix);
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(Bytes.wrap(from), Bytes.wrap(beyond))) {
            while (entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                if (Arrays.equals(entry.key.get(), beyond) || !visitor.visit(entry.key.get(), entry.value)) {
                    return;
                }
            }
        }
    }

    /** The least key that comes after all that start with the prefix. */
    private static byte[] beyond(byte[] prefix) {
        int length = prefix.length;
        while (prefix[length - 1] == (byte) 0xFF) {
            length--;
        }
        byte[] beyond = Arrays.copyOf(prefix, length);
        beyond[length - 1]++;
        return beyond;
    }
}
