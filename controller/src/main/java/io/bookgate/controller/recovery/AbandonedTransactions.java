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
 * Aborts the transactions of stream threads that Kafka has put out of their consumer group. Their partitions have moved
 * to other threads. Until those transactions end, the new owners cannot restore the state, and nobody can read what
 * they write. Kafka would abort them too, but only once they have timed out and its next sweep has found them. This
 * class also ends them through the coordinator, so a commit that has begun is completed.
 */
public final class AbandonedTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(AbandonedTransactions.class);

    /** The pause between checks during a rebalance. When one rebalance follows another, the state does not change. */
    private static final Duration RECHECK = Duration.ofMillis(500);

    /**
     * The time-out for fencing. Kafka also uses it as the fenced producer's transaction time-out, which a broker may
     * limit.
     */
    private static final int FENCING_MILLIS = 5_000;

    private final Admin admin;
    private final String group;

    public AbandonedTransactions(Admin admin, Application application, Topics topics) {
        this.admin = admin;
        group = application.id(topics);
    }

    /**
     * Aborts abandoned transactions at each rebalance of a started application. The thread ends when the application
     * stops.
     */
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

    /** Aborts the abandoned transactions, and returns their transactional ids. */
    public List<String> abort() throws ExecutionException, InterruptedException {
        // List the transactions before the members. Otherwise a thread that joins and begins a transaction in between
        // would look like one that has left.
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
