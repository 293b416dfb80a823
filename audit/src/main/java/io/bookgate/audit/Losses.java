package io.bookgate.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What Kafka is known to have lost, and how many missing records each truncation can still account for. */
final class Losses {
    private final Map<Place, Noticed> noticed = new LinkedHashMap<>();
    private final Map<TopicPartition, List<Noticed>> truncations = new HashMap<>();
    private final Map<TopicPartition, Long> excused = new HashMap<>();

    private record Place(TopicPartition partition, long offset, boolean truncated) {}

    /** All notices of a loss at one place, since one loss may be noticed more than once. */
    private static final class Noticed {
        final Place place;
        /** By writer, the largest number of lost records that it has reported. */
        final Map<String, Long> written = new HashMap<>();

        /** The largest number of lost records that a reader has reported. */
        long read;

        long lastNoticedAt;

        Noticed(Place place) {
            this.place = place;
        }

        long records() {
            return Math.max(
                    read, written.values().stream().mapToLong(Long::longValue).sum());
        }
    }

    static boolean isNotice(ConsumerRecord<?, ?> letter) {
        return OwnHeader.LOSS.text(letter) != null;
    }

    /** Notes a loss notice, and returns whether it could be read. */
    boolean note(ConsumerRecord<?, ?> notice) {
        String topic = OwnHeader.TOPIC.text(notice);
        int partition = (int) OwnHeader.PARTITION.number(notice);
        long offset = OwnHeader.OFFSET.number(notice);
        long records = OwnHeader.LOST.number(notice);
        String kind = OwnHeader.LOSS.text(notice);
        boolean truncated = "truncated".equals(kind);
        if (topic == null || partition < 0 || offset < 0 || records < 0 || !(truncated || "deleted".equals(kind))) {
            return false;
        }
        add(
                new LossNotice(topic, partition, offset, records, truncated),
                notice.timestamp(),
                OwnHeader.WRITER.text(notice));
        return true;
    }

    void add(LossNotice loss, long noticedAt, @Nullable String writer) {
        Place place = new Place(new TopicPartition(loss.topic(), loss.partition()), loss.offset(), loss.truncated());
        Noticed known = noticed.get(place);
        if (known == null) {
            known = new Noticed(place);
            noticed.put(place, known);
            if (loss.truncated()) {
                truncations
                        .computeIfAbsent(place.partition(), key -> new ArrayList<>())
                        .add(known);
            }
        }
        if (writer == null) {
            known.read = Math.max(known.read, loss.records());
        } else {
            known.written.merge(writer, loss.records(), Math::max);
        }
        known.lastNoticedAt = Math.max(known.lastNoticedAt, noticedAt);
    }

    List<LossNotice> all() {
        return noticed.values().stream().map(Losses::loss).toList();
    }

    private static LossNotice loss(Noticed known) {
        Place place = known.place;
        return new LossNotice(
                place.partition().topic(),
                place.partition().partition(),
                place.offset(),
                known.records(),
                place.truncated());
    }

    private List<Noticed> noticed(TopicPartition partition) {
        return truncations.getOrDefault(partition, List.of());
    }

    List<LossNotice> truncations(TopicPartition partition) {
        return noticed(partition).stream().map(Losses::loss).toList();
    }

    /** The partitions of a topic that were truncated. */
    List<TopicPartition> truncated(String topic) {
        return truncations.keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .toList();
    }

    /** How many truncations lie before the record at an offset. */
    long truncationsBefore(TopicPartition partition, long offset) {
        return noticed(partition).stream()
                .filter(loss -> loss.place.offset() <= offset)
                .count();
    }

    /**
     * Whether a truncation was noticed at or after a time. A truncation cannot explain anything that happened after it
     * was noticed.
     */
    boolean truncatedSince(TopicPartition partition, long time) {
        return noticed(partition).stream().anyMatch(loss -> loss.lastNoticedAt >= time);
    }

    /** How many more missing records the partition's truncations can account for. */
    long allowance(TopicPartition partition) {
        long records = noticed(partition).stream().mapToLong(Noticed::records).sum();
        return records - excused.getOrDefault(partition, 0L);
    }

    /** Attributes one missing record to the partition's truncations, and returns whether they could account for it. */
    boolean excuse(TopicPartition partition) {
        boolean allowed = allowance(partition) > 0;
        if (allowed) {
            excused.merge(partition, 1L, Long::sum);
        }
        return allowed;
    }
}
