package io.bookgate.controller.gate.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.analysis.books.FinalFigures;
import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.migration.MissingFares;
import io.bookgate.controller.migration.WeeklyPeriods;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.PeriodStatus;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** What the gate has committed for a network, read from its changelog, so from any machine. */
public record StoredBooks(List<Period> periods, List<StoredBooking> bookings, List<Request.Past> pasts) {

    public static final StoredBooks NONE = new StoredBooks(List.of(), List.of(), List.of());

    /** {@code figures} are null until the period is freed, and if it was freed without them. */
    public record Period(
            String id, PeriodStatus status, @Nullable FinalFigures figures) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
    private record Written(byte[] value, long at) {}

    public static StoredBooks read(Clients clients, String changelog, Network network) {
        Map<Bytes, Written> entries = entries(clients, changelog, network.id(), true);
        Rulebook rules = Rulebook.of(new NetworkModel(network), List.of());
        List<StoredBooking> bookings = bookings(entries, new MissingFares(() -> rules));
        bookings.forEach(each -> WeeklyPeriods.refuse(network.id(), each.booking()));
        return new StoredBooks(periods(entries), bookings, pasts(entries));
    }

    /** Reads only the periods, so it needs no memory for the bookings. */
    public static List<Period> readPeriods(Clients clients, String changelog, String network) {
        return periods(entries(clients, changelog, network, false));
    }

    /** The statuses of the network's ledger and, if asked, its bookings, load marks and reported past. */
    private static Map<Bytes, Written> entries(
            Clients clients, String changelog, String network, boolean withBookings) {
        try (TopicReader reader = clients.reader(clients.patience())) {
            int partitions = reader.partitions(changelog).size();
            if (partitions == 0) {
                return Map.of();
            }
            TopicPartition own =
                    new TopicPartition(changelog, Clients.partitionOf(network.getBytes(UTF_8), partitions));
            Map<TopicPartition, Long> end = reader.ends(List.of(own));
            // Compaction can leave a network's header after its bookings, so finding it takes a pass of its own.
            byte[] headerKey = NetworkHeader.key(network);
            Written header =
                    latest(reader, end, key -> Arrays.equals(key, headerKey)).get(Bytes.wrap(headerKey));
            if (header == null) {
                return Map.of();
            }
            long ledger = NetworkHeader.unpack(Unpacker.value(ValueFormat.CONVERTED_HEAD, header.value()))
                    .ledger();
            byte[] statuses = LedgerKeys.statuses(ledger).bytes();
            byte[] periods = Packer.key(LedgerKeys.all(ledger)).tag('p').bytes();
            byte[] pasts = LedgerKeys.pasts(ledger).bytes();
            return latest(
                    reader,
                    end,
                    key -> startsWith(key, statuses)
                            || (withBookings && (isAboutBooking(key, periods) || startsWith(key, pasts))));
        }
    }

    private static Map<Bytes, Written> latest(
            TopicReader reader, Map<TopicPartition, Long> end, Predicate<byte[]> wanted) {
        Map<Bytes, Written> entries = new TreeMap<>();
        reader.read(Map.of(), end, record -> {
            if (wanted.test(record.key())) {
                entries.compute(
                        Bytes.wrap(record.key()),
                        (key, earlier) ->
                                record.value() == null ? null : new Written(record.value(), record.timestamp()));
            }
        });
        return entries;
    }

    private static boolean startsWith(byte[] key, byte[] prefix) {
        return Arrays.mismatch(key, prefix) == prefix.length;
    }

    private static boolean isAboutBooking(byte[] key, byte[] periods) {
        if (!startsWith(key, periods)) {
            return false;
        }
        Unpacker rest = Unpacker.key(key, periods);
        rest.name();
        int kind = rest.hasMore() ? rest.tag() : 0;
        return kind == 'b' || kind == LoadMark.TAG;
    }

    private static List<Period> periods(Map<Bytes, Written> entries) {
        List<Period> periods = new ArrayList<>();
        entries.forEach((key, written) -> {
            Unpacker rest = LedgerKeys.afterLedger(key.get());
            if (rest.tag() == LedgerKeys.STATUS) {
                Unpacker marker = Unpacker.value(ValueFormat.PERIOD_STATUS, written.value());
                PeriodStatus status = CounterFormat.status(marker);
                periods.add(new Period(
                        rest.name(), status, StoredNotes.ofFreed(marker).figures()));
            }
        });
        return periods;
    }

    private static List<Request.Past> pasts(Map<Bytes, Written> entries) {
        return entries.entrySet().stream()
                .filter(entry -> LedgerKeys.afterLedger(entry.getKey().get()).tag() == LedgerKeys.PAST)
                .map(entry -> StoredPast.unpack(Unpacker.value(
                                ValueFormat.PAST, entry.getValue().value()))
                        .report())
                .toList();
    }

    private static List<StoredBooking> bookings(Map<Bytes, Written> entries, MissingFares fares) {
        Map<LoadMark, Long> marks = new HashMap<>();
        List<Map.Entry<LoadMark, Written>> stored = new ArrayList<>();
        entries.forEach((key, written) -> {
            Unpacker rest = LedgerKeys.afterLedger(key.get());
            int kind = rest.tag();
            if (kind != LedgerKeys.STATUS && kind != LedgerKeys.PAST) {
                String period = rest.name();
                if (rest.tag() == LoadMark.TAG) {
                    marks.merge(LoadMark.read(period, rest), rest.sortable(), Math::max);
                } else {
                    stored.add(Map.entry(LoadMark.of(period, rest.name(), written.value()), written));
                }
            }
        });
        return stored.stream()
                .map(entry -> booking(entry.getKey(), entry.getValue(), marks.get(entry.getKey()), fares))
                .toList();
    }

    private static StoredBooking booking(LoadMark entry, Written written, @Nullable Long loadedAt, MissingFares fares) {
        return new StoredBooking(
                entry.period(),
                entry.id(),
                fares.convert(
                        AnswerFormat.booking(entry.period(), Unpacker.value(ValueFormat.BOOKING, written.value()))),
                Instant.ofEpochMilli(loadedAt == null ? written.at() : loadedAt),
                loadedAt != null);
    }
}
