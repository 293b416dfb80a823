package io.bookgate.controller.gate;

import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.kafka.Clients;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicTail;
import io.bookgate.schemas.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Follows all partitions of the networks topic on a thread of its own. It reads only when it is asked something. */
public final class NetworkWatch implements PublishedNetworks, AutoCloseable {
    private final Clients clients;
    private final TopicLayout layout;
    private final BlockingQueue<Question> questions = new LinkedBlockingQueue<>();
    private final Map<String, Sighting> latest = new HashMap<>();
    private final Thread thread = new Thread(this::run, "bookgate-network-watch");

    private record Question(String network, long deletedAt, CompletableFuture<Boolean> answer) {}

    private record Sighting(int partition, long writtenAt, boolean exists) {}

    public NetworkWatch(Clients clients, TopicLayout layout) {
        this.clients = clients;
        this.layout = layout;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public CompletableFuture<Boolean> includes(String network, long deletedAt) {
        Question question = new Question(network, deletedAt, new CompletableFuture<>());
        questions.add(question);
        return question.answer;
    }

    private void run() {
        TopicTail tail = null;
        try {
            while (!Thread.currentThread().isInterrupted()) {
                List<Question> batch = new ArrayList<>(List.of(questions.take()));
                questions.drainTo(batch);
                try {
                    if (tail == null) {
                        tail = new TopicTail(
                                clients, layout.topics().networks(), IntStream.range(0, layout.partitions()));
                    }
                    tail.catchUp(this::note);
                    batch.forEach(question -> question.answer.complete(exists(question)));
                } catch (RuntimeException e) {
                    batch.forEach(question -> question.answer.completeExceptionally(e));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (tail != null) {
                tail.close();
            }
        }
    }

    private boolean exists(Question question) {
        Sighting sighting = latest.get(question.network);
        return sighting != null && sighting.exists && sighting.writtenAt >= question.deletedAt;
    }

    private void note(ConsumerRecord<byte[], byte[]> record) {
        Origin origin = new Origin(record.partition(), record.offset(), record.timestamp());
        Document document;
        try {
            document =
                    Document.read(new Inbound(Input.NETWORK, origin, record.key(), record.value(), record.headers()));
        } catch (InputException e) {
            return; // The gate makes a dead letter of it.
        }
        latest.merge(
                document.network(),
                new Sighting(record.partition(), record.timestamp(), !document.deletesNetwork()),
                (old, next) -> old.partition == next.partition || next.writtenAt >= old.writtenAt ? next : old);
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
