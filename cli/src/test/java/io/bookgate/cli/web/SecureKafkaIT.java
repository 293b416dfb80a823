package io.bookgate.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Bookgate;
import io.bookgate.cli.Deployment;
import io.bookgate.cli.Run;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.broker.Ports;
import io.bookgate.cli.guarantees.Child;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve} as a process, logging all it can, against a broker that demands TLS and SASL. */
class SecureKafkaIT {
    private static final String STORE_PASSWORD = "store-secret-51f0";
    private static final String PASSWORD = "sasl-secret-93ab";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    @BeforeAll
    static void start() throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        folder.resolve("broker.p12").toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectErrorStream(true)
                .start();
        String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(said).isZero();
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN + " username=\"gate\" password=\"%1$s\" user_gate=\"%1$s\";".formatted(PASSWORD));
        settings.put("ssl.keystore.location", folder.resolve("broker.p12").toString());
        settings.put("ssl.keystore.password", STORE_PASSWORD);
        settings.put("broker.session.timeout.ms", "30000");
        broker = EmbeddedBroker.start(folder.resolve("kafka"), 0, settings);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Map<String, String> trust() {
        return Map.of(
                "ssl.truststore.location",
                folder.resolve("broker.p12").toString(),
                "ssl.truststore.password",
                STORE_PASSWORD);
    }

    private static Path config(String name, Map<String, String> changes) throws IOException {
        Properties properties = new Properties();
        properties.putAll(trust());
        properties.put("bootstrap.servers", broker.bootstrapServers());
        properties.put("security.protocol", "SASL_SSL");
        properties.put("sasl.mechanism", "PLAIN");
        properties.put("sasl.jaas.config", LOGIN + " username=\"gate\" password=\"" + PASSWORD + "\";");
        properties.putAll(changes);
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            properties.store(out, null);
        }
        return folder.resolve(name);
    }

    @Test
    void itSellsAndLearnsOverTlsAndSaslAndLogsNoSecret() throws IOException {
        int port = Ports.free();
        Path network = Files.writeString(folder.resolve("secure.yaml"), Client.flight("secure", 5));
        try (Child serve = new Child(
                        folder.resolve("serve.log"),
                        Bookgate.class,
                        "serve",
                        network,
                        "--verbose",
                        "--kafka-config",
                        config("good.properties", Map.of()),
                        "--token-file",
                        TestTokens.write(folder),
                        "--http-port",
                        port,
                        "--partitions",
                        1,
                        "--data-dir",
                        folder.resolve("data"))
                .start()) {
            await().atMost(Deployment.PATIENCE.multipliedBy(2))
                    .failFast(serve::checkAlive)
                    .until(() -> serve.log().contains("Ready at"));
            Client api = new Client(port, TestTokens.ADMIN);
            String period = "/v1/networks/secure/periods/p";

            assertThat(api.book(period, "A", "flex", 1).verdict()).isEqualTo("accepted");
            api.send("PUT", period + "/overrides", "{'limits':{'flex':1}}").ok();
            api.send("POST", period + "/close", "").ok();
            await().atMost(Deployment.PATIENCE)
                    .until(() -> api.get("/v1/networks/secure/limits")
                                    .get("aggregates")
                                    .asInt()
                            == 1);
            assertThat(api.get("/v1/networks/secure/decisions").get("decisions"))
                    .isNotEmpty();
            new Client(port, "mistyped-secret-77c1").send("GET", period, "").problem(401);
            new Client(port, TestTokens.READ)
                    .send("POST", period + "/close", "")
                    .problem(403);
            String metrics = api.send("GET", "/metrics", "").body();
            serve.signal("TERM");

            assertThat(serve.exitCode()).isZero();
            assertThat(serve.log() + metrics)
                    .contains("security.protocol = SASL_SSL", "were set by \"analyst\"")
                    .doesNotContain("-secret-", TestTokens.ADMIN, TestTokens.SELL, TestTokens.READ);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sasl.jaas.config        | LOGIN username="gate" password="wrong-secret-1";     | 1 | refused the connection
            sasl.jaas.config        | LOGIN username="gate" password=two wrong-secret-2;   | 2 | sasl.jaas.config
            sasl.jaas.config        | LOGIN username="gate" "wrong-secret-3";              | 2 | sasl.jaas.config
            sasl.jaas.config        | org.example.Login wrong-secret-4;                    | 2 | sasl.jaas.config
            sasl.jaas.config        | org.example.Login required key="wrong-secret-6";     | 2 | BOOKGATE_CLASSPATH
            ssl.truststore.password | wrong-secret-5                                       | 2 | --kafka-config
            """)
    void aWrongSettingIsNamedAndItsSecretIsNot(String key, String value, int code, String complaint)
            throws IOException {
        Path config = config("bad.properties", Map.of(key, value.replace("LOGIN", LOGIN)));

        Run run = Run.bookgate(
                "serve", "--kafka-config", config, "--http-port", 0, "--data-dir", folder.resolve("unused"));

        assertThat(run.err()).contains(complaint).doesNotContain("-secret-");
        assertThat(run.code()).isEqualTo(code);
    }

    @Test
    void itRefusesToListenBeyondLoopbackWithoutTokensBeforeItStartsAnything() {
        Run run = Run.bookgate(
                "serve",
                "--http-host",
                "0.0.0.0",
                "--http-port",
                0,
                "--kafka-port",
                0,
                "--data-dir",
                folder.resolve("never"));

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("--token-file");
        assertThat(folder.resolve("never")).doesNotExist();
    }
}
