package io.bookgate.web.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.controller.gate.state.StateUnavailableException;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.query.GateReader;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.ChangeNote;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.server.HttpProblem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Writes to Bookgate's topics as any other client would, and waits for the gate to commit the result. */
public final class Outbox implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A record that a running gate has not read after so long has been lost. */
    private static final Duration LOST_AFTER = Duration.ofMinutes(2);

    private static final Map<String, Object> TUNING = Map.of(
            "max.block.ms",
            PATIENCE.toMillis() / 2,
            "request.timeout.ms",
            (int) PATIENCE.toMillis(),
            "delivery.timeout.ms",
            (int) PATIENCE.toMillis(),
            "retry.backoff.ms",
            20);

    private final Clients clients;
    private final TopicLayout layout;
    private final GateReader gate;
    private final DecisionWatch decisions;
    /** By network, the last record of overrides that was written and not seen to take effect. */
    private final Map<String, Unconfirmed> unconfirmed = new ConcurrentHashMap<>();

    private record Unconfirmed(long offset, long writtenAt) {}

    private @Nullable Producer<byte[], byte[]> producer;
    private boolean closed;

    public Outbox(Clients clients, TopicLayout layout, GateReader gate) {
        this.clients = clients;
        this.layout = layout;
        this.gate = gate;
        decisions = new DecisionWatch(clients, layout.topics().decisions());
    }

    /** Sends a request to the gate, and completes with the committed decision as it is stored on its topic. */
    public CompletableFuture<byte[]> decide(Request request) {
        ProducerRecord<byte[], byte[]> record =
                record(layout.topics().requests(), request.network(), request.network(), Records.write(request));
        Producer<byte[], byte[]> sender = producer();
        DecisionWatch.Ticket ticket = decisions.expect(layout.partitionOf(request.network()));
        ticket.addTo(record.headers());
        CompletableFuture<byte[]> decision = ticket.decision();
        try {
            var unused = sender.send(record, (written, failure) -> {
                if (failure != null) {
                    decision.completeExceptionally(failure);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            decision.completeExceptionally(e);
        }
        return decision.orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).exceptionally(failure -> {
            throw unconfirmed(failure);
        });
    }

    /** Publishes a network, or deletes it if the value is null. Returns once the change is visible to reads. */
    public void applyNetwork(String network, byte @Nullable [] value) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        long offset = write(List.of(record(layout.topics().networks(), network, network, value)));
        if (!awaitRead(Input.NETWORK, network, offset, deadline)) {
            throw unconfirmed(new TimeoutException());
        }
    }

    /**
     * Publishes the overrides of some scopes, and removes those with an empty value. Returns once the change is visible
     * to reads. The records are not one transaction: after a failure some may be in force, each with its note.
     */
    public void applyOverrides(String network, Map<Scope, Optional<byte[]>> values, ChangeNote note) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        byte[] header = Records.write(note);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        values.forEach((scope, value) ->
                records.add(record(layout.topics().overrides(), network, scope.key(network), value.orElse(null))));
        records.forEach(record -> record.headers().add(ChangeNote.HEADER, header));
        long offset = write(records);
        unconfirmed.put(network, new Unconfirmed(offset, System.nanoTime()));
        if (!awaitRead(Input.OVERRIDES, network, offset, deadline)) {
            throw unconfirmed(new TimeoutException());
        }
        unconfirmed.remove(network);
    }

    /** Waits for overrides that were written but not yet applied. A change that did not see them would erase them. */
    public void awaitOverrides(String network) {
        Unconfirmed last = unconfirmed.get(network);
        long now = System.nanoTime();
        if (last != null
                && now - last.writtenAt() < LOST_AFTER.toNanos()
                && !awaitRead(Input.OVERRIDES, network, last.offset(), now + PATIENCE.toNanos() / 4)) {
            throw HttpProblem.notNow("An earlier change to the network has not taken effect yet.");
        }
        unconfirmed.remove(network);
    }

    private boolean awaitRead(Input input, String network, long offset, long deadline) {
        try {
            while (!gate.hasRead(input, network, offset)) {
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
                Thread.sleep(4);
            }
            return true;
        } catch (StateUnavailableException e) {
            throw HttpProblem.unknownOutcome(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unconfirmed(e);
        }
    }

    /** Publishes a period's demand, and returns once Kafka has stored it. */
    public void publishDemand(String network, byte[] aggregate) {
        write(List.of(record(layout.topics().demand(), network, network, aggregate)));
    }

    /** Writes records and waits for Kafka to confirm them. Returns the offset of the last, or -1 if there are none. */
    private long write(List<ProducerRecord<byte[], byte[]>> records) {
        try {
            long offset = -1;
            for (Future<RecordMetadata> sent :
                    records.stream().map(producer()::send).toList()) {
                offset = sent.get().offset();
            }
            return offset;
        } catch (ExecutionException e) {
            throw unconfirmed(Objects.requireNonNullElse(e.getCause(), e));
        } catch (KafkaException | IllegalStateException e) {
            throw unconfirmed(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unconfirmed(e);
        }
    }

    private ProducerRecord<byte[], byte[]> record(String topic, String network, String key, byte @Nullable [] value) {
        int most = topic.equals(layout.topics().requests())
                ? Bounds.REQUEST_BYTES
                : Math.min(Bounds.DOCUMENT_BYTES, layout.recordBytes());
        if (value != null && value.length > most) {
            throw new HttpProblem(
                    413, "As a record this has " + value.length + " bytes, and " + topic + " takes " + most + ".");
        }
        return new ProducerRecord<>(topic, layout.partitionOf(network), key.getBytes(UTF_8), value);
    }

    private static HttpProblem unconfirmed(Throwable failure) {
        if (failure instanceof KafkaException) {
            return HttpProblem.unknownOutcome(
                    "Kafka did not confirm the record: " + failure.getClass().getSimpleName() + ".");
        }
        return HttpProblem.unknownOutcome(
                failure instanceof TimeoutException
                        ? "The gate committed no answer within " + PATIENCE.toSeconds() + " s."
                        : "This instance is stopping.");
    }

    private synchronized Producer<byte[], byte[]> producer() {
        if (closed) {
            throw HttpProblem.notNow("This instance is stopping.");
        }
        if (producer == null) {
            producer = clients.producer(TUNING);
        }
        return producer;
    }

    @Override
    public synchronized void close() {
        closed = true;
        decisions.close();
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }
}
