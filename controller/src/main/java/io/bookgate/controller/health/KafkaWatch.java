package io.bookgate.controller.health;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches from a thread of its own for the first networks to be decided, and from then on that Kafka answers. */
public final class KafkaWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaWatch.class);
    private static final long SILENCE = Duration.ofSeconds(10).toNanos();

    private final Admin admin;
    private final Thread thread;
    private volatile Optional<String> awaited = Optional.of("The first networks are being published.");
    private volatile long lastAnswer = System.nanoTime();

    public KafkaWatch(Admin admin, FirstNetworks first) {
        this.admin = admin;
        thread = new Thread(() -> run(first), "bookgate-health");
        thread.setDaemon(true);
        thread.start();
    }

    /** What readiness is waiting for; empty if nothing. */
    public Optional<String> awaited() {
        return System.nanoTime() - lastAnswer > SILENCE ? Optional.of("Kafka does not answer.") : awaited;
    }

    private void run(FirstNetworks first) {
        try (first) {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    if (awaited.isPresent()) {
                        awaited = first.awaited(admin);
                    } else {
                        admin.describeCluster(new DescribeClusterOptions().timeoutMs(3_000))
                                .nodes()
                                .get();
                    }
                    lastAnswer = System.nanoTime();
                } catch (ExecutionException | KafkaException e) {
                    LOG.debug("Kafka did not answer a health check", e);
                }
                Thread.sleep(awaited.isPresent() ? 50 : 1_000);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
