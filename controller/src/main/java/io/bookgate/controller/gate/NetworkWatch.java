package io.bookgate.controller.gate;

import io.bookgate.client.Clients;
import io.bookgate.client.TopicReader;
import io.bookgate.controller.gate.decide.PublishedNetworks;
import io.bookgate.controller.kafka.Document;
import io.bookgate.controller.kafka.Inbound;
import io.bookgate.controller.kafka.Input;
import io.bookgate.controller.kafka.Origin;
import io.bookgate.controller.kafka.TopicLayout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Follows all partitions of the networks topic on a thread of its own. It reads only when it is asked something. */
public final class NetworkWatch implements PublishedNetworks, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Clients clients;
    private final TopicLayout layout;
    private final BlockingQueue<Question> questions = new LinkedBlockingQueue<>();
    private final Map<String, Sighting> latest = new HashMap<>();
    private final Thread thread = new Thread(this::run, "bookgate-network-watch");

    private record Question(String network, long deletedAt, CompletableFuture<Boolean> answer) {}

    private record Sighting(Origin origin, boolean exists) {}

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
        TopicReader reader = null;
        try {
            while (!Thread.currentThread().isInterrupted()) {
                List<Question> batch = new ArrayList<>(List.of(questions.take()));
                questions.drainTo(batch);
                try {
                    if (reader == null) {
                        reader = clients.reader(PATIENCE);
                        reader.follow(layout.partitionsOf(layout.topics().networks()));
                    }
                    reader.catchUp(this::note);
                    batch.forEach(question -> question.answer.complete(exists(question)));
                } catch (RuntimeException e) {
                    batch.forEach(question -> question.answer.completeExceptionally(e));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (reader != null) {
                reader.close();
            }
        }
    }

    private boolean exists(Question question) {
        Sighting sighting = latest.get(question.network);
        return sighting != null && sighting.exists && sighting.origin.writtenAt() >= question.deletedAt;
    }

    private void note(ConsumerRecord<byte[], byte[]> record) {
        Inbound inbound = Inbound.of(Input.NETWORK, record);
        Document document = Document.readOrNull(inbound);
        if (document != null) {
            latest.merge(
                    document.network(),
                    new Sighting(inbound.origin(), !document.deletesNetwork()),
                    (old, next) -> next.origin.precedes(old.origin) ? old : next);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
