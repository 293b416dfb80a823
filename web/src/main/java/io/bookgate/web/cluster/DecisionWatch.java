package io.bookgate.web.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.web.server.HttpProblem;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the committed decisions that callers are waiting for. A request carries a ticket as a Kafka header, and the
 * gate copies it to the decision. So two requests with the same id each get their own decision, and the request's body
 * is left unchanged. A partition is read only while it has had a recent caller, so this costs nothing for a gate that
 * is fed through Kafka alone.
 */
final class DecisionWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DecisionWatch.class);
    private static final String HEADER = "bookgate.ticket";
    private static final long LINGER = Duration.ofMinutes(1).toNanos();
    private static final Duration POLL = Duration.ofMillis(20);

    private final Clients clients;
    private final String topic;
    private final String ticketPrefix = UUID.randomUUID() + "/";
    private final AtomicLong tickets = new AtomicLong();
    private final Map<String, CompletableFuture<byte[]>> waiting = new ConcurrentHashMap<>();
    private final Map<TopicPartition, WatchedPartition> watched = new HashMap<>();
    private @Nullable Thread thread;
    private volatile boolean closed;

    /** A caller's claim on one decision. To stop waiting, complete the future. */
    record Ticket(String id, CompletableFuture<byte[]> decision) {
        void addTo(Headers headers) {
            headers.add(HEADER, id.getBytes(UTF_8));
        }
    }

    private static final class WatchedPartition {
        final CountDownLatch positioned = new CountDownLatch(1);
        long usedAt;
    }

    DecisionWatch(Clients clients, String topic) {
        this.clients = clients;
        this.topic = topic;
    }

    /** Issues a ticket. It returns once the reader is in position, so no later decision on the partition is missed. */
    Ticket expect(int partition) {
        try {
            if (!watch(partition).positioned.await(Outbox.PATIENCE.toMillis() / 2, TimeUnit.MILLISECONDS)) {
                throw HttpProblem.notNow("Kafka does not answer.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpProblem.notNow("This instance is stopping.");
        }
        String ticket = ticketPrefix + tickets.incrementAndGet();
        CompletableFuture<byte[]> decision = new CompletableFuture<>();
        waiting.put(ticket, decision);
        var unused = decision.whenComplete((value, failure) -> waiting.remove(ticket));
        return new Ticket(ticket, decision);
    }

    private synchronized WatchedPartition watch(int partition) {
        WatchedPartition state =
                watched.computeIfAbsent(new TopicPartition(topic, partition), key -> new WatchedPartition());
        state.usedAt = System.nanoTime();
        if (thread == null && !closed) {
            thread = new Thread(this::read, "bookgate-decision-watch");
            thread.setDaemon(true);
            thread.start();
        }
        return state;
    }

    /** The partitions to read. When there is none the thread ends, and the next caller starts another. */
    private synchronized Map<TopicPartition, WatchedPartition> partitionsInUse() {
        long now = System.nanoTime();
        watched.values().removeIf(state -> closed || now - state.usedAt > LINGER);
        if (watched.isEmpty()) {
            thread = null;
        }
        return Map.copyOf(watched);
    }

    private void read() {
        TopicReader reader = null;
        try {
            for (Map<TopicPartition, WatchedPartition> inUse = partitionsInUse();
                    !inUse.isEmpty();
                    inUse = partitionsInUse()) {
                try {
                    reader = reader == null ? clients.reader(clients.patience()) : reader;
                    position(reader, inUse);
                    reader.poll(POLL).forEach(this::deliver);
                } catch (RuntimeException e) {
                    LOG.warn("{} cannot be read, so bookings over HTTP get no answer", topic, e);
                    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
                }
            }
        } finally {
            if (reader != null) {
                reader.close();
            }
        }
    }

    private static void position(TopicReader reader, Map<TopicPartition, WatchedPartition> inUse) {
        reader.followFromEnd(inUse.keySet());
        inUse.forEach((partition, state) -> {
            try {
                if (state.positioned.getCount() > 0) {
                    reader.position(partition, POLL);
                    state.positioned.countDown();
                }
            } catch (org.apache.kafka.common.errors.TimeoutException e) {
                LOG.trace("The end of {} is not known yet", partition);
            }
        });
    }

    private void deliver(ConsumerRecord<byte[], byte[]> record) {
        Header ticket = record.headers().lastHeader(HEADER);
        if (ticket != null && ticket.value() != null) {
            CompletableFuture<byte[]> caller = waiting.get(new String(ticket.value(), UTF_8));
            if (caller != null) {
                caller.complete(record.value());
            }
        }
    }

    /** Gives the decisions that the stopping gate has just committed a moment to arrive. */
    @Override
    public void close() {
        long deadline = System.nanoTime() + Duration.ofSeconds(1).toNanos();
        while (!waiting.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        closed = true;
        waiting.values().forEach(caller -> caller.completeExceptionally(new IllegalStateException("stopping")));
    }
}
