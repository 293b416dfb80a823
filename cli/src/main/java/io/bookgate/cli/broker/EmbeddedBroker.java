package io.bookgate.cli.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.Clients;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/**
 * Apache Kafka as broker and controller in one, listening on loopback only. What it stores survives a restart. Kafka has
 * no public API for running a broker within a process, so this class alone may use the server's classes.
 */
public final class EmbeddedBroker implements AutoCloseable {
    /**
     * Longer timeouts, for a broker that is never restarted. The usual short ones make a restart quick, but a broker
     * that is starved of CPU may briefly be taken for dead.
     */
    public static final Map<String, String> NEVER_RESTARTED =
            Map.of("broker.session.timeout.ms", "60000", "broker.heartbeat.interval.ms", "2000");

    /** The setting that puts every write on disk before it is acknowledged. */
    public static final Map<String, String> FSYNC = Map.of("log.flush.interval.messages", "1");

    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;
    private final BrokerDisk disk;
    private final @Nullable BrokerSecret secret;

    private EmbeddedBroker(KafkaRaftServer server, int port, BrokerDisk disk, @Nullable BrokerSecret secret) {
        this.secret = secret;
        this.disk = disk;
        this.server = server;
        this.port = port;
    }

    /** Starts on the logs in a folder, which is formatted if it is new. Port 0 is any free port. */
    public static EmbeddedBroker start(Path logs, int port) {
        return start(logs, port, Map.of());
    }

    /** Starts with broker settings that replace the defaults. The clients' listener is named {@code CLIENT}. */
    public static EmbeddedBroker start(Path logs, int port, Map<String, String> overrides) {
        return start(logs, port, overrides, null);
    }

    static EmbeddedBroker start(
            Path logs, int wantedPort, Map<String, String> overrides, @Nullable BrokerSecret secret) {
        Ports.require(Ports.LOOPBACK, wantedPort, "--kafka-port");
        if (logs.toAbsolutePath().toString().contains(",")) {
            throw new InputException(
                    "Kafka cannot keep its logs in " + logs + ". Name a --data-dir whose path has no comma.");
        }
        int port = wantedPort == 0 ? Ports.free() : wantedPort;
        Map<String, String> settings = listeners(port);
        settings.putAll(singleNode());
        settings.put("log.dirs", logs.toAbsolutePath().toString());
        settings.putAll(overrides);
        if (secret != null) {
            settings.putAll(secret.brokerSettings());
        }
        BrokerDisk disk = new BrokerDisk(logs);
        Exit.setHaltProcedure((status, message) -> disk.halt(status));
        EmbeddedBroker broker = null;
        try {
            if (!Files.exists(logs.resolve("meta.properties"))) {
                format(logs.toAbsolutePath().toString());
            }
            TornLogs.check(logs);
            broker = new EmbeddedBroker(
                    new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM), port, disk, secret);
            broker.server.startup();
            disk.requireNoStrayLogs();
            return broker;
        } catch (Exception e) {
            if (broker != null) {
                broker.server.shutdown();
            }
            disk.close();
            throw e instanceof Failure known
                    ? known
                    : new Failure("Kafka could not start: " + e.getMessage() + ". " + disk.trouble(), e);
        }
    }

    private static Map<String, String> listeners(int port) {
        int controllerPort = Ports.free();
        while (controllerPort == port) {
            controllerPort = Ports.free();
        }
        String client = "CLIENT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + controllerPort;
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "" + NODE);
        settings.put("listeners", client + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", client);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        return settings;
    }

    /** Returns the settings that differ from Kafka's defaults, apart from the listeners and the log folder. */
    public static Map<String, String> singleNode() {
        return Map.ofEntries(
                Map.entry("offsets.topic.replication.factor", "1"),
                Map.entry("offsets.topic.num.partitions", "1"),
                Map.entry("transaction.state.log.replication.factor", "1"),
                Map.entry("transaction.state.log.min.isr", "1"),
                Map.entry("transaction.state.log.num.partitions", "1"),
                Map.entry("share.coordinator.state.topic.replication.factor", "1"),
                Map.entry("share.coordinator.state.topic.min.isr", "1"),
                // A topic made by accident would have one partition and the wrong cleanup policy.
                Map.entry("auto.create.topics.enable", "false"),
                Map.entry("message.max.bytes", "" + 2 * Bounds.DOCUMENT_BYTES),
                // However long it is switched off, the gate must not forget which requests it has answered.
                Map.entry("offsets.retention.minutes", "" + 100 * 365 * 24 * 60),
                // After a crash, the new process waits out the old one's session and open transactions.
                Map.entry("broker.session.timeout.ms", "2000"),
                Map.entry("broker.heartbeat.interval.ms", "500"),
                Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"),
                // A transaction's first write waits this long if the previous transaction is still being finished.
                Map.entry("add.partitions.to.txn.retry.backoff.ms", "2"),
                Map.entry("group.initial.rebalance.delay.ms", "0"),
                Map.entry("group.min.session.timeout.ms", "1000"),
                // The broker shares its heap and its cores with Bookgate's controller.
                Map.entry("log.cleaner.dedupe.buffer.size", "" + (8 << 20)),
                Map.entry("log.segment.bytes", "" + (128 << 20)),
                Map.entry("log.index.size.max.bytes", "" + (1 << 20)),
                Map.entry("num.network.threads", "2"),
                Map.entry("num.io.threads", "4"),
                Map.entry("background.threads", "2"));
    }

    private static void format(String logs) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .run();
    }

    public String bootstrapServers() {
        return Ports.LOOPBACK + ":" + port;
    }

    /** Returns the properties that a client needs to connect, including the secret. */
    public Map<String, String> clientSettings() {
        Map<String, String> settings = new TreeMap<>(secret == null ? Map.of() : secret.clientSettings());
        settings.put(Clients.SERVERS, bootstrapServers());
        return settings;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        disk.close();
    }
}
