package io.bookgate.web.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Topics;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.ReplyJson;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network's latest records on demand, from the end of its partition. This adds no work to selling, and the
 * records survive a restart. Results are cached for a few networks, so a repeated call reads only new records.
 */
public final class RecentRecords implements AutoCloseable {
    private static final int NETWORKS = 16;
    private static final int MOST_BYTES = 1 << 20;
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Clients clients;
    private final TopicLayout layout;
    private final Lock lock = new ReentrantLock(true);
    private final Map<Key, Cached> cache = new LinkedHashMap<>(NETWORKS, 0.75f, true);
    private @Nullable TopicReader reader;
    private boolean closed;

    /**
     * What to read.
     *
     * @param depth how many offsets to look back over, counting the records of all networks
     * @param most how many records to keep
     * @param digest turns a record into the JSON that is kept
     */
    public record Source(Function<Topics, String> topic, int depth, int most, Function<byte[], ObjectNode> digest) {}

    private record Key(String topic, String network) {}

    private static final class Cached {
        final Deque<byte[]> entries = new ArrayDeque<>();
        long next;
        long bytes;
    }

    public RecentRecords(Clients clients, TopicLayout layout) {
        this.clients = clients;
        this.layout = layout;
    }

    /** Oldest first, each with the time that it was written as {@code at}. */
    public List<ObjectNode> latest(Source source, String network) {
        try {
            if (!lock.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw HttpProblem.notNow("Kafka is being read for others.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpProblem.notNow("This instance is stopping.");
        }
        try {
            Key key = new Key(source.topic().apply(layout.topics()), network);
            Cached cached = cache.computeIfAbsent(key, unused -> new Cached());
            if (cache.size() > NETWORKS) {
                cache.remove(cache.keySet().iterator().next());
            }
            catchUp(source, key, cached);
            return cached.entries.stream().map(ReplyJson::parse).toList();
        } catch (KafkaException e) {
            throw HttpProblem.notNow("Kafka does not answer.");
        } finally {
            lock.unlock();
        }
    }

    private void catchUp(Source source, Key key, Cached cached) {
        if (closed) {
            throw HttpProblem.notNow("This instance is stopping.");
        }
        if (reader == null) {
            reader = clients.reader(PATIENCE);
        }
        TopicPartition partition = new TopicPartition(key.topic(), layout.partitionOf(key.network()));
        byte[] wanted = key.network().getBytes(UTF_8);
        cached.next = reader.readLatest(partition, cached.next, source.depth(), PATIENCE, batch -> {
            List<ConsumerRecord<byte[], byte[]>> own = batch.stream()
                    .filter(record -> Arrays.equals(record.key(), wanted))
                    .toList();
            for (var record : own.subList(Math.max(0, own.size() - source.most()), own.size())) {
                keep(source, cached, record);
                cached.next = record.offset() + 1; // In case Kafka fails before the read ends.
            }
        });
    }

    private static void keep(Source source, Cached cached, ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null) {
            cached.entries.clear();
            cached.bytes = 0;
            return;
        }
        try {
            String at = Instant.ofEpochMilli(record.timestamp()).toString();
            ObjectNode entry = source.digest().apply(record.value());
            cached.entries.add(ReplyJson.bytes(entry.put("at", at).without("entries")));
        } catch (InputException e) {
            return; // It is not one of Bookgate's own records.
        }
        cached.bytes += cached.entries.getLast().length;
        while (cached.entries.size() > source.most() || (cached.bytes > MOST_BYTES && cached.entries.size() > 1)) {
            cached.bytes -= cached.entries.removeFirst().length;
        }
    }

    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            if (reader != null) {
                reader.close();
            }
        } finally {
            lock.unlock();
        }
    }
}
