package io.bookgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.client.Clients;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Kafka to use. Mixing them in loads no Kafka class. */
final class KafkaOptions {

    /** The option lengthens the wait of later calls too, but never shortens it. */
    private static final Duration CLIENTS_OWN_TIMEOUT = Duration.ofMinutes(1);

    /** Where {@code bookgate serve} runs its own broker. */
    private static final String LOCAL = "127.0.0.1:9092";

    private static final Pattern ADDRESS = Pattern.compile("(?:\\w+://)?[\\w.%:\\[\\]-]+:(\\d{1,5})");

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka brokers, separated by commas.")
    private @Nullable String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, such as those for TLS and SASL.")
    private @Nullable Path file;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            defaultValue = "bookgate",
            description = "The start of every topic name and application id. Default: bookgate.")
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

    /** Whether brokers are named, by the option or in the file. */
    boolean given() {
        return servers != null || fromFile().containsKey(Clients.SERVERS);
    }

    Topics topics() {
        return new Topics(prefix);
    }

    /** A new map of client properties. Unless brokers are named, it points at the broker of a local {@code serve}. */
    Map<String, Object> config() {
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

    /** Like {@link #config}, once a broker has answered. */
    Map<String, Object> connect() {
        Map<String, Object> config = config();
        Reachability.check(config, timeout());
        return config;
    }

    private Map<String, Object> fromFile() {
        Map<String, Object> config = new LinkedHashMap<>();
        if (file == null) {
            return config;
        }
        Properties properties = new Properties();
        try (Reader reader = Files.newBufferedReader(file, UTF_8)) {
            properties.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "--kafka-config is " + file + ", which cannot be read. Name a Java properties file in UTF-8.", e);
        }
        properties.stringPropertyNames().forEach(name -> config.put(name, properties.getProperty(name)));
        return config;
    }
}
