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
 * @param ledger starts the keys of its bookings and counters. A network that is deleted and made again gets a new one,
 *     so that the old entries can be swept away at leisure
 */
public record NetworkHeader(long ledger, boolean closesByClock) {
    private static final byte[] ALL = Packer.key('N').bytes();
    private static final byte[] LAST_LEDGER = Packer.key('G').bytes();

    static @Nullable NetworkHeader read(Entries entries, String network) {
        Unpacker value = entries.get(key(network), ValueFormat.NETWORK_HEAD);
        return value == null ? null : unpack(value);
    }

    public static Map<String, NetworkHeader> readAll(Entries entries) {
        Map<String, NetworkHeader> headers = new TreeMap<>();
        entries.forEach(ALL, ValueFormat.NETWORK_HEAD, (key, value) -> headers.put(key.name(), unpack(value)));
        return headers;
    }

    /** Records a new or changed network. */
    static void write(PartitionStore store, Network network) {
        NetworkHeader known = read(store.entries(), network.id());
        long ledger = known == null ? nextLedger(store) : known.ledger;
        store.put(
                key(network.id()),
                Packer.value(ValueFormat.NETWORK_HEAD).count(ledger).flag(network.closeAfter() != null));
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

    private static NetworkHeader unpack(Unpacker value) {
        return new NetworkHeader(value.count(), value.flag());
    }

    static byte[] key(String network) {
        return Packer.key(ALL).name(network).bytes();
    }
}
