package io.bookgate.controller.internals;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a stream thread's tasks when their transaction is about to end. Reads of the gate's state must wait from that
 * moment until the commit is done. The last public hook comes when Streams flushes the stores, two round trips earlier,
 * and with it every read would wait for those trips too. So this wraps the producer, and relies on Streams calling it
 * on the stream thread, which it does not promise.
 */
public final class CommitPoint implements KafkaClientSupplier {
    /** Null on a thread whose producer is not one of these. */
    private static final ThreadLocal<@Nullable Transaction> OPEN = new ThreadLocal<>();

    /** Kafka's default transaction time-out. */
    public static final int USUAL_TIMEOUT_MILLIS = 60_000;

    private static final Logger LOG = LoggerFactory.getLogger(CommitPoint.class);

    /** The threads whose transaction may take long, and has not been committed. */
    private final Set<Thread> slow = ConcurrentHashMap.newKeySet();

    private final String instanceId;
    private final WatchedConsumer.Polls polls;

    private record Transaction(CommitPoint supplier, List<Runnable> waiting) {}

    /** Creates the supplier for one instance. Its id is added to the transactional ids; see {@link ThreadIds}. */
    public CommitPoint(String instanceId, WatchedConsumer.Polls polls) {
        this.instanceId = instanceId;
        this.polls = polls;
    }

    /** Runs an action just before this thread's transaction is committed, or now if that cannot be seen. */
    public static void before(Runnable action) {
        Transaction open = OPEN.get();
        if (open == null) {
            action.run();
        } else {
            open.waiting.add(action);
        }
    }

    /**
     * Says that this thread's transaction, which has begun, cannot be split and may exceed a short time-out. If it
     * fails, Streams makes a new producer and does the work again, and that producer gets
     * {@link #USUAL_TIMEOUT_MILLIS}.
     */
    public static void mayTakeLong() {
        Transaction open = OPEN.get();
        if (open != null) {
            open.supplier.slow.add(Thread.currentThread());
        }
    }

    private Map<String, Object> withEnoughTime(Map<String, Object> config) {
        Object millis = config.get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        if (slow.isEmpty() || millis == null) {
            return config;
        }
        int longer = Math.max(
                USUAL_TIMEOUT_MILLIS, Integer.parseInt(millis.toString().strip()));
        LOG.warn(
                "A long transaction was not committed, and is tried again with {} ms. If this repeats, raise {} with --kafka-config.",
                longer,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG);
        Map<String, Object> patient = new HashMap<>(config);
        patient.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, longer);
        return patient;
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> own = new HashMap<>(withEnoughTime(config));
        own.computeIfPresent(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, (name, id) -> ThreadIds.withMember(id.toString(), instanceId));
        return new KafkaProducer<>(own, new ByteArraySerializer(), new ByteArraySerializer()) {
            @Override
            public void beginTransaction() {
                super.beginTransaction();
                if (OPEN.get() == null) {
                    OPEN.set(new Transaction(CommitPoint.this, new ArrayList<>()));
                }
            }

            @Override
            public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
                return super.send(TopicPriority.withTrueTime(record), callback);
            }

            /**
             * Does nothing. Streams flushes after each task, which costs a round trip for every partition and slows
             * every answer. One flush before the commit is enough, and the commit fails if any record has failed.
             * {@code StreamsRunner} handles such a failure.
             */
            @Override
            public void flush() {}

            /**
             * Flushes the records before sending the offsets. If the previous transaction is still being finished, the
             * broker holds records until it can take them, but rejects offsets, which must then be retried.
             */
            @Override
            public void sendOffsetsToTransaction(
                    Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
                super.flush();
                super.sendOffsetsToTransaction(offsets, group);
            }

            @Override
            public void commitTransaction() {
                List<Runnable> waiting = requireNonNull(OPEN.get()).waiting;
                waiting.forEach(Runnable::run);
                waiting.clear();
                super.commitTransaction();
                if (!slow.isEmpty() && slow.remove(Thread.currentThread())) {
                    slow.removeIf(thread -> !thread.isAlive());
                }
            }
        };
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new WatchedConsumer(config, polls);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
