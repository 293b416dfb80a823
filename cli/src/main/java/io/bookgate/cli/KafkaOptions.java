package io.bookgate.cli;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.client.Clients;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Kafka to use. Mixing them in loads no Kafka class. */
final class KafkaOptions {
    static final Path USUAL_DATA_DIR = Path.of("bookgate-data");

    /** The Kafka clients' default API timeout. {@code --kafka-timeout} can raise it, but never lowers it. */
    private static final Duration CLIENTS_OWN_TIMEOUT = Duration.ofMinutes(1);

    /** Where {@code bookgate serve} runs its own broker. */
    private static final String LOCAL = "127.0.0.1:9092";

    private static final Pattern LOOPBACK = Pattern.compile("(?i)^(?:\\w+://)?(?:localhost|127\\.0\\.0\\.1):");
    private static final Pattern ADDRESS = Pattern.compile("(?:\\w+://)?[\\w.%:\\[\\]-]+:(\\d{1,5})");

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "The brokers of your own Kafka, separated by commas.")
    private @Nullable String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A file of Kafka client properties, such as those for TLS and SASL.")
    private @Nullable Path file;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder in which serve keeps its state and its embedded Kafka. Other commands find that "
                    + "Kafka's address and secret there. Default: bookgate-data. With --bootstrap-servers "
                    + "and a single --role, serve uses a subfolder for that role by default.")
    private @Nullable Path dataDir;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            defaultValue = "bookgate",
            description = "The prefix of every topic name and application id. Default: bookgate.")
    private String prefix;

    @Option(
            names = "--kafka-timeout",
            paramLabel = "TIME",
            defaultValue = "30s",
            converter = Ranges.Durations.class,
            description = "How long to wait for Kafka to answer. Default: 30s.")
    private Duration timeout;

    Duration timeout() {
        if (timeout.toSeconds() < 1 || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new InputException("--kafka-timeout is " + timeout + ". Use a time from 1s to 1d.");
        }
        return timeout;
    }

    /** Whether the user has named a controller, by giving its brokers or its data directory. */
    boolean given() {
        return namesBrokers() || dataDir != null;
    }

    /** Whether brokers are named, by the option or in the file. */
    boolean namesBrokers() {
        return servers != null || fromFile().containsKey(Clients.SERVERS);
    }

    @Nullable
    Path dataDir() {
        return dataDir;
    }

    Topics topics() {
        return new Topics(prefix);
    }

    /**
     * Returns a new map of client properties. Unless brokers are named, it points at the embedded broker of a local
     * {@code serve}. That broker's secret is read from its data directory, and is never sent to another broker.
     */
    Map<String, Object> config() {
        Map<String, Object> config = stated();
        Path left = Objects.requireNonNullElse(dataDir, USUAL_DATA_DIR).resolve(DataDirectory.CLIENT_FILE);
        boolean foundByFolder = dataDir != null && !namesBrokers();
        if (!Files.isReadable(left)) {
            if (foundByFolder) {
                throw new InputException("--data-dir is " + dataDir + ", where no " + DataDirectory.CLIENT_FILE
                        + " can be read. Name the folder of a running serve, as the user who runs it, or give"
                        + " --bootstrap-servers.");
            }
            return config;
        }
        Map<String, Object> embedded = read(left, "--data-dir holds");
        Object address = embedded.getOrDefault(Clients.SERVERS, LOCAL);
        if (foundByFolder) {
            config.put(Clients.SERVERS, address);
        }
        String named = String.valueOf(config.get(Clients.SERVERS)).strip();
        if (address.equals(LOOPBACK.matcher(named).replaceFirst("127.0.0.1:"))) {
            embedded.forEach(config::putIfAbsent);
        }
        return config;
    }

    /** Like {@link #config}, but reads nothing from a data directory. */
    Map<String, Object> stated() {
        Map<String, Object> config = fromFile();
        if (servers != null) {
            config.put(Clients.SERVERS, servers);
        }
        for (String address :
                config.computeIfAbsent(Clients.SERVERS, key -> LOCAL).toString().split(",", -1)) {
            Matcher parts = ADDRESS.matcher(address.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65_535) {
                throw new InputException("--bootstrap-servers names " + Names.quote(address)
                        + ". Write each broker as HOST:PORT, such as localhost:9092.");
            }
        }
        if (timeout().compareTo(CLIENTS_OWN_TIMEOUT) > 0) {
            config.putIfAbsent(Clients.API_TIMEOUT, (int) timeout.toMillis());
        }
        return config;
    }

    /** Like {@link #config}, but first checks that a broker answers. */
    Map<String, Object> connect() {
        Map<String, Object> config = config();
        Reachability.check(config, timeout());
        return config;
    }

    private Map<String, Object> fromFile() {
        return file == null ? new LinkedHashMap<>() : read(file, "--kafka-config is");
    }

    private static Map<String, Object> read(Path file, String origin) {
        Map<String, Object> config = new LinkedHashMap<>();
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(TextDecoder.reader(in, null));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    origin + " " + file + ", which cannot be read. Name a Java properties file in UTF-8.", e);
        }
        properties.stringPropertyNames().forEach(name -> config.put(name, properties.getProperty(name)));
        return config;
    }
}
