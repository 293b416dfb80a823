package io.bookgate.cli.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.broker.Ports;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A reader's terminal, with a second one for a server. Free ports stand in for the usual ones. */
final class Shell implements AutoCloseable {
    /** A checkout or an unpacked archive whose own launcher is to be used, in place of the classes under test. */
    private static final String HOME = System.getProperty("bookgate.home");

    private final Path folder;
    private final String http = String.valueOf(Ports.free());
    private final String kafka = String.valueOf(Ports.free());
    private Process server;

    Shell(Path folder) throws IOException {
        this.folder = folder;
        Path home = (HOME == null ? ManualPage.ROOT : Path.of(HOME)).toAbsolutePath();
        Files.createSymbolicLink(folder.resolve("examples"), home.resolve("examples"));
        Path launcher = home.resolve(HOME == null ? "cli/src/dist/libexec/start-java" : "bookgate");
        Path script = Files.writeString(folder.resolve("bookgate"), """
                #!/bin/sh
                case $* in
                  *--bootstrap-servers*) ;;
                  load* | simulate* | audit*) set -- "$@" --bootstrap-servers 127.0.0.1:%s ;;
                esac
                exec '%s' "$@"
                """.formatted(kafka, launcher));
        assertThat(script.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve(".variables"), "");
    }

    /** What the commands printed, which must succeed. The variables that they set stay set. */
    String run(String commands) throws IOException, InterruptedException {
        Path printed = folder.resolve(".printed");
        Process process = start(commands + "\nexport -p | grep -v '^declare -[a-z]*r' >.variables", printed);
        try {
            assertThat(process.waitFor(Deployment.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("the end of %s", commands)
                    .isTrue();
            assertThat(process.exitValue())
                    .as("%s printed %s", commands, read(printed))
                    .isZero();
            return read(printed);
        } finally {
            kill(process);
        }
    }

    /** Starts a server in place of the last one, and returns when it is ready. */
    void serve(String command) throws IOException {
        close();
        Path log = folder.resolve(".served");
        server = start(command, log);
        await("the server").atMost(Deployment.PATIENCE).until(() -> {
            assertThat(server.isAlive()).as("%s printed %s", command, read(log)).isTrue();
            return run("curl -s -o /dev/null -w '%{http_code}' 127.0.0.1:8080/health/ready || true")
                    .equals("200");
        });
    }

    private Process start(String commands, Path output) throws IOException {
        String local = commands.replace(":8080", ":" + http).replace(":9092", ":" + kafka);
        ProcessBuilder builder = new ProcessBuilder(List.of("bash", "-aec", ". ./.variables\n" + local))
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().put("BOOKGATE_HTTP_PORT", http);
        builder.environment().put("BOOKGATE_KAFKA_PORT", kafka);
        return builder.start();
    }

    private String read(Path output) throws IOException {
        return new String(Files.readAllBytes(output), UTF_8)
                .replace(":" + http, ":8080")
                .replace(":" + kafka, ":9092");
    }

    private static void kill(Process process) {
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList().stream()
                .filter(ProcessHandle::destroyForcibly)
                .forEach(each -> each.onExit().join());
    }

    @Override
    public void close() {
        if (server != null) {
            kill(server);
        }
    }
}
