package io.bookgate.controller.recovery;

import io.bookgate.controller.internals.ThreadIds;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.StreamsRunner;
import io.bookgate.schemas.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the transactions of stream threads that Kafka has put out of their consumer group. Their partitions have gone to
 * others, who can neither restore them nor be heard until those transactions end. Kafka would abort them too, but only
 * once they have timed out and its next sweep has found them. It is the coordinator that ends them here as well, so a
 * commit that has begun is completed.
 */
public final class AbandonedTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(AbandonedTransactions.class);

    /** Between looks while one rebalance follows another, which shows as no change of state. */
    private static final Duration RECHECK = Duration.ofMillis(500);

    /** Kafka also takes it as the fenced producer's transaction time-out, which a broker may limit. */
    private static final int FENCING_MILLIS = 5_000;

    private final Admin admin;
    private final String group;

    public AbandonedTransactions(Admin admin, Application application, Topics topics) {
        this.admin = admin;
        group = application.id(topics);
    }

    /** Aborts them at each rebalance of an application that has been started, on a thread that ends when that stops. */
    public void abortAtRebalances(StreamsRunner runner) {
        Thread thread = new Thread(() -> follow(runner), "bookgate-takeover");
        thread.setDaemon(true);
        thread.start();
    }

    private void follow(StreamsRunner runner) {
        try {
            boolean due = false;
            while (!runner.stopping()) {
                due |= runner.awaitChange(RECHECK) || !runner.running();
                try {
                    if (due && !runner.stopping()) {
                        abort();
                    }
                    due = false;
                } catch (ExecutionException | KafkaException e) {
                    LOG.debug("Kafka did not answer; it is asked again", e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the transactional ids of those that there were. */
    public List<String> abort() throws ExecutionException, InterruptedException {
        // In this order, a thread that joins the group and begins a transaction meanwhile is not taken for one that
        // left.
        List<String> open = ongoing(admin, id -> ThreadIds.member(group, id) != null);
        if (open.isEmpty()) {
            return open;
        }
        Set<String> members = admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                .flatMap(described -> described.members().stream())
                .flatMap(member -> member.groupInstanceId().stream())
                .collect(Collectors.toSet());
        List<String> abandoned = open.stream()
                .filter(id -> !members.contains(ThreadIds.member(group, id)))
                .toList();
        admin.fenceProducers(abandoned, new FenceProducersOptions().timeoutMs(FENCING_MILLIS))
                .all()
                .get();
        abandoned.forEach(id -> LOG.info(
                "{} is no longer a member of {}, so the transaction that it left open has been ended.",
                ThreadIds.member(group, id),
                group));
        return abandoned;
    }

    /** The transactional ids that pass a test and have a transaction which has not begun to end. */
    static List<String> ongoing(Admin admin, Predicate<String> test) throws ExecutionException, InterruptedException {
        ListTransactionsOptions ongoing = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        return admin.listTransactions(ongoing).all().get().stream()
                .map(TransactionListing::transactionalId)
                .filter(test)
                .toList();
    }
}
