package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;

import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.controller.stream.AggregateBytes;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.json.Records;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each network's latest periods, in the order in which they were first heard of. The gate's aggregate and the external
 * one are kept apart, so that either may be corrected later and the external still wins.
 */
final class History {
    /** Of a very large network, only as many of the latest periods are learned from as fit in this much JSON. */
    private static final long REFIT_BYTES = 32L << 20;

    private static final char GATE = 'g';
    private static final char EXTERNAL = 'e';

    private final PartitionStore store;

    History(PartitionStore store) {
        this.store = store;
    }

    /** An aggregate that cannot be kept. Nothing has been changed. */
    static final class TooLarge extends Exception {
        private static final long serialVersionUID = 1L;

        TooLarge() {
            super("With the period's earlier figures, the aggregate has more than " + Bounds.DOCUMENT_BYTES
                    + " bytes. Name fewer classes.");
        }
    }

    /** One period as stored, not yet parsed. At least one of the two is there. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    record Period(byte @Nullable [] gate, byte @Nullable [] external) {
        Aggregate merged() {
            if (gate == null || external == null) {
                return Records.readAggregate(requireNonNull(gate == null ? external : gate));
            }
            return Records.readAggregate(external).over(Records.readAggregate(gate));
        }

        private int bytes() {
            return (gate == null ? 0 : gate.length) + (external == null ? 0 : external.length);
        }
    }

    /** The periods that are kept have the numbers from {@code first} up to {@code next}. */
    private record Span(long first, long next) {}

    /** Returns whether the aggregate says anything new. */
    boolean add(Aggregate aggregate) throws TooLarge {
        String network = aggregate.network();
        Period before = period(network, aggregate.period());
        boolean fromGate = aggregate.source() == Aggregate.Source.GATE;
        byte[] earlier = fromGate ? before.gate : before.external;
        byte[] json;
        try {
            // The gate always gives all that it knows, while a correction from outside may give a single figure.
            Aggregate latest = fromGate || earlier == null ? aggregate : aggregate.over(Records.readAggregate(earlier));
            json = AggregateBytes.within(Bounds.DOCUMENT_BYTES, latest);
            if (json != null && (fromGate ? before.external : before.gate) != null) {
                // What cannot be merged must not get in, or every later refit would fail on it.
                (fromGate ? new Period(json, before.external) : new Period(before.gate, json)).merged();
            }
        } catch (InputException e) {
            throw new TooLarge();
        }
        if (json == null) {
            throw new TooLarge();
        }
        if (Arrays.equals(json, earlier)) {
            return false;
        }
        store.put(
                figures(network, aggregate.period(), fromGate ? GATE : EXTERNAL),
                Packer.value(ValueFormat.AGGREGATE).blob(json));
        if (before.bytes() == 0) {
            append(network, aggregate.period());
        }
        return true;
    }

    /** Whether the gate has closed the period. */
    boolean closed(String network, String period) {
        return store.entries().has(figures(network, period, GATE));
    }

    /** What a refit learns from, oldest first. */
    List<Period> read(String network) {
        Span span = span(network);
        Deque<Period> periods = new ArrayDeque<>();
        long bytes = 0;
        for (long number = span.next - 1; number >= span.first && bytes < REFIT_BYTES; number--) {
            periods.addFirst(period(network, id(network, number)));
            bytes += periods.getFirst().bytes();
        }
        return List.copyOf(periods);
    }

    void delete(String network) {
        Span span = span(network);
        for (long number = span.first; number < span.next; number++) {
            remove(network, number);
        }
        store.delete(spanKey(network));
    }

    private void append(String network, String period) {
        Span span = span(network);
        store.put(
                numbered(network, span.next),
                Packer.value(ValueFormat.HISTORY_PERIOD).text(period));
        long first = span.first;
        while (span.next + 1 - first > Bounds.HISTORY_PERIODS) {
            remove(network, first++);
        }
        store.put(
                spanKey(network),
                Packer.value(ValueFormat.HISTORY_SPAN).count(first).count(span.next + 1));
    }

    private void remove(String network, long number) {
        String period = id(network, number);
        store.delete(figures(network, period, GATE));
        store.delete(figures(network, period, EXTERNAL));
        store.delete(numbered(network, number));
    }

    private Period period(String network, String period) {
        Unpacker gate = store.entries().get(figures(network, period, GATE), ValueFormat.AGGREGATE);
        Unpacker external = store.entries().get(figures(network, period, EXTERNAL), ValueFormat.AGGREGATE);
        return new Period(gate == null ? null : gate.blob(), external == null ? null : external.blob());
    }

    private String id(String network, long number) {
        return requireNonNull(store.entries().get(numbered(network, number), ValueFormat.HISTORY_PERIOD))
                .text();
    }

    private Span span(String network) {
        Unpacker stored = store.entries().get(spanKey(network), ValueFormat.HISTORY_SPAN);
        return stored == null ? new Span(0, 0) : new Span(stored.count(), stored.count());
    }

    private static byte[] spanKey(String network) {
        return Packer.key('S').name(network).bytes();
    }

    private static byte[] numbered(String network, long number) {
        return Packer.key('I').name(network).sortable(number).bytes();
    }

    private static byte[] figures(String network, String period, char source) {
        return Packer.key('H').name(network).name(period).tag(source).bytes();
    }
}
