package io.bookgate.controller.gate.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.store.Packer;
import io.bookgate.controller.store.Unpacker;
import io.bookgate.controller.store.ValueFormat;
import io.bookgate.inventory.ledger.Booking;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;

/** An entry of a network's books, under the period and the id by which the gate knows it. */
public record StoredBooking(String period, String id, Booking booking) {
    /** All that the gate has committed for a network, read from its changelog, so from any machine. */
    public static List<StoredBooking> readAll(Clients clients, String changelog, String network) {
        try (TopicReader reader = clients.reader(clients.patience())) {
            int partitions = reader.partitions(changelog).size();
            if (partitions == 0) {
                return List.of();
            }
            TopicPartition own =
                    new TopicPartition(changelog, Clients.partitionOf(network.getBytes(UTF_8), partitions));
            Map<TopicPartition, Long> end = reader.ends(List.of(own));
            // Compaction can leave a network's header after its bookings, so finding it takes a pass of its own.
            byte[] headerKey = NetworkHeader.key(network);
            byte[] header =
                    latest(reader, end, key -> Arrays.equals(key, headerKey)).get(Bytes.wrap(headerKey));
            if (header == null) {
                return List.of();
            }
            long ledger = Unpacker.value(ValueFormat.NETWORK_HEAD, header).count();
            byte[] periods = Packer.key(LedgerKeys.all(ledger)).tag('p').bytes();
            return latest(reader, end, key -> isBooking(key, periods)).entrySet().stream()
                    .map(entry -> unpack(Unpacker.key(entry.getKey().get(), periods), entry.getValue()))
                    .toList();
        }
    }

    private static Map<Bytes, byte[]> latest(
            TopicReader reader, Map<TopicPartition, Long> end, Predicate<byte[]> wanted) {
        Map<Bytes, byte[]> entries = new TreeMap<>();
        reader.read(Map.of(), end, record -> {
            if (wanted.test(record.key())) {
                entries.compute(Bytes.wrap(record.key()), (key, earlier) -> record.value());
            }
        });
        return entries;
    }

    private static boolean isBooking(byte[] key, byte[] periods) {
        if (Arrays.mismatch(key, periods) != periods.length) {
            return false;
        }
        Unpacker rest = Unpacker.key(key, periods);
        rest.name();
        return rest.hasMore() && rest.tag() == 'b';
    }

    private static StoredBooking unpack(Unpacker key, byte[] value) {
        String period = key.name();
        key.tag();
        return new StoredBooking(
                period, key.name(), AnswerFormat.booking(period, Unpacker.value(ValueFormat.BOOKING, value)));
    }
}
