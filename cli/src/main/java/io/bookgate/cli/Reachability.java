package io.bookgate.cli;

import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.Clients;
import io.bookgate.controller.internals.LoginSyntax;
import io.bookgate.schemas.InputException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.jspecify.annotations.Nullable;

/** Asks Kafka one question before any work starts, since its clients would otherwise retry in silence for minutes. */
final class Reachability {
    private static final Pattern MISSING_CLASS =
            Pattern.compile("No LoginModule found|Class \\S+ (could not|cannot) be found");

    private Reachability() {}

    /** Returns the id of the cluster that answered. */
    static String check(Map<String, Object> config, Duration patience) {
        return ask(
                config,
                patience,
                "Start it, or check --bootstrap-servers and --kafka-config. If it is only slow, raise --kafka-timeout."
                        + (config.containsKey("security.protocol")
                                ? ""
                                : " If it is the Kafka of a serve with --token-file, give that one's --data-dir."));
    }

    /** Like {@link #check}, for the embedded broker, whose address cannot be wrong. */
    static String checkEmbedded(Map<String, Object> config, Duration patience) {
        return ask(
                config,
                patience,
                "It is the embedded one, so the machine may be too busy: raise --kafka-timeout. --verbose says more.");
    }

    private static String ask(Map<String, Object> config, Duration patience, String remedy) {
        Object servers = config.get(Clients.SERVERS);
        Admin admin = open(config);
        try {
            return admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
                    .clusterId()
                    .get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthenticationException refusal) {
                throw new Failure(
                        "Kafka at " + servers + " refused the connection: " + refusal.getMessage()
                                + ". Check the security settings in --kafka-config, or --data-dir for an embedded Kafka.",
                        e);
            }
            throw unreachable(servers, "did not answer within " + patience.toSeconds() + " s", remedy, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("Interrupted while waiting for Kafka at " + servers + ".", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static void requireReadableLogin(@Nullable Object login) {
        if (login != null && !LoginSyntax.isSound(login.toString())) {
            throw new InputException(
                    "--kafka-config cannot be used: sasl.jaas.config is malformed, or its module is not allowed."
                            + " Write it on one line, as: MODULE required username=\"…\" password=\"…\";");
        }
    }

    private static Admin open(Map<String, Object> config) {
        requireReadableLogin(config.get("sasl.jaas.config"));
        try {
            return new Clients(config).admin();
        } catch (KafkaException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            if (String.valueOf(root.getMessage()).contains("No resolvable bootstrap")) {
                throw unreachable(
                        config.get(Clients.SERVERS),
                        "has a host name that does not resolve",
                        "Check --bootstrap-servers and --kafka-config.",
                        e);
            }
            String remedy =
                    MISSING_CLASS.matcher(String.valueOf(root.getMessage())).find()
                            ? " (name the jars of a login module or other plug-in in BOOKGATE_CLASSPATH)"
                            : "";
            throw new InputException("--kafka-config cannot be used: " + root.getMessage() + remedy, e);
        }
    }

    private static Failure unreachable(@Nullable Object servers, String how, String remedy, Exception cause) {
        return new Failure("Cannot reach Kafka: the broker at " + servers + " " + how + ". " + remedy, cause);
    }
}
