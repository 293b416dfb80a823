package io.bookgate.controller.updater;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.controller.kafka.AggregateBytes;
import io.bookgate.controller.kafka.Documents;
import io.bookgate.controller.migration.WeeklyAggregates;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.PartitionStore;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that each network learns from: its latest periods in the order in which they first arrived, and a
 * sample of earlier days. A period's aggregate from the gate and its external one are stored apart. Either can then be
 * corrected later, and the external one still takes precedence.
 */
final class AggregateHistory {
    /** The most JSON that one refit learns from. A very large network therefore learns from fewer periods. */
    private static final long REFIT_BYTES = 32L << 20;

    private static final char GATE = 'g';
    private static final char EXTERNAL = 'e';

    private final PartitionStore store;
    private final Documents documents;
    private final EarlierDays earlierDays;
    /** The networks whose aggregates have been found to be in the current format. */
    private final Set<String> current = new HashSet<>();
    /** The network that was last parsed. */
    private byte @Nullable [] parsed;

    private @Nullable Network parsedNetwork;

    AggregateHistory(PartitionStore store) {
        this.store = store;
        documents = new Documents(store);
        earlierDays = new EarlierDays(store);
    }

    /** An aggregate that cannot be kept. Nothing has been changed. */
    static final class TooLarge extends Exception {
        private static final long serialVersionUID = 1L;

        TooLarge() {
            super("With the period's earlier figures, the aggregate has more than " + Bounds.DOCUMENT_BYTES
                    + " bytes. Name fewer classes.");
        }
    }

    /**
     * One period as stored, not yet parsed. It has at least one aggregate, and its external aggregates are in order,
     * the latest last.
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    record Period(byte @Nullable [] gate, List<byte[]> externals) {
        Aggregate merged() {
            Aggregate merged = gate == null ? null : Records.readAggregate(gate);
            for (byte[] json : externals) {
                Aggregate external = Records.readAggregate(json);
                merged = merged == null ? external : external.over(merged);
            }
            return requireNonNull(merged);
        }

        private Period and(Period later) {
            List<byte[]> both = new ArrayList<>(externals);
            both.addAll(later.externals);
            return new Period(gate == null ? later.gate : gate, both);
        }

        private int bytes() {
            return (gate == null ? 0 : gate.length)
                    + externals.stream().mapToInt(json -> json.length).sum();
        }
    }

    /** The periods that are kept have the numbers from {@code first} up to {@code next}. */
    private record Span(long first, long next) {}

    /** Whether a network's aggregates are stored by the week and must be converted. Either all of them are, or none. */
    boolean isFormer(String network) {
        Span span = span(network);
        for (long number = span.first; number < span.next && !current.contains(network); number++) {
            Aggregate merged = period(network, id(network, number)).merged();
            if (WeeklyAggregates.includes(merged)) {
                return true;
            } else if (!merged.demand().isEmpty()) {
                break;
            }
        }
        current.add(network);
        return false;
    }

    /** Converts weekly aggregates, and returns whether there were any. Call it before an aggregate is added or read. */
    boolean convertFormer(String network) {
        if (!isFormer(network)) {
            return false;
        }
        Span span = span(network);
        List<Period> periods = Stream.concat(
                        earlierDays.read(network).stream().flatMap(List::stream),
                        LongStream.range(span.first, span.next).mapToObj(number -> id(network, number)))
                .map(id -> period(network, id))
                .toList();
        delete(network);
        for (Period period : periods) {
            if (period.gate != null) {
                addConverted(Records.readAggregate(period.gate));
            }
            // An external aggregate may give only a few figures, so it is converted after merging with the gate's.
            if (period.externals.stream().map(Records::readAggregate).anyMatch(WeeklyAggregates::includes)) {
                addConverted(period.merged());
            }
        }
        current.add(network);
        return true;
    }

    private void addConverted(Aggregate former) {
        try {
            for (Aggregate each :
                    WeeklyAggregates.includes(former) ? WeeklyAggregates.convert(former) : List.<Aggregate>of()) {
                add(each);
            }
        } catch (TooLarge e) {
            throw new IllegalStateException("A part of an aggregate is larger than the whole was.", e);
        }
    }

    /** Stores an aggregate, and returns whether it changed anything. */
    boolean add(Aggregate aggregate) throws TooLarge {
        String network = aggregate.network();
        boolean fromGate = aggregate.source() == Aggregate.Source.GATE;
        String id = spelling(network, aggregate.period(), fromGate);
        Period before = period(network, id);
        byte[] external = before.externals.isEmpty() ? null : before.externals.get(0);
        byte[] earlier = fromGate ? before.gate : external;
        if (aggregate.withdrawn() && external == null) {
            return false;
        }
        byte[] json;
        try {
            // The gate always gives all that it knows, while a correction from outside may give a single figure.
            Aggregate latest = aggregate.withdrawn()
                    ? Aggregate.of(network, aggregate.period(), Map.of())
                    : fromGate || earlier == null ? aggregate : aggregate.over(Records.readAggregate(earlier));
            json = AggregateBytes.within(Bounds.DOCUMENT_BYTES, latest);
            if (json != null && (fromGate ? external : before.gate) != null) {
                // What cannot be merged must not get in, or every later refit would fail on it.
                (fromGate ? new Period(json, before.externals) : new Period(before.gate, List.of(json))).merged();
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
                figures(network, id, fromGate ? GATE : EXTERNAL),
                Packer.value(ValueFormat.AGGREGATE).blob(json));
        if (before.bytes() == 0) {
            append(network, id);
        }
        return true;
    }

    /**
     * The id under which an aggregate is filed: the spelling in which its period was first heard of. Where the gate
     * itself counted under two spellings, it kept two sets of books, and they stay two here.
     */
    private String spelling(String network, String period, boolean fromGate) {
        if (store.entries().has(figures(network, period, GATE))
                || store.entries().has(figures(network, period, EXTERNAL))) {
            return period;
        }
        for (String other : otherSpellings(network, period)) {
            byte[] gate = fromGate ? period(network, other).gate : null;
            if (gate == null || Records.readAggregate(gate).period().equals(period)) {
                return other;
            }
        }
        return period;
    }

    /** The ids under which the same period is already stored, oldest first. */
    private List<String> otherSpellings(String network, String period) {
        ZoneId zone = zone(network);
        if (zone == null) {
            return List.of();
        }
        String identity = PeriodIds.identity(period, zone);
        byte[] all = Packer.key('H').name(network).bytes();
        Set<String> found = new HashSet<>();
        for (String prefix : PeriodIds.prefixes(period, zone)) {
            byte[] start = Packer.key(all).startOfName(prefix);
            store.entries().scan(start, start, (key, value) -> {
                found.add(Unpacker.key(key, all).name());
                return true;
            });
        }
        found.removeIf(other -> !PeriodIds.identity(other, zone).equals(identity));
        if (found.size() < 2) {
            return List.copyOf(found);
        }
        Span span = span(network);
        return LongStream.range(span.first, span.next)
                .mapToObj(number -> id(network, number))
                .filter(found::contains)
                .toList();
    }

    /** The network with this id, or null if it has not arrived yet. */
    @Nullable
    Network network(String id) {
        byte[] json = documents.network(id);
        if (json != null && !Arrays.equals(json, parsed)) {
            parsedNetwork = NetworkFile.fromRecord(json);
            parsed = json;
        }
        return json == null ? null : parsedNetwork;
    }

    private @Nullable ZoneId zone(String id) {
        Network network = network(id);
        return network == null ? null : network.timeZone();
    }

    /** Whether the gate has closed the period. */
    boolean closed(String network, String period) {
        return store.entries().has(figures(network, spelling(network, period, false), GATE));
    }

    /**
     * What a refit learns from, oldest first. Spellings of one period that were filed apart, as they are before the
     * network and its time zone have come, are joined.
     */
    List<Period> read(String network) {

        ZoneId zone = requireNonNullElse(zone(network), ZoneOffset.UTC);
        List<Period> periods = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        for (Map.Entry<String, Period> each : within(network)) {
            Period period = each.getValue();
            Integer place = places.putIfAbsent(PeriodIds.identity(each.getKey(), zone), periods.size());
            if (place == null || (period.gate != null && periods.get(place).gate != null)) {
                periods.add(period);
            } else {
                periods.set(place, periods.get(place).and(period));
            }
        }
        return periods;
    }

    /**
     * The periods that fit in {@link #REFIT_BYTES}. The latest periods may take all of it, or half if there are earlier
     * days. The earlier days share the rest, each adding one period in turn.
     */
    private List<Map.Entry<String, Period>> within(String network) {
        List<List<String>> days = earlierDays.read(network);
        Span span = span(network);
        Deque<Map.Entry<String, Period>> latest = new ArrayDeque<>();
        long bytes = 0;
        for (long number = span.next - 1;
                number >= span.first && bytes < REFIT_BYTES / (days.isEmpty() ? 1 : 2);
                number--) {
            String id = id(network, number);
            latest.addFirst(Map.entry(id, period(network, id)));
            bytes += latest.getFirst().getValue().bytes();
        }
        for (int turn = 0; turn < HistorySample.PER_DAY; turn++) {
            for (int d = days.size() - 1; d >= 0 && bytes < REFIT_BYTES; d--) {
                if (turn < days.get(d).size()) {
                    latest.addFirst(Map.entry(
                            days.get(d).get(turn), period(network, days.get(d).get(turn))));
                    bytes += latest.getFirst().getValue().bytes();
                }
            }
        }
        return List.copyOf(latest);
    }

    void delete(String network) {
        Span span = span(network);
        for (long number = span.first; number < span.next; number++) {
            forget(network, unlist(network, number));
        }
        earlierDays.keepLatest(network, 0).forEach(period -> forget(network, period));
        store.delete(spanKey(network));
    }

    private void append(String network, String period) {
        Span span = span(network);
        long first = span.first;
        long next = span.next;
        if (next - first >= Bounds.HISTORY_PERIODS) {
            // Old periods that are loaded late must not push out newer ones, so the newer ones move to the back of the
            // list.
            long oldest = firstNotAfter(network, span, period);
            if (oldest == span.next) {
                retire(network, period);
                return;
            }
            while (first < oldest) {
                list(network, next++, unlist(network, first++));
            }
            retire(network, unlist(network, first++));
        }
        list(network, next++, period);
        store.put(
                spanKey(network),
                Packer.value(ValueFormat.HISTORY_SPAN).count(first).count(next));
    }

    /** The number of the first listed period that is not of a later day than this one; the span's end if all are. */
    private long firstNotAfter(String network, Span span, String period) {
        PeriodDate date = PeriodDate.of(period, ZoneOffset.UTC);
        return LongStream.range(span.first, span.next)
                .filter(number -> {
                    PeriodDate listed = date == null ? null : PeriodDate.of(id(network, number), ZoneOffset.UTC);
                    return date == null || listed == null || !listed.date().isAfter(date.date());
                })
                .findFirst()
                .orElse(span.next);
    }

    private void retire(String network, String period) {
        earlierDays.add(network, period).forEach(dropped -> forget(network, dropped));
    }

    private void list(String network, long number, String period) {
        store.put(
                numbered(network, number),
                Packer.value(ValueFormat.HISTORY_PERIOD).text(period));
    }

    private String unlist(String network, long number) {
        String period = id(network, number);
        store.delete(numbered(network, number));
        return period;
    }

    private void forget(String network, String period) {
        store.delete(figures(network, period, GATE));
        store.delete(figures(network, period, EXTERNAL));
    }

    private Period period(String network, String period) {
        Unpacker gate = store.entries().get(figures(network, period, GATE), ValueFormat.AGGREGATE);
        Unpacker external = store.entries().get(figures(network, period, EXTERNAL), ValueFormat.AGGREGATE);
        return new Period(
                gate == null ? null : gate.blob(),
                external == null ? List.of() : List.of(requireNonNull(external.blob())));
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

    /** The period whose external figures an entry of the changelog holds; null for any other entry. */
    static @Nullable String periodOfExternal(String network, byte[] key) {
        byte[] all = Packer.key('H').name(network).bytes();
        return Arrays.mismatch(key, all) == all.length && key[key.length - 1] == EXTERNAL
                ? Unpacker.key(key, all).name()
                : null;
    }

    private static byte[] figures(String network, String period, char source) {
        return Packer.key('H').name(network).name(period).tag(source).bytes();
    }
}
