package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.Ports;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * At least 50 kills and a million requests. Its name keeps it out of {@code mvn verify}; docs/internals/drills.md has
 * the command. {@code -Dbookgate.kills} and {@code -Dbookgate.requests} change its size. {@code -Dbookgate.parts} runs
 * only some of {@code serve,brokers,standby,restarts}, under the same load, and {@code -Dbookgate.rounds} says how
 * often they repeat a fault.
 */
class CrashMarathon {
    private static final int KILLS = Integer.getInteger("bookgate.kills", 50);
    private static final long REQUESTS = Long.getLong("bookgate.requests", 1_000_000);
    private static final int PER_SECOND = (int) Math.max(300, REQUESTS / 600);
    private static final int MOST_UNANSWERED = 8 * PER_SECOND;
    private static final int ROUNDS = Integer.getInteger("bookgate.rounds", Math.max(1, KILLS / 16));
    private static final List<String> ALL_PARTS = List.of("serve", "brokers", "standby", "restarts");
    private static final List<String> PARTS = List.of(
            System.getProperty("bookgate.parts", String.join(",", ALL_PARTS)).split(",", -1));
    private static final boolean WHOLE = PARTS.containsAll(ALL_PARTS);

    private final Recoveries recoveries = new Recoveries();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void nothingIsLostRepeatedOrOversold() throws Exception {
        assertThat(PARTS).as("bookgate.parts").isSubsetOf(ALL_PARTS);
        if (PARTS.contains("serve")) {
            allInOne();
        }
        if (PARTS.contains("brokers")) {
            threeBrokers();
        }
        if (PARTS.contains("standby") || PARTS.contains("restarts")) {
            separateProcesses();
        }
        System.out.println("\n" + recoveries);
        if (WHOLE) {
            assertThat(recoveries.kills()).isGreaterThanOrEqualTo(KILLS);
            assertThat(recoveries.requests()).isGreaterThanOrEqualTo(REQUESTS);
        }
    }

    private void allInOne() throws Exception {
        try (Drill drill = new Drill(folder.resolve("one"), "127.0.0.1:" + Ports.free(), Topics.DEFAULT, recoveries)
                .withCheckouts()) {
            Child all = drill.serveWithItsOwnKafka("all");
            drill.startLoad(PER_SECOND, MOST_UNANSWERED);
            for (int round = 0; round < ROUNDS; round++) {
                drill.killAndRestart("serve with its own Kafka killed", all);
            }
            drill.verify();
        }
    }

    /** Each broker in turn, so that the leader of every partition, coordinator and the quorum is lost at some time. */
    private void threeBrokers() throws Exception {
        Path here = folder.resolve("three");
        try (Brokers brokers = new Brokers(here, 3);
                Drill drill = new Drill(here, brokers.bootstrapServers(), Topics.DEFAULT, recoveries).withCheckouts()) {
            awaitInSync(brokers);
            drill.serve("all", "all");
            drill.startLoad(PER_SECOND / 2, MOST_UNANSWERED);
            for (Child broker : brokers.nodes().subList(0, Math.min(3, ROUNDS))) {
                drill.killAndFailOver("one of three brokers lost", broker);
                broker.start();
                awaitInSync(brokers);
            }
            drill.verify();
        }
    }

    private void separateProcesses() throws Exception {
        Path here = folder.resolve("separate");
        try (Brokers brokers = new Brokers(here, 1);
                Drill drill = new Drill(here, brokers.bootstrapServers(), Topics.DEFAULT, recoveries).withCheckouts()) {
            awaitInSync(brokers);
            Child gate = drill.serve("first", "gate");
            Child updater = drill.serve("updater", "updater");
            drill.startLoad(PER_SECOND, MOST_UNANSWERED);
            if (PARTS.contains("standby")) {
                withAStandby(drill, gate);
            }
            if (PARTS.contains("restarts")) {
                withRestarts(drill, brokers.nodes().get(0), gate, updater);
            }
            if (WHOLE) {
                drill.sell(Math.max(0, REQUESTS - recoveries.requests() - drill.sent()));
            }
            drill.verify();
        }
    }

    private void withRestarts(Drill drill, Child broker, Child gate, Child updater) throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            drill.killAndRestartWithoutState("gate killed, state deleted", gate, "first");
            drill.killAndRestart("only broker killed", broker);
        }
        for (int round = 0; WHOLE ? recoveries.kills() < KILLS : round < ROUNDS; round++) {
            drill.killAndRestart("gate killed", gate);
            drill.killAndRestartUpdater(updater);
        }
    }

    /** The one that is killed has always just taken over all the work, so every failover is a real one. */
    private static void withAStandby(Drill drill, Child first) {
        Child second = drill.serve("second", "gate");
        drill.awaitReady(second, 1);
        for (int round = 0; round < ROUNDS; round++) {
            Child victim = round % 2 == 0 ? first : second;
            drill.sell(PER_SECOND);
            drill.killAndFailOver("gate killed, standby takes over", victim);
            drill.restart(victim);
        }
        drill.pauseUntilReplaced(ROUNDS % 2 == 0 ? first : second);
        drill.leave(second);
    }

    private static void awaitInSync(Brokers brokers) {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers.bootstrapServers()))) {
            await("every broker in sync")
                    .atMost(Deployment.PATIENCE)
                    .pollInterval(500, TimeUnit.MILLISECONDS)
                    .ignoreExceptions()
                    .until(() -> {
                        var names = admin.listTopics(new ListTopicsOptions().listInternal(true))
                                .names()
                                .get();
                        return admin.describeCluster().nodes().get().size()
                                        == brokers.nodes().size()
                                && admin.describeTopics(names).allTopicNames().get().values().stream()
                                        .flatMap(topic -> topic.partitions().stream())
                                        .allMatch(partition -> partition.isr().size()
                                                == brokers.nodes().size());
                    });
        }
    }
}
