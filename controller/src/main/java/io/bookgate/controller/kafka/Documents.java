package io.bookgate.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Scope;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A partition's copy of the compacted topics: each network with its controls and overrides, as the JSON that came. A
 * deleted network leaves a marker, so that records from before the deletion can be ignored if they arrive late.
 */
public final class Documents {
    private static final byte[] ALL = Packer.key('D').bytes();

    private final PartitionStore store;

    public Documents(PartitionStore store) {
        this.store = store;
    }

    /** A stored document, not yet parsed. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    public record Stored(Input input, long writtenAt, byte[] json) {
        public Document read() {
            return Document.read(input, json);
        }
    }

    /**
     * Stores the document or applies the tombstone. Returns false, and changes nothing, if the record is out of date.
     */
    public boolean accept(Document document, Inbound record) {
        if (isOutOfDate(document, record)) {
            return false;
        }
        byte[] key = key(document.network(), document.input(), document.scope());
        if (record.value() == null && !document.deletesNetwork()) {
            store.delete(key);
        } else {
            store.put(
                    key,
                    record.origin().pack(Packer.value(ValueFormat.DOCUMENT)).blob(record.value()));
        }
        return true;
    }

    /** Whether a later record with its key, or the deletion of its network, has been applied already. */
    public boolean isOutOfDate(Document document, Inbound record) {
        Unpacker applied =
                store.entries().get(key(document.network(), document.input(), document.scope()), ValueFormat.DOCUMENT);
        return (applied != null && record.origin().precedes(Origin.unpack(applied)))
                || deletedSince(document.network(), record.origin());
    }

    /** Notes that a record on this partition of its topic has been read, whatever became of it. */
    public void noteRead(Inbound record) {
        store.put(
                progress(record.input()),
                Packer.value(ValueFormat.DOCUMENT_OFFSET).count(record.origin().offset()));
    }

    /** The offset that was last noted for a topic, or -1. */
    public static long lastRead(Entries entries, Input input) {
        Unpacker stored = entries.get(progress(input), ValueFormat.DOCUMENT_OFFSET);
        return stored == null ? -1 : stored.count();
    }

    /** Stores a document that this task publishes itself, or deletes it if {@code json} is null. */
    public void put(String network, Input input, Scope scope, byte @Nullable [] json, long now) {
        byte[] key = key(network, input, scope);
        if (json == null) {
            store.delete(key);
        } else {
            store.put(
                    key,
                    new Origin(0, 0, now)
                            .pack(Packer.value(ValueFormat.DOCUMENT))
                            .blob(json));
        }
    }

    /** Whether the network was deleted after a record was written. */
    public boolean deletedSince(String network, Origin record) {
        return deletedAt(network) > record.writtenAt();
    }

    /** When the network was deleted; -1 if it exists, or never did. */
    public long deletedAt(String network) {
        Unpacker stored = store.entries().get(key(network, Input.NETWORK, Scope.NETWORK), ValueFormat.DOCUMENT);
        if (stored == null) {
            return -1;
        }
        long writtenAt = Origin.unpack(stored).writtenAt();
        return stored.blob() == null ? writtenAt : -1;
    }

    /** The network's JSON; null if there is no such network. */
    public byte @Nullable [] network(String network) {
        Unpacker stored = store.entries().get(key(network, Input.NETWORK, Scope.NETWORK), ValueFormat.DOCUMENT);
        return stored == null ? null : afterOrigin(stored);
    }

    /** Drops a network's controls or overrides that were written up to a time, and returns their keys on the topic. */
    public List<String> drop(String network, Input input, long until) {
        List<String> dropped = new ArrayList<>();
        byte[] prefix = prefix(network).tag(input.code()).bytes();
        store.entries().forEach(prefix, ValueFormat.DOCUMENT, (key, value) -> {
            if (Origin.unpack(value).writtenAt() <= until) {
                dropped.add(key.name());
            }
        });
        dropped.forEach(key -> store.delete(Packer.key(prefix).name(key).bytes()));
        return dropped;
    }

    /** Drops one scope's overrides, if they were written up to a time. */
    public void dropOverrides(String network, Scope scope, long until) {
        byte[] key = key(network, Input.OVERRIDES, scope);
        Unpacker stored = store.entries().get(key, ValueFormat.DOCUMENT);
        if (stored != null && Origin.unpack(stored).writtenAt() <= until) {
            store.delete(key);
        }
    }

    /** When a scope's overrides were written; empty if it has none. */
    public static Optional<Instant> overriddenAt(Entries entries, String network, Scope scope) {
        return Optional.ofNullable(entries.get(key(network, Input.OVERRIDES, scope), ValueFormat.DOCUMENT))
                .map(stored -> Instant.ofEpochMilli(Origin.unpack(stored).writtenAt()));
    }

    /** All that is kept for a network, in the order in which it was written. */
    public static List<Stored> load(Entries entries, String network) {
        List<Map.Entry<Origin, Stored>> documents = new ArrayList<>();
        entries.forEach(prefix(network).bytes(), ValueFormat.DOCUMENT, (key, value) -> {
            Origin origin = Origin.unpack(value);
            byte[] json = value.blob();
            if (json != null) {
                documents.add(Map.entry(origin, new Stored(Input.ofCode(key.tag()), origin.writtenAt(), json)));
            }
        });
        documents.sort(Map.Entry.comparingByKey(
                Comparator.comparingLong(Origin::writtenAt).thenComparingLong(Origin::offset)));
        return documents.stream().map(Map.Entry::getValue).toList();
    }

    /** Whether an entry of a changelog is a document. */
    public static boolean isKey(byte[] key) {
        return key[0] == ALL[0];
    }

    /**
     * Rebuilds the record that a document's changelog entry came from, with the key that it should have on its topic.
     */
    public static Inbound asWritten(byte[] key, byte[] value) {
        Unpacker name = Unpacker.key(key, ALL);
        name.name();
        Input input = Input.ofCode(name.tag());
        Unpacker stored = Unpacker.value(ValueFormat.DOCUMENT, value);
        return new Inbound(
                input, Origin.unpack(stored), name.name().getBytes(UTF_8), stored.blob(), Inbound.noHeaders());
    }

    private static byte @Nullable [] afterOrigin(Unpacker stored) {
        Origin.unpack(stored);
        return stored.blob();
    }

    private static byte[] key(String network, Input input, Scope scope) {
        return prefix(network).tag(input.code()).name(scope.key(network)).bytes();
    }

    private static byte[] progress(Input input) {
        return Packer.key('P').tag(input.code()).bytes();
    }

    private static Packer prefix(String network) {
        return Packer.key(ALL).name(network);
    }
}
