package io.bookgate.cli.broker;

import io.bookgate.schemas.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;

/** The password of the embedded broker's one user. It is sent by SASL/PLAIN, which every Kafka client speaks. */
final class BrokerSecret {
    private static final String USER = "bookgate";
    private static final String PROTOCOL = "SASL_PLAINTEXT";
    private static final String MECHANISM = "PLAIN";
    /** The allowed passwords. None of these characters needs escaping in a JAAS entry or a properties file. */
    private static final Pattern PASSWORD = Pattern.compile("[A-Za-z0-9._~+/=-]{16,512}");

    private final String password;

    private BrokerSecret(String password) {
        this.password = password;
    }

    /** Reads the secret from a file. If the file does not exist, it is first created with a random secret. */
    static BrokerSecret keptIn(Path file) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[24];
            new SecureRandom().nextBytes(random);
            OwnerOnly.write(file, HexFormat.of().formatHex(random) + "\n");
        }
        String password = Files.readString(file).strip();
        if (!PASSWORD.matcher(password).matches()) {
            throw new InputException(file + " does not hold a secret of 16 to 512 letters, digits and . _ ~ + / = -"
                    + " Delete it, and the next start makes a new one.");
        }
        return new BrokerSecret(password);
    }

    /** Requires the secret on both listeners, since Kafka's controller listener can also change topics and settings. */
    Map<String, String> brokerSettings() {
        String login = login() + " user_" + USER + "=\"" + password + "\";";
        Map<String, String> settings = new HashMap<>();
        settings.put("listener.security.protocol.map", "CLIENT:" + PROTOCOL + ",CONTROLLER:" + PROTOCOL);
        settings.put("listener.name.client.plain.sasl.jaas.config", login);
        settings.put("listener.name.controller.plain.sasl.jaas.config", login);
        settings.put("sasl.enabled.mechanisms", MECHANISM);
        settings.put("sasl.mechanism.inter.broker.protocol", MECHANISM);
        settings.put("sasl.mechanism.controller.protocol", MECHANISM);
        return settings;
    }

    Map<String, String> clientSettings() {
        return Map.of("security.protocol", PROTOCOL, "sasl.mechanism", MECHANISM, "sasl.jaas.config", login() + ";");
    }

    private String login() {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"" + USER + "\" password=\""
                + password + "\"";
    }
}
