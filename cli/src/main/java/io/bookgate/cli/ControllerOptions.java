package io.bookgate.cli;

import io.bookgate.cli.broker.Ports;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.controller.Role;
import io.bookgate.schemas.Bounds;
import io.bookgate.web.server.Access;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options of {@code serve} that go to the controller. */
final class ControllerOptions {
    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            defaultValue = Ports.LOOPBACK,
            description = "The address to serve HTTP on. An address that other machines can reach needs "
                    + "--token-file. Default: 127.0.0.1.")
    private String httpHost;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            defaultValue = "8080",
            description = "The port of the API, the console and the metrics. Use 0 for any free port. Default: 8080.")
    private int httpPort;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Require a bearer token from this file, which has one ROLE TOKEN [NAME] on each line. The "
                    + "embedded Kafka then requires a secret too.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--role",
            paramLabel = "all|gate|updater",
            defaultValue = "all",
            converter = Roles.class,
            description = "Which part to run. The gate answers requests, and the updater learns from past sales. "
                    + "Default: all.")
    private Role role;

    @Option(
            names = "--instance-id",
            paramLabel = "ID",
            description = "A unique name for this instance, which must stay the same after a restart. Default: a "
                    + "name that is kept in the data directory.")
    private @Nullable String instanceId;

    @Option(
            names = "--advertised-host",
            paramLabel = "HOST",
            description = "The host name at which other instances can reach this one over HTTP.")
    private @Nullable String advertisedHost;

    @Option(
            names = "--answer-retention",
            paramLabel = "TIME",
            defaultValue = "7d",
            converter = Ranges.Durations.class,
            description = "How long to keep a period's answers after it closes, so that a retry gets the same "
                    + "answer. Default: 7d.")
    private Duration answerRetention;

    @Option(
            names = "--open-periods",
            paramLabel = "N",
            defaultValue = "" + Bounds.OPEN_PERIODS,
            description = "The most periods that one network may have open. Default: " + Bounds.OPEN_PERIODS + ".")
    private int openPeriods;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "How many partitions to give a new topic. " + "Default: 6.")
    private @Nullable Integer partitions;

    @Option(names = "--threads", paramLabel = "N", description = "How many stream threads the gate runs. Default: 1.")
    private @Nullable Integer threads;

    @Option(
            names = "--standbys",
            paramLabel = "N",
            description = "How many other instances keep a copy of the gate's state, ready to take over. Default: 1.")
    private @Nullable Integer standbys;

    static final class Roles implements ITypeConverter<Role> {
        @Override
        public Role convert(String text) {
            return Bookgate.word(Role.class, text);
        }
    }

    Role role() {
        return role;
    }

    boolean asksForTokens() {
        return tokenFile != null;
    }

    String address(int port) {
        return "http://" + (httpHost.contains(":") ? "[" + httpHost + "]" : httpHost) + ":" + port;
    }

    void requirePort() {
        Ports.require(httpHost, httpPort, "--http-port");
    }

    ControllerSettings.Builder applyTo(ControllerSettings.Builder settings) {
        Access.check(httpHost, tokenFile);
        settings.role(role)
                .httpHost(httpHost)
                .httpPort(httpPort)
                .tokenFile(tokenFile)
                .instanceId(instanceId)
                .advertisedHost(advertisedHost)
                .answerRetention(answerRetention)
                .openPeriods(openPeriods);
        Optional.ofNullable(partitions).ifPresent(settings::partitions);
        Optional.ofNullable(threads).ifPresent(settings::threads);
        Optional.ofNullable(standbys).ifPresent(settings::standbys);
        return settings;
    }
}
