package io.bookgate.controller.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Reads the entries of {@link Documents} from a changelog. */
public final class StoredDocuments {
    private static final byte[] ALL = {'D'};

    private StoredDocuments() {}

    public static boolean isKey(byte[] key) {
        return key[0] == ALL[0];
    }

    /** The record that a stored document came from, with the key that it should have. */
    public static Inbound asWritten(byte[] key, byte[] value) {
        Unpacker name = Unpacker.key(key, ALL);
        name.name();
        Input input = Input.ofCode(name.tag());
        Unpacker stored = Unpacker.value(ValueFormat.DOCUMENT, value);
        return new Inbound(
                input, Origin.unpack(stored), name.name().getBytes(UTF_8), stored.blob(), new RecordHeaders());
    }
}
