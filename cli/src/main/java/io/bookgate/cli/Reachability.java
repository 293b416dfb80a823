package io.bookgate.cli;

import io.bookgate.schemas.InputException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** Asks Kafka one question before any work starts, since its clients would otherwise retry in silence for minutes. */
final class Reachability {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private Reachability() {}

    /** Returns the id of the cluster that answered. */
    static String check(Map<String, Object> config) {
        Object servers = config.get(KafkaOptions.SERVERS);
        Admin admin = open(config);
        try {
            return admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) PATIENCE.toMillis()))
                    .clusterId()
                    .get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthenticationException refusal) {
                throw new Failure(
                        "Kafka at " + servers + " refused the connection: " + refusal.getMessage()
                                + ". Check the security settings in --kafka-config.",
                        e);
            }
            throw unreachable(servers, "did not answer within " + PATIENCE.toSeconds() + " s", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("Interrupted while waiting for Kafka at " + servers + ".", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Kafka's own complaint quotes the word that it stumbled on, which may be the password. */
    private static void requireReadableLogin(@Nullable Object login) {
        try {
            if (login != null) {
                JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(login.toString())));
            }
        } catch (IllegalArgumentException | KafkaException e) {
            throw new InputException(
                    "--kafka-config cannot be used: sasl.jaas.config is malformed, or its module is not allowed."
                            + " Write it on one line, as: MODULE required username=\"…\" password=\"…\";");
        }
    }

    private static Admin open(Map<String, Object> config) {
        requireReadableLogin(config.get("sasl.jaas.config"));
        try {
            return Admin.create(config);
        } catch (KafkaException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            if (String.valueOf(root.getMessage()).contains("No resolvable bootstrap")) {
                throw unreachable(config.get(KafkaOptions.SERVERS), "has a host name that does not resolve", e);
            }
            throw new InputException("--kafka-config cannot be used: " + root.getMessage(), e);
        }
    }

    private static Failure unreachable(@Nullable Object servers, String how, Exception cause) {
        return new Failure(
                "Cannot reach Kafka: the broker at " + servers + " " + how
                        + ". Start it, or check --bootstrap-servers and --kafka-config.",
                cause);
    }
}
