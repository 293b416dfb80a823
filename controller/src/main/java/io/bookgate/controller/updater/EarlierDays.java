package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.HistorySample;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The ids of the {@link HistorySample} of each day before a network's latest periods. */
final class EarlierDays {
    private final PartitionStore store;

    EarlierDays(PartitionStore store) {
        this.store = store;
    }

    /**
     * Offers the sample a period that is no longer among the latest. Returns the periods to drop, which may include
     * this one.
     */
    List<String> add(String network, String period) {
        LocalDate day = HistorySample.day(period);
        if (day == null) {
            return List.of(period);
        }
        byte[] key = Packer.key(prefix(network)).name(day.toString()).bytes();
        Unpacker stored = store.entries().get(key, ValueFormat.HISTORY_DAY);
        List<String> dropped = stored == null ? new ArrayList<>() : ids(stored);
        dropped.add(period);
        List<String> kept = HistorySample.ofDay(dropped);
        dropped.removeAll(kept);
        Packer value = Packer.value(ValueFormat.HISTORY_DAY).count(kept.size());
        kept.forEach(value::text);
        store.put(key, value);
        if (stored == null) {
            dropped.addAll(keepLatest(network, HistorySample.DAYS));
        }
        return dropped;
    }

    /** Keeps only the latest {@code days} days, and returns the periods of the days that it dropped. */
    List<String> keepLatest(String network, int days) {
        List<byte[]> keys = new ArrayList<>();
        store.entries().scan(prefix(network), prefix(network), (key, value) -> keys.add(key));
        List<String> dropped = new ArrayList<>();
        for (byte[] key : keys.subList(0, Math.max(0, keys.size() - days))) {
            dropped.addAll(ids(requireNonNull(store.entries().get(key, ValueFormat.HISTORY_DAY))));
            store.delete(key);
        }
        return dropped;
    }

    /**
     * The sampled periods of each day, oldest day first. Within a day, they are in the sample's order of preference.
     */
    List<List<String>> read(String network) {
        List<List<String>> days = new ArrayList<>();
        store.entries().forEach(prefix(network), ValueFormat.HISTORY_DAY, (key, value) -> days.add(ids(value)));
        return days;
    }

    private static List<String> ids(Unpacker stored) {
        List<String> ids = new ArrayList<>();
        for (int left = stored.smallCount(); left > 0; left--) {
            ids.add(stored.text());
        }
        return ids;
    }

    private static byte[] prefix(String network) {
        return Packer.key('J').name(network).bytes();
    }
}
