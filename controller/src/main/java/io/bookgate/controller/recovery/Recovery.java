package io.bookgate.controller.recovery;

import io.bookgate.client.Clients;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.Checkpoint;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicLogs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes sure, before an application starts, that it will go on exactly where it left off. */
public final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);
    /**
     * How long to wait for dead instances to leave the group. Kafka counts one as alive until its session ends, 6 s
     * after it died.
     */
    private static final Duration SESSIONS_END = Duration.ofSeconds(20);

    private final Clients clients;
    private final Admin admin;
    private final Survey survey;
    private final Application application;
    private final String group;

    private Recovery(Clients clients, Admin admin, Survey survey, Application application) {
        this.clients = clients;
        this.admin = admin;
        this.survey = survey;
        this.application = application;
        group = application.id(survey.topics());
    }

    /**
     * Repairs what it can, with a warning for each fault, and throws {@link RecoveryException} if that is not enough.
     */
    public static TopicLogs run(
            Clients clients, Admin admin, TopicLayout layout, List<Application> applications, Path stateDir)
            throws InterruptedException {
        try (Survey survey = new Survey(clients, admin, layout, applications)) {
            survey.refresh();
            Producers producers = new Producers(admin, layout.topics());
            new HangingTransactions(clients, admin, producers, survey).endAtStart(stateDir);
            List<String> spent = producers.withLostEpochs(survey.partitions());
            for (Application application : applications) {
                Path state = stateDir.resolve(application.id(layout.topics()));
                LocalState.giveUpIds(state, spent);
                for (Changelog changelog : new Recovery(clients, admin, survey, application).reconcile()) {
                    LocalState.verify(state, changelog);
                }
            }
            return new BrokerLogs(clients, survey.topicIds());
        } catch (ExecutionException | KafkaException e) {
            throw unchecked(layout, e);
        }
    }

    /**
     * Ends every hanging transaction, and returns how many there were. Instances may be running.
     *
     * @param commit whether to commit, rather than abort, a transaction of Bookgate's own whose outcome is unknown
     */
    public static int endHangingTransactions(Clients clients, Admin admin, TopicLayout layout, boolean commit)
            throws InterruptedException {
        try (Survey survey = new Survey(clients, admin, layout, List.of(Application.values()))) {
            survey.refresh();
            return new HangingTransactions(clients, admin, new Producers(admin, layout.topics()), survey)
                    .endAsTold(commit ? Proofs.Verdict.COMMIT : Proofs.Verdict.ABORT);
        } catch (ExecutionException | KafkaException e) {
            throw unchecked(layout, e);
        }
    }

    private static RecoveryException unchecked(TopicLayout layout, Exception e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        return new RecoveryException(
                "The topics " + layout.topics().prefix() + "* could not be checked: " + cause.getMessage()
                        + " Look at the brokers and their logs, and start again.",
                e);
    }

    /**
     * Repairs the application's partitions where needed, and returns their changelogs. A partition on which a running
     * instance is working is left alone.
     */
    private List<Changelog> reconcile() throws ExecutionException, InterruptedException {
        List<Diagnosis> first = diagnose();
        List<Diagnosis> latest = first;
        long started = System.nanoTime();
        while (latest.stream().anyMatch(Diagnosis::hasRepair)) {
            if (groupIsEmpty() && repair()) {
                survey.refresh();
                return IntStream.range(0, first.size())
                        .mapToObj(task -> new Changelog(survey, application, task))
                        .toList();
            }
            List<Diagnosis> stuck = stuck(first, latest);
            if (stuck.isEmpty()) {
                break;
            }
            if (System.nanoTime() - started > SESSIONS_END.toNanos()) {
                giveUp(stuck);
                break;
            }
            Thread.sleep(250);
            survey.refresh();
            latest = diagnose();
        }
        return latest.stream().map(Diagnosis::changelog).toList();
    }

    private List<Diagnosis> diagnose() {
        return IntStream.range(0, survey.layout().partitions())
                .mapToObj(task -> new Diagnosis(survey, application, task))
                .toList();
    }

    /**
     * The partitions that have faults and whose changelog has not moved. If it has moved, an instance is working on the
     * partition. Its logs were then read at different moments, and only seem to disagree.
     */
    private static List<Diagnosis> stuck(List<Diagnosis> first, List<Diagnosis> latest) {
        List<Diagnosis> stuck = new ArrayList<>();
        for (int task = 0; task < first.size(); task++) {
            Diagnosis now = latest.get(task);
            if (!now.warnings().isEmpty()
                    && now.changelog().lastOffset()
                            == first.get(task).changelog().lastOffset()) {
                stuck.add(now);
            }
        }
        return stuck;
    }

    private void giveUp(List<Diagnosis> stuck) {
        String remedy =
                " That can be repaired only while no " + application.word() + " runs: stop them all, and start one.";
        for (Diagnosis diagnosis : stuck) {
            if (diagnosis.stateIsIncomplete()) {
                throw new RecoveryException(diagnosis.changelog().partition() + " has lost its tail." + remedy);
            }
        }
        stuck.forEach(diagnosis -> LOG.warn(
                "{} disagrees with the topics.{}", diagnosis.changelog().partition(), remedy));
    }

    /** Returns false if another instance got in the way. */
    private boolean repair() throws ExecutionException, InterruptedException {
        try (Repair repair = new Repair(clients, admin, survey, application)) {
            repair.begin();
            survey.refresh();
            List<Diagnosis> repairs =
                    diagnose().stream().filter(Diagnosis::hasRepair).toList();
            if (!groupIsEmpty()) {
                return false;
            }
            repairs.forEach(diagnosis -> diagnosis.warnings().forEach(LOG::warn));
            repair.make(repairs);
            return true;
        } catch (ExecutionException | KafkaException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof ApplicationRecoverableException || cause instanceof UnknownMemberIdException) {
                return false;
            }
            throw e;
        }
    }

    private boolean groupIsEmpty() throws ExecutionException, InterruptedException {
        try {
            return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                    .allMatch(described -> described.members().isEmpty());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return true;
            }
            throw e;
        }
    }

    private record BrokerLogs(Clients clients, Map<String, String> topicIds) implements TopicLogs {
        @Override
        public void read(
                TopicPartition partition, Checkpoint.Offsets offsets, Consumer<ConsumerRecord<byte[], byte[]>> action) {
            try (LogSnapshot log = new LogSnapshot(clients, IsolationLevel.READ_COMMITTED, List.of(partition))) {
                log.refresh();
                log.read(partition, offsets.from(), offsets.to(), record -> {
                    action.accept(record);
                    return true;
                });
            }
        }
    }
}
