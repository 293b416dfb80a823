package io.bookgate.controller.gate.state;

import io.bookgate.controller.store.Entries;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.schemas.Network;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a network without parsing it.
 *
 * @param ledger the number that prefixes the keys of its bookings and counters. A network that is deleted and made
 *     again gets a new one, so that the old entries can be deleted in the background
 * @param convertedAt when its ledger was rewritten from another form; 0 if it never was, and -1 if the stored header
 *     does not say
 */
public record NetworkHeader(long ledger, boolean closesByClock, long convertedAt) {
    private static final byte[] ALL = Packer.key('N').bytes();
    private static final byte[] LAST_LEDGER = Packer.key('G').bytes();

    public boolean isFormer() {
        return convertedAt < 0;
    }

    public static @Nullable NetworkHeader read(Entries entries, String network) {
        Unpacker value = entries.get(key(network), ValueFormat.CONVERTED_HEAD);
        return value == null ? null : unpack(value);
    }

    public static Map<String, NetworkHeader> readAll(Entries entries) {
        Map<String, NetworkHeader> headers = new TreeMap<>();
        entries.forEach(ALL, ValueFormat.CONVERTED_HEAD, (key, value) -> headers.put(key.name(), unpack(value)));
        return headers;
    }

    /** Records a new or changed network. */
    static void write(PartitionStore store, Network network) {
        NetworkHeader known = read(store.entries(), network.id());
        long ledger = known == null ? nextLedger(store) : known.ledger;
        new NetworkHeader(ledger, network.closeAfter() != null, known == null ? 0 : Math.max(0, known.convertedAt))
                .put(store, network.id());
    }

    /** Gives a network an empty ledger, for its converted entries. */
    static void renew(PartitionStore store, Network network, long now) {
        new NetworkHeader(nextLedger(store), network.closeAfter() != null, now).put(store, network.id());
    }

    private void put(PartitionStore store, String network) {
        Packer value = Packer.value(convertedAt > 0 ? ValueFormat.CONVERTED_HEAD : ValueFormat.NETWORK_HEAD);
        store.put(key(network), value.count(ledger).flag(closesByClock).count(convertedAt));
    }

    static void delete(PartitionStore store, String network) {
        store.delete(key(network));
    }

    private static long nextLedger(PartitionStore store) {
        Unpacker last = store.entries().get(LAST_LEDGER, ValueFormat.LEDGER_NUMBER);
        long next = last == null ? 1 : last.count() + 1;
        store.put(LAST_LEDGER, Packer.value(ValueFormat.LEDGER_NUMBER).count(next));
        return next;
    }

    static NetworkHeader unpack(Unpacker value) {
        return new NetworkHeader(value.count(), value.flag(), value.hasMore() ? value.count() : -1);
    }

    static byte[] key(String network) {
        return Packer.key(ALL).name(network).bytes();
    }
}
