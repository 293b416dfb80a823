package io.bookgate.cli;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.cli.terminal.Logs;
import io.bookgate.client.Clients;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Word;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.web.HttpServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        defaultValueProvider = Environment.class,
        description = {
            "Run Bookgate as a server that answers requests, learns, and serves the HTTP API and the console.",
            "Unless you give --bootstrap-servers, it also runs an embedded Kafka, which only this machine can reach."
        },
        footer = "%nEvery option can also be set in the environment: --http-port as BOOKGATE_HTTP_PORT, and so on."
                + " BOOKGATE_NETWORKS names network files, separated by commas.")
final class ServeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "NETWORK",
            arity = "0..*",
            description = "The network files to sell. Each is published at the start if it is new or has changed.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            defaultValue = "9092",
            description = "The port of the embedded Kafka. Use 0 for any free port. Default: 9092.")
    private int kafkaPort;

    @Option(
            names = "--fsync",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Have the embedded Kafka put a write on disk before it acknowledges it. --no-fsync is faster,"
                    + " but a power cut can then lose bookings. Default: on.")
    private boolean fsync;

    @Mixin
    private ControllerOptions options;

    @Option(
            names = "--log-format",
            paramLabel = "text|json",
            defaultValue = "text",
            converter = LogFormats.class,
            description = "The format of the log. Default: text.")
    private LogFormat logFormat;

    enum LogFormat implements Word {
        TEXT,
        JSON
    }

    static final class LogFormats implements ITypeConverter<LogFormat> {
        @Override
        public LogFormat convert(String text) {
            return Bookgate.word(LogFormat.class, text);
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        Logs.asService(logFormat == LogFormat.JSON);
        List<Network> networks = networks();
        Map<String, Object> config = kafka.namesBrokers() ? kafka.config() : kafka.stated();
        // Build the settings early, so that a wrong option is refused before anything is started or stored.
        settings(config, dataDir(), networks);
        try (StopSignal stop = new StopSignal();
                DataDirectory data = DataDirectory.open(dataDir())) {
            options.requirePort();
            try (EmbeddedBroker broker = kafka.namesBrokers() ? null : startBroker(data)) {
                if (broker != null) {
                    config.putAll(broker.clientSettings());
                }
                Path state = data.state(
                        broker == null
                                ? Reachability.check(config, kafka.timeout())
                                : Reachability.checkEmbedded(config, kafka.timeout()));
                if (!stop.isReceived()) {
                    serve(settings(config, state, networks), String.valueOf(config.get(Clients.SERVERS)), stop);
                }
            }
        }
        log().info("Stopped.");
        return ExitCode.OK;
    }

    private void serve(ControllerSettings settings, String servers, StopSignal stop) throws InterruptedException {
        try (Controller controller = Controller.start(settings, HttpServer::start)) {
            String address = options.address(controller.httpPort());
            log().info("Starting, with HTTP at {} and Kafka at {}", address, servers);
            while (!stop.isReceived() && !controller.failure().isDone()) {
                if (controller.awaitReady(Duration.ofMillis(100))) {
                    log().info("Ready at {}", address);
                    break;
                }
            }
            stop.await(controller.failure());
            if (controller.failure().isDone()) {
                StopSignal.exitAfterGrace();
                String part = options.role() == Role.UPDATER ? "updater" : "gate";
                throw controller.failure().join() instanceof InputException refusedFile
                        ? refusedFile
                        : new Failure("The " + part
                                + " has stopped on the error that is logged above. Mend its cause, and start again.");
            }
            log().info("Stopping.");
        }
    }

    Map<String, String> flushing() {
        return fsync ? EmbeddedBroker.FSYNC : Map.of();
    }

    private EmbeddedBroker startBroker(DataDirectory data) {
        EmbeddedBroker broker = data.startBroker(kafkaPort, flushing(), options.asksForTokens());
        log().info("Kafka keeps its logs in {}", data.kafka());
        if (options.asksForTokens()) {
            log().info(
                            "Kafka needs a secret. Its clients' settings are in {}",
                            data.root().resolve(DataDirectory.CLIENT_FILE));
        }
        return broker;
    }

    private ControllerSettings settings(Map<String, Object> config, Path state, List<Network> networks) {
        return options.applyTo(ControllerSettings.builder(config, state))
                .topics(kafka.topics())
                .networks(networks)
                .build();
    }

    private Path dataDir() {
        Path named = kafka.dataDir();
        if (named != null) {
            return named;
        }
        Path usual = KafkaOptions.USUAL_DATA_DIR;
        return kafka.namesBrokers() && options.role() != Role.ALL
                ? usual.resolve(options.role().word())
                : usual;
    }

    private List<Network> networks() {
        List<Path> named = new ArrayList<>(files);
        for (String file : System.getenv().getOrDefault("BOOKGATE_NETWORKS", "").split(",", -1)) {
            if (files.isEmpty() && !file.isBlank()) {
                named.add(Path.of(file.strip()));
            }
        }
        return named.stream().map(NetworkFile::read).toList();
    }

    /** Not a field, so that other commands do not pay for starting the logger. */
    private static Logger log() {
        return LoggerFactory.getLogger(ServeCommand.class);
    }
}
