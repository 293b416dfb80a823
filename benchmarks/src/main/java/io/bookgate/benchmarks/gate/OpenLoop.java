package io.bookgate.benchmarks.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.TopicReader;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Records;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * Sends requests on a fixed schedule, whatever comes back, and times each from the moment it was due until its committed
 * answer is read. A stall therefore counts against every request that it delays.
 */
final class OpenLoop {
    private static final String DUE = "due";
    private static final long SECOND = 1_000_000_000L;

    private OpenLoop() {}

    /** Latencies in microseconds, of the requests after the warm-up. The subject must have been started. */
    static Histogram measure(BenchmarkDeployment deployment, int perSecond, int warmUpSeconds, int seconds)
            throws Exception {
        deployment.fill(1_000);
        deployment.awaitAnswered(1_000);
        Histogram latencies = new Histogram(3);
        try (TopicReader decisions = deployment.reader(deployment.topics().decisions());
                Producer<byte[], byte[]> producer = deployment.clients().producer(Map.of("linger.ms", 2))) {
            long start = System.nanoTime();
            long timedFrom = start + warmUpSeconds * SECOND;
            int requests = perSecond * (warmUpSeconds + seconds);
            Thread sender = new Thread(() -> send(deployment, producer, start, perSecond, requests), "open-loop");
            sender.start();
            while (latencies.getTotalCount() < (long) perSecond * seconds) {
                ConsumerRecords<byte[], byte[]> answers = decisions.poll(Duration.ofSeconds(60));
                long now = System.nanoTime();
                if (now > timedFrom + (seconds + 120) * SECOND) {
                    throw new IllegalStateException("Requests went unanswered for two minutes.");
                }
                for (ConsumerRecord<byte[], byte[]> answer : answers) {
                    Header header = answer.headers().lastHeader(DUE);
                    long due = header == null
                            ? start - 1
                            : ByteBuffer.wrap(header.value()).getLong();
                    if (due >= timedFrom) {
                        latencies.recordValue((now - due) / 1_000);
                    }
                }
            }
            sender.join();
        }
        return latencies;
    }

    private static void send(
            BenchmarkDeployment deployment,
            Producer<byte[], byte[]> producer,
            long start,
            int perSecond,
            int requests) {
        for (int i = 0; i < requests; i++) {
            long due = await(start + i * SECOND / perSecond);
            Request request = deployment.workload().next();
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    deployment.topics().requests(), request.network().getBytes(UTF_8), Records.write(request));
            record.headers()
                    .add(DUE, ByteBuffer.allocate(Long.BYTES).putLong(due).array());
            var unused = producer.send(record);
        }
    }

    /** Returns the moment once it has come. */
    static long await(long due) {
        while (System.nanoTime() < due) {
            LockSupport.parkNanos(due - System.nanoTime());
        }
        return due;
    }
}
