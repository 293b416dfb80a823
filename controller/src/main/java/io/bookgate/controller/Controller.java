package io.bookgate.controller;

import io.bookgate.client.Clients;
import io.bookgate.controller.gate.GateTopology;
import io.bookgate.controller.gate.NetworkWatch;
import io.bookgate.controller.gate.WarmUp;
import io.bookgate.controller.health.Blockages;
import io.bookgate.controller.health.FirstNetworks;
import io.bookgate.controller.health.GateUpkeep;
import io.bookgate.controller.health.Health;
import io.bookgate.controller.health.KafkaWatch;
import io.bookgate.controller.health.RequestTrimmer;
import io.bookgate.controller.kafka.Application;
import io.bookgate.controller.kafka.SetupException;
import io.bookgate.controller.kafka.StreamsRunner;
import io.bookgate.controller.kafka.StreamsTuning;
import io.bookgate.controller.kafka.TopicLayout;
import io.bookgate.controller.kafka.TopicLogs;
import io.bookgate.controller.kafka.TopicSetup;
import io.bookgate.controller.metrics.Metrics;
import io.bookgate.controller.recovery.AbandonedTransactions;
import io.bookgate.controller.recovery.Recovery;
import io.bookgate.controller.recovery.RecoveryException;
import io.bookgate.controller.updater.UpdaterTopology;
import io.bookgate.controller.updater.Workers;
import io.bookgate.optimizer.plan.Planner;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gate, updater or both, with the server through which they are reached. */
public final class Controller implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Controller.class);

    private final ControllerSettings settings;
    private final Clients clients;
    private final Health health = new Health();
    private final Metrics metrics;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    /** The actions that stop the Streams applications. They run in parallel, before {@link #parts} are closed. */
    private final List<Runnable> stops = new ArrayList<>();
    /** Everything else that must be closed. It is closed in the reverse order of its creation. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private int httpPort;
    private int partitions;

    private Controller(ControllerSettings settings) {
        this.settings = settings;
        clients = new Clients(settings.kafka());
        metrics = new Metrics(health, settings.clock());
    }

    /** Sets up and checks the topics, publishes the networks and starts. It returns before the controller is ready. */
    public static Controller start(ControllerSettings settings, Listener.Factory server) {
        Controller controller = new Controller(settings);
        boolean started = false;
        try {
            controller.assemble(server);
            started = true;
            return controller;
        } catch (SetupException | RecoveryException e) {
            throw new StartupException(String.valueOf(e.getMessage()), e);
        } catch (ExecutionException e) {
            throw new StartupException("The networks could not be published: " + StartupException.rootMessage(e), e);
        } catch (KafkaException e) {
            throw new StartupException(
                    "Kafka's client could not start: " + StartupException.rootMessage(e) + ". --verbose says more.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StartupException("The start was interrupted.", e);
        } finally {
            if (!started) {
                controller.close();
            }
        }
    }

    private void assemble(Listener.Factory server) throws SetupException, ExecutionException, InterruptedException {
        own(metrics);
        Role role = settings.role();
        StateDirectory state = own(new StateDirectory(settings.stateDir()));
        String gateId = role.runsGate() ? state.claim(Application.GATE.id(settings.topics())) : "";
        String updaterId = role.runsUpdater() ? state.claim(Application.UPDATER.id(settings.topics())) : "";
        Admin admin = clients.admin();
        parts.push(() -> admin.close(Duration.ZERO));
        TopicLayout layout = TopicSetup.prepare(admin, settings.topics(), settings.partitions(), clients.servers());
        partitions = layout.partitions();

        GateTopology gate = role.runsGate()
                ? new GateTopology(
                        layout, settings.gateOptions(), metrics.gate(), own(new NetworkWatch(clients, layout)))
                : null;
        String clusterId = admin.describeCluster().clusterId().get();
        Backend backend = new Backend(layout, clusterId, clients, gate == null ? null : gate.reader(), health, metrics);
        httpPort = own(server.start(settings, backend)).port();
        TopicLogs logs = Recovery.run(clients, admin, layout, role.applications(), settings.stateDir());
        // Selling never waits for learning. A gate is ready without controls if this process runs no updater, or if the
        // network's refit has failed.
        FirstNetworks.Needs needs =
                new FirstNetworks.Needs(role.runsGate(), id -> role.runsUpdater() && !metrics.refitHasFailed(id));
        FirstNetworks first = FirstNetworks.publish(clients, layout, settings.networks(), needs, settings.clock());
        var unused = first.refusal().thenAccept(failure::complete);
        health.liveWhile(
                () -> first.refusal().isDone() ? Optional.of("A network file was refused.") : Optional.empty());
        if (gate != null) {
            startGate(gate, logs, admin, tuning(Application.GATE, layout, gateId));
        }
        if (role.runsUpdater()) {
            startUpdater(layout, logs, admin, tuning(Application.UPDATER, layout, updaterId));
        }
        health.readyWhile(own(new KafkaWatch(admin, first))::awaited);
        health.started();
    }

    private void startGate(GateTopology gate, TopicLogs logs, Admin admin, Properties config) {
        config.putIfAbsent("num.stream.threads", settings.threads());
        config.putIfAbsent("num.standby.replicas", settings.standbys());
        config.put("application.server", advertisedHost() + ":" + httpPort);
        StreamsRunner runner = run(Application.GATE, gate.build(Stores::persistentKeyValueStore, logs), admin, config);
        dependOn(runner);
        gate.reader().runsIn(runner.streams());
        metrics.watch(gate.reader());
        Blockages blockages = new Blockages(admin, settings.topics(), gate.commits());
        own(new GateUpkeep(runner, blockages, new RequestTrimmer(admin, settings.topics()), WarmUp::run));
        metrics.watch(blockages);
        health.readyWhile(blockages::answersHeldUp);
        health.readyWhile(() -> gate.commits().isRestoring()
                ? Optional.of("The gate is entering the decisions that its state had lost.")
                : Optional.empty());
    }

    private void startUpdater(TopicLayout layout, TopicLogs logs, Admin admin, Properties config) {
        Workers workers = Workers.inBackground(Planner::plan, settings.role().runsGate());
        UpdaterTopology updater = new UpdaterTopology(layout, workers, metrics.updater());
        Function<TopicLogs, StreamsRunner> run = checked ->
                run(Application.UPDATER, updater.build(Stores::persistentKeyValueStore, checked), admin, config);
        if (!settings.role().runsGate()) {
            dependOn(run.apply(logs));
            return;
        }
        // Beside a gate, an updater that rebalances or fails is no reason to turn sales away.
        UpdaterRestarts restarts = new UpdaterRestarts(
                run.apply(logs),
                () -> run.apply(
                        Recovery.run(clients, admin, layout, List.of(Application.UPDATER), settings.stateDir())),
                metrics::updaterFailed);
        stops.add(restarts::close);
    }

    private StreamsRunner run(Application application, Topology topology, Admin admin, Properties config) {
        StreamsRunner runner = new StreamsRunner(application, topology, config);
        metrics.watch(runner);
        runner.start();
        new AbandonedTransactions(admin, application, settings.topics()).abortAtRebalances(runner);
        return runner;
    }

    /** The controller is ready only while this application runs, and fails with it. */
    private void dependOn(StreamsRunner runner) {
        stops.add(runner::close);
        String name = "The " + runner.application().word();
        var unused = runner.failure().thenAccept(failure::complete);
        health.liveWhile(
                () -> runner.failure().isDone() ? Optional.of(name + " has stopped; see the log.") : Optional.empty());
        health.readyWhile(() -> runner.running()
                ? Optional.empty()
                : Optional.of(name + " is taking its partitions and restoring their state."));
    }

    private Properties tuning(Application application, TopicLayout layout, String keptId) {
        String id = Objects.requireNonNullElse(settings.instanceId(), keptId);
        return StreamsTuning.of(application, layout, settings.kafka(), settings.stateDir(), id);
    }

    private String advertisedHost() {
        String host = Objects.requireNonNullElse(settings.advertisedHost(), settings.httpHost());
        try {
            if (List.of("0.0.0.0", "::", "[::]").contains(host)) {
                host = InetAddress.getLocalHost().getHostAddress();
            }
        } catch (UnknownHostException e) {
            LOG.warn("This machine's address is unknown, so other instances cannot reach it. Set --advertised-host.");
            host = "127.0.0.1";
        }
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    public int httpPort() {
        return httpPort;
    }

    /** The partition count of the existing topics, which may differ from the one in the settings. */
    public int partitions() {
        return partitions;
    }

    public boolean live() {
        return health.notLive().isEmpty();
    }

    public boolean ready() {
        return health.notReady().isEmpty();
    }

    /** Returns whether the controller became ready in time. It gives up at once if the controller has failed. */
    public boolean awaitReady(Duration patience) throws InterruptedException {
        long start = System.nanoTime();
        while (!ready()) {
            if (!live() || Duration.ofNanos(System.nanoTime() - start).compareTo(patience) > 0) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }

    /** Completes with the cause if the gate stops by itself or refuses a network file, or if a lone updater stops. */
    public CompletableFuture<Throwable> failure() {
        return failure.copy();
    }

    /** Commits what has been decided, hands the partitions over, and stops. */
    @Override
    public synchronized void close() {
        health.stopping();
        stops.stream()
                .map(stop -> CompletableFuture.runAsync(stop, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        stops.clear();
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the controller did not close cleanly", e);
            }
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
