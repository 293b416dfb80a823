package io.bookgate.cli.guarantees;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bookgate.cli.Deployment;
import io.bookgate.cli.TestKafka;
import io.bookgate.cli.Tools;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.json.Records;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The scenarios with kcat writing and reading. It hashes keys differently from Java. */
class KcatIT extends SellingScenarios {
    private int read;

    @Override
    void checkClient() {
        Tools.require("kcat");
    }

    @Override
    void send(List<String> records) throws Exception {
        String lines = records.stream().map(record -> "line|" + record + "\n").collect(Collectors.joining());
        kcat(lines, "-P", "-t", gate.topics().requests(), "-K", "|");
    }

    /** One network's decisions are on one partition, so reading them all again gives the same order. */
    @Override
    List<Decision> nextDecisions(int count) throws Exception {
        int before = read;
        read += count;
        return kcat(
                        "",
                        "-C",
                        "-t",
                        gate.topics().decisions(),
                        "-X",
                        "isolation.level=read_committed",
                        "-X",
                        "fetch.wait.max.ms=20",
                        "-q",
                        "-c",
                        "" + read)
                .lines()
                .skip(before)
                .map(line -> Records.readDecision(line.getBytes(UTF_8)))
                .toList();
    }

    private static String kcat(String input, String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of("kcat", "-b", TestKafka.bootstrapServers()));
        command.addAll(List.of(args));
        Process kcat = new ProcessBuilder(command).start();
        try {
            try (OutputStream stdin = kcat.getOutputStream()) {
                stdin.write(input.getBytes(UTF_8));
            }
            assertThat(kcat.waitFor(Deployment.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("%s ends", command)
                    .isTrue();
            assertThat(kcat.exitValue())
                    .as(new String(kcat.getErrorStream().readAllBytes(), UTF_8))
                    .isZero();
            return new String(kcat.getInputStream().readAllBytes(), UTF_8);
        } finally {
            kcat.destroyForcibly();
        }
    }
}
