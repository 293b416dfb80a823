package io.bookgate.cli.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.audit.AuditReport;
import io.bookgate.audit.TopicAudit;
import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Reason;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Real {@code bookgate serve} processes under load, the faults to put them through, and the verdict. Their logs stay in the folder if it fails; {@code -Dbookgate.verbose=true} adds Kafka's own. */
final class Drill implements AutoCloseable {
    private final Path folder;
    private final String servers;
    private final Topics topics;
    private final Recoveries recoveries;
    private final List<Child> children = new ArrayList<>();
    private final List<Child> running = new ArrayList<>();
    private boolean checkouts;
    private Shoppers shoppers;
    private Witness witness;

    Drill(Path folder, String servers, Topics topics, Recoveries recoveries) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.servers = servers;
        this.topics = topics;
        this.recoveries = recoveries;
        for (String network : Shoppers.NETWORKS) {
            Files.writeString(folder.resolve(network + ".yaml"), Shoppers.NETWORK_FILE.replace("%s", network));
        }
    }

    /** Adds holds to the load, and puts one network in shadow mode. Call it before any instance starts. */
    Drill withCheckouts() throws IOException {
        checkouts = true;
        Files.writeString(folder.resolve(Shoppers.IN_SHADOW + ".yaml"), "mode: shadow\n", StandardOpenOption.APPEND);
        return this;
    }

    /** Starts an instance in one role on the drill's brokers. */
    Child serve(String name, String role) {
        return serve(name, "--role", role, "--bootstrap-servers", servers);
    }

    /** Starts an instance that runs the drill's broker itself. */
    Child serveWithItsOwnKafka(String name) {
        return serve(name, "--kafka-port", servers.substring(servers.indexOf(':') + 1));
    }

    private Child serve(String name, String option, String... more) {
        List<Object> args = new ArrayList<>(List.of("serve", option));
        args.addAll(List.of(more));
        args.addAll(List.of("--data-dir", name, "--http-port", 0));
        args.addAll(List.of("--topic-prefix", topics.prefix(), "--partitions", Shoppers.PARTITIONS));
        Shoppers.NETWORKS.forEach(network -> args.add(network + ".yaml"));
        if (Boolean.getBoolean("bookgate.verbose")) {
            args.add("--verbose");
        }
        Child child = new Child(folder.resolve(name + ".log"), Bookgate.class, args.toArray());
        children.add(child);
        running.add(child.start());
        return child;
    }

    /** Waits until an instance has said that it is ready, in as many of its lives. */
    void awaitReady(Child instance, int lives) {
        until(
                "ready",
                () -> instance.log()
                                .lines()
                                .filter(line -> line.contains("Ready at"))
                                .count()
                        >= lives);
    }

    void startLoad(int perSecond, int mostUnanswered) {
        startLoad(perSecond, mostUnanswered, decision -> {});
    }

    void startLoad(int perSecond, int mostUnanswered, Consumer<Decision> listener) {
        running.forEach(instance -> awaitReady(instance, 1));
        witness = new Witness(servers, topics, listener);
        shoppers = new Shoppers(servers, topics, perSecond, mostUnanswered, witness::decisions, checkouts);
        sell(perSecond);
    }

    /** Kills a process, starts it again, and times how long it takes until every network decides again. */
    void killAndRestart(String fault, Child victim) {
        victim.kill();
        recoveries.countKill();
        timeDecisions(fault, victim::start);
    }

    void killAndRestartWithoutState(String fault, Child victim, String name) throws IOException {
        victim.kill();
        recoveries.countKill();
        try (Stream<Path> files = Files.walk(folder.resolve(name).resolve("state"))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        timeDecisions(fault, victim::start);
    }

    /** Kills the updater, sees selling go on without it, and times how long a new one takes to publish limits. */
    void killAndRestartUpdater(Child updater) {
        running.remove(updater);
        updater.kill();
        recoveries.countKill();
        awaitCaughtUp();
        long refits = witness.refits();
        long started = System.nanoTime();
        running.add(updater.start());
        until("new limits", () -> witness.refits() > refits);
        recoveries.add("updater killed (to new limits)", started);
    }

    /** Kills a process and leaves its work to the others. */
    void killAndFailOver(String fault, Child victim) {
        running.remove(victim);
        victim.kill();
        recoveries.countKill();
        timeDecisions(fault, () -> {});
    }

    /** Ends an instance, in the middle of selling or once all is answered, with kill -9 or with SIGTERM. */
    void stop(Child instance, boolean idle, boolean cleanly) {
        shoppers.pause(idle);
        if (idle) {
            await("every answer")
                    .atMost(Deployment.PATIENCE)
                    .during(Duration.ofMillis(500))
                    .until(() -> witness.decisions() == shoppers.sent());
        }
        running.remove(instance);
        if (cleanly) {
            instance.signal("TERM");
            assertThat(instance.exitCode()).as(instance.log()).isZero();
        }
        instance.kill();
    }

    void restart(Child instance) {
        shoppers.pause(false);
        int lives = (int)
                instance.log().lines().filter(line -> line.contains("Ready at")).count();
        running.add(instance.start());
        awaitReady(instance, lives + 1);
        awaitCaughtUp();
    }

    /** Freezes an instance until the others have replaced it, then lets it go on with what it was doing. */
    void pauseUntilReplaced(Child instance) {
        instance.signal("STOP");
        timeDecisions("gate paused, standby takes over", () -> {});
        instance.signal("CONT");
        awaitCaughtUp();
    }

    void leave(Child instance) {
        running.remove(instance);
        instance.signal("TERM");
        assertThat(instance.exitCode()).as(instance.log()).isZero();
        timeDecisions("gate stopped for good, standby takes over", () -> {});
    }

    /** Only a request that was sent after the fault shows that decisions flow again. */
    private void timeDecisions(String fault, Runnable remedy) {
        long next = shoppers.sent();
        long started = System.nanoTime();
        remedy.run();
        until("decisions after: " + fault, () -> witness.answeredFrom(next));
        recoveries.add(fault, started);
        awaitCaughtUp();
    }

    void awaitCaughtUp() {
        long next = shoppers.sent();
        until("the backlog", () -> witness.answeredFrom(next));
    }

    /** Lets this many more requests be decided. */
    void sell(long requests) {
        long goal = shoppers.sent() + requests;
        do {
            awaitCaughtUp();
        } while (!witness.answeredFrom(goal));
    }

    long sent() {
        return shoppers.sent();
    }

    /** Stops the load and audits all that happened. */
    void verify() {
        until(
                "limits and ceilings to bind",
                () -> witness.refits() > 0 && witness.reasons().containsAll(List.of(Reason.LIMIT, Reason.CEILING)));
        long acknowledged = shoppers.finish();
        AuditReport report =
                TopicAudit.run(Map.of("bootstrap.servers", servers), topics, network -> true, Deployment.PATIENCE);
        assertThat(report.faults()).isEmpty();
        assertThat(report.unchecked()).isEmpty();
        assertThat(List.of(acknowledged, report.requests())).containsOnly(shoppers.sent());
        assertThat(Long.signum(report.decisions() - acknowledged))
                .as("whether holds expired")
                .isEqualTo(checkouts ? 1 : 0);
        try (Witness afterwards = new Witness(servers, topics)) {
            until("every decision", () -> Math.min(afterwards.decisions(), witness.decisions()) >= acknowledged);
            assertThat(witness.digest())
                    .as("what readers saw at the time is what stands")
                    .isEqualTo(afterwards.digest());
        }
        recoveries.countRequests(acknowledged);
    }

    private void until(String what, Callable<Boolean> condition) {
        await(what)
                .atMost(Deployment.PATIENCE.multipliedBy(2))
                .pollInterval(Duration.ofMillis(50))
                .dontCatchUncaughtExceptions()
                .failFast(() -> running.forEach(Child::checkAlive))
                .until(condition);
    }

    @Override
    public void close() {
        children.forEach(Child::close);
        if (shoppers != null) {
            shoppers.close();
            witness.close();
        }
    }
}
