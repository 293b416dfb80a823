package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import org.jspecify.annotations.Nullable;

/**
 * A parsed record from one of the compacted topics. The network and the scope come from the body, or from the key if
 * the record is a tombstone.
 *
 * @param content a {@link Network}, {@link Controls} or {@link Overrides}; null for a tombstone
 */
public record Document(
        Input input, String network, Scope scope, @Nullable Object content) {
    public static Document read(Inbound record) {
        byte[] value = record.value();
        return value == null ? tombstone(record.input(), record.key()) : read(record.input(), value);
    }

    /** Parses a record, or returns null if it is invalid. The gate sends such a record to the dead letters. */
    public static @Nullable Document readOrNull(Inbound record) {
        try {
            return read(record);
        } catch (InputException e) {
            return null;
        }
    }

    static Document read(Input input, byte[] json) {
        if (input == Input.NETWORK) {
            if (json.length > Bounds.DOCUMENT_BYTES) {
                throw new InputException(
                        "The network has " + json.length + " bytes. Send at most " + Bounds.DOCUMENT_BYTES + ".");
            }
            Network network = NetworkFile.fromRecord(json);
            return new Document(input, network.id(), Scope.NETWORK, network);
        }
        if (input == Input.CONTROLS) {
            Controls controls = Records.readControls(json);
            return new Document(input, controls.network(), controls.scope(), controls);
        }
        Overrides overrides = Records.readOverrides(json);
        return new Document(input, overrides.network(), overrides.scope(), overrides);
    }

    static Document tombstone(Input input, byte @Nullable [] key) {
        String text = key == null ? "" : new String(key, UTF_8);
        String[] path = text.split("/", 3);
        if (Ids.isKey(path[0])) {
            if (path.length == 1) {
                return new Document(input, text, Scope.NETWORK, null);
            }
            if (path.length == 3 && input != Input.NETWORK && path[1].equals("period")) {
                return new Document(input, path[0], Scope.ofPeriod(path[2]), null);
            }
            if (path.length == 3 && input == Input.CONTROLS && path[1].equals("season")) {
                return new Document(input, path[0], Scope.ofSeason(path[2]), null);
            }
        }
        throw new InputException(
                "The key of a tombstone is " + Names.quote(text) + ". Use the key of the record that it deletes.");
    }

    public boolean deletesNetwork() {
        return input == Input.NETWORK && content == null;
    }
}
