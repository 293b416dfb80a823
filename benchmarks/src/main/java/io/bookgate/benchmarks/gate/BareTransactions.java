package io.bookgate.benchmarks.gate;

import io.bookgate.client.TopicReader;
import io.bookgate.schemas.json.Records;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The floor under one booking: a producer writes one record in a transaction and commits it, and a reader of committed
 * records gets it. A booking also needs its request written and fetched, and its transaction covers the state and the
 * consumer offsets as well.
 */
final class BareTransactions implements AutoCloseable {
    private static final long SECOND = 1_000_000_000L;

    private final Producer<byte[], byte[]> producer;
    private final TopicReader reader;
    private final String topic;
    private final byte[] value;

    /** It writes to the deployment's decisions topic, so no gate may be running there. */
    BareTransactions(BenchmarkDeployment deployment) {
        topic = deployment.topics().decisions();
        value = Records.write(deployment.workload().next());
        reader = deployment.reader(topic);
        // As for the gate, each transaction begins while the broker is still finishing the one before.
        producer = deployment.clients().producer(Map.of("transactional.id", topic, "retry.backoff.ms", 2));
        producer.initTransactions();
    }

    /** Transactions a second, when each begins as soon as the one before has been read. */
    double withoutPause(int seconds) {
        long start = System.nanoTime();
        long transactions = 0;
        while (System.nanoTime() - start < seconds * SECOND) {
            producer.beginTransaction();
            var unused = producer.send(new ProducerRecord<>(topic, 0, null, value));
            producer.commitTransaction();
            awaitRecord();
            transactions++;
        }
        return (double) transactions * SECOND / (double) (System.nanoTime() - start);
    }

    /** A poll may also end at a transaction's marker, with no record. */
    private void awaitRecord() {
        long start = System.nanoTime();
        while (reader.poll(Duration.ofSeconds(1)).isEmpty()) {
            if (System.nanoTime() - start > 60 * SECOND) {
                throw new IllegalStateException("A committed record could not be read for a minute.");
            }
        }
    }

    @Override
    public void close() {
        producer.close();
        reader.close();
    }
}
