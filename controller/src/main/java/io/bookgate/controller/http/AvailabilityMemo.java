package io.bookgate.controller.http;

import io.bookgate.controller.gate.GateReader;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Keeps a period's availability as JSON while its committed counters and terms are the very same objects. Bid prices
 * also change with time, so everything is forgotten each second.
 */
final class AvailabilityMemo {
    private static final int MOST_BYTES = 4 << 20;

    private volatile Second current = new Second(0);

    private record Key(String network, String period) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    private record Entry(GateReader.Sale sale, byte[] json) {}

    private static final class Second {
        final long number;
        final Map<Key, Entry> entries = new ConcurrentHashMap<>();
        final AtomicLong bytes = new AtomicLong();

        Second(long number) {
            this.number = number;
        }
    }

    @SuppressWarnings("ReferenceEquality") // The gate hands out the same objects until a commit changes them.
    byte[] get(GateReader.Sale sale, Instant now, Supplier<byte[]> compute) {
        Second second = current;
        if (second.number != now.getEpochSecond()) {
            second = new Second(now.getEpochSecond());
            current = second;
        }
        Key key = new Key(sale.shelf().network().id(), sale.period().period());
        Entry known = second.entries.get(key);
        if (known != null && known.sale.shelf() == sale.shelf() && known.sale.period() == sale.period()) {
            return known.json;
        }
        byte[] json = compute.get();
        if (second.bytes.addAndGet(json.length) <= MOST_BYTES) {
            second.entries.put(key, new Entry(sale, json));
        }
        return json;
    }
}
