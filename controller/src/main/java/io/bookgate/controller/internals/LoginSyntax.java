package io.bookgate.controller.internals;

import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/**
 * Checks a {@code sasl.jaas.config} with Kafka's own parser. A client's syntax error quotes the word that it could not
 * parse, which may be the password. No public API distinguishes that error from those that are safe to show.
 */
public final class LoginSyntax {
    private LoginSyntax() {}

    public static boolean isSound(String login) {
        try {
            JaasContext.loadClientContext(Map.of("sasl.jaas.config", new Password(login)));
            return true;
        } catch (IllegalArgumentException | KafkaException e) {
            return false;
        }
    }
}
