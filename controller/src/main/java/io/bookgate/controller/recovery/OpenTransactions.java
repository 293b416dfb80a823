package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.internals.ThreadIds;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Cluster;
import io.bookgate.controller.kafka.Sequence;
import io.bookgate.controller.kafka.StreamsTuning;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Separates hanging transactions from live ones. A transaction hangs if no coordinator will ever end it (KIP-664). */
final class OpenTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(OpenTransactions.class);
    /** A coordinator that is just starting, or moving, lists nothing for a moment. */
    private static final Duration COORDINATOR_MOVE = Duration.ofSeconds(3);

    private static final Duration RECHECK = Duration.ofMillis(250);

    private final Clients clients;
    private final Admin admin;
    private final Producers producers;
    private final Survey survey;
    private final Topics topics;

    OpenTransactions(Clients clients, Admin admin, Producers producers, Survey survey) {
        this.clients = clients;
        this.admin = admin;
        this.producers = producers;
        this.survey = survey;
        topics = survey.topics();
    }

    /** Whether a transactional id is that of a stream thread of the application, or of its repairs. */
    static boolean isOf(Application application, Topics topics, String transactionalId) {
        String id = application.id(topics);
        return ThreadIds.isOf(id, transactionalId) || transactionalId.equals(id + "-recovery");
    }

    /**
     * Finds the hanging transactions. One that this Kafka user may not list counts as live until its time-out has
     * passed.
     *
     * @param waitForAll whether to wait also for other programs' transactions, whose time-out may be a quarter of an
     *     hour
     */
    List<Hanging> hanging(boolean waitForAll) throws ExecutionException, InterruptedException {
        List<Hanging> hanging = new ArrayList<>();
        List<Hanging> unlisted = watch(open(), COORDINATOR_MOVE, hanging);
        if (unlisted.isEmpty() || producers.allAreListed()) {
            hanging.addAll(unlisted);
            return hanging;
        }
        List<Hanging> awaited = new ArrayList<>();
        for (Hanging open : unlisted) {
            if (waitForAll || (open.ours() && survey.needs(open.partition()))) {
                awaited.add(open);
            } else {
                LOG.warn(
                        "{} is held up at offset {} by a transaction that this Kafka user may not list, and that may"
                                + " be live. If it outlasts its time-out, end it with: bookgate repair abort",
                        open.partition(),
                        open.from());
            }
        }
        if (!awaited.isEmpty()) {
            Cluster cluster = new Cluster(admin);
            Duration timeout = awaited.stream().allMatch(Hanging::ours)
                    ? StreamsTuning.longestTransaction(clients.properties())
                    : cluster.longestTransaction();
            Duration patience = timeout.plus(cluster.transactionSweep().multipliedBy(2));
            LOG.warn(
                    "Waiting up to {} s for a transaction on {} that this Kafka user may not list, and that may be live.",
                    patience.toSeconds(),
                    awaited.get(0).partition());
            List<Hanging> timedOut = watch(awaited, patience, hanging);
            hanging.addAll(timedOut);
        }
        return hanging;
    }

    private List<Hanging> open() throws ExecutionException, InterruptedException {
        List<TopicPartition> partitions = new ArrayList<>(producers.offsetsPartitions());
        survey.partitions().stream().filter(survey::hasOpenTransaction).forEach(partitions::add);
        List<Hanging> open = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            for (ProducerState producer : producers.on(partition)) {
                if (producer.currentTransactionStartOffset().isPresent()) {
                    open.add(ask(partition, producer));
                }
            }
        }
        // Other applications keep their offsets on the same partitions.
        open.removeIf(each ->
                each.willBeEnded() || (!each.ours() && each.partition().topic().equals(Producers.OFFSETS)));
        return open;
    }

    /**
     * Watches open transactions for up to the given time. One that is still open after its coordinator has finished
     * with it is added to {@code hanging}. Returns those that no coordinator listed and that did not change in all that
     * time.
     */
    private List<Hanging> watch(List<Hanging> open, Duration time, List<Hanging> hanging)
            throws ExecutionException, InterruptedException {
        long started = System.nanoTime();
        List<Hanging> left = open;
        while (true) {
            List<Hanging> unlisted = new ArrayList<>();
            for (Hanging before : left) {
                Hanging now = ask(before.partition(), before.producer());
                if (!now.willBeEnded() && producers.on(now.partition()).contains(now.producer())) {
                    (now.coordinator() == null ? unlisted : hanging).add(now);
                }
            }
            left = unlisted;
            if (left.isEmpty() || System.nanoTime() - started >= time.toNanos()) {
                return left;
            }
            Thread.sleep(RECHECK.toMillis());
        }
    }

    private Hanging ask(TopicPartition partition, ProducerState producer)
            throws ExecutionException, InterruptedException {
        TransactionListing listed = producers.listing(producer.producerId());
        if (listed == null) {
            return new Hanging(partition, producer, looksLikeOurs(partition, producer), null);
        }
        boolean ours = Arrays.stream(Application.values())
                .anyMatch(application -> isOf(application, topics, listed.transactionalId()));
        return new Hanging(partition, producer, ours, producers.describe(listed));
    }

    private boolean looksLikeOurs(TopicPartition partition, ProducerState producer)
            throws ExecutionException, InterruptedException {
        if (partition.topic().equals(topics.requests())) {
            return false; // A shop may have copied the headers of a decision.
        }
        ConsumerRecord<byte[], byte[]> first = survey.writtenAt(
                partition, producer.currentTransactionStartOffset().orElseThrow());
        if (first != null && Sequence.of(first.headers()) != null) {
            return true;
        }
        for (TopicPartition other : survey.partitions()) {
            if (survey.ownerOfChangelog(other) != null
                    && producers.on(other).stream().anyMatch(writer -> writer.producerId() == producer.producerId())) {
                return true;
            }
        }
        return false;
    }
}
