package io.bookgate.cli;

import io.bookgate.cli.broker.DataDirectory;
import io.bookgate.cli.broker.EmbeddedBroker;
import io.bookgate.cli.broker.Ports;
import io.bookgate.cli.demo.DemoCalendar;
import io.bookgate.cli.demo.DemoExamples;
import io.bookgate.cli.demo.DemoServer;
import io.bookgate.cli.demo.OtherNetworks;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.Clients;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.ControllerException;
import io.bookgate.controller.Controller;
import io.bookgate.controller.ControllerSettings;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Topics;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.simulator.traffic.Customers;
import io.bookgate.simulator.traffic.PeriodResult;
import io.bookgate.simulator.traffic.Traffic;
import io.bookgate.simulator.traffic.TypicalDay;
import io.bookgate.web.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        description = {
            "Try Bookgate on simulated customers, and watch revenue rise as it learns.",
            "The demo runs its own Kafka, starts with no knowledge of demand, and keeps nothing afterwards.",
            "Unless you give NETWORK or --exit, the console also shows a hotel and a coach line."
        })
final class DemoCommand implements Callable<Integer> {
    /** A timetable's past days have real dates, and must not reach back to the day that the demo sells a year ago. */
    private static final int MOST_DAYS = 300;

    /** The demo runs its own Kafka, so a slow answer only means a busy machine and is worth waiting for. */
    private static final int PATIENCE_MILLIS = 300_000;

    @Parameters(
            paramLabel = "NETWORK",
            arity = "0..1",
            description = "A network file that states its demand. Default: a small airline.")
    private @Nullable Path file;

    @Option(
            names = "--periods",
            paramLabel = "N",
            defaultValue = "12",
            description = "How many periods to sell. For a timetable with fare ladders, this counts whole days. "
                    + "Default: 12.")
    private int periods;

    @Option(
            names = "--exit",
            description = "Stop after the last period. Otherwise the console stays up until you " + "press Ctrl-C.")
    private boolean exit;

    @Option(
            names = "--policy",
            paramLabel = "POLICY",
            description = "The policy to sell by. Default: the one in the" + " network file.")
    private @Nullable Policy policy;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "The port of the console and the API. Default:" + " 8080, or a free port if that is taken.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The port of the demo's Kafka. Default: 9092," + " or a free port if that is taken.")
    private @Nullable Integer kafkaPort;

    @Mixin
    private Seed seed;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (httpPort != null) {
            Ports.require(Ports.LOOPBACK, httpPort, "--http-port");
        }
        Network stated = file == null ? DemoExamples.airline() : NetworkFile.read(file);
        Network truth = TypicalDay.repeated(stated, LocalDate.now(stated.timeZone()));
        Ranges.require("--periods", periods, 1, TypicalDay.hasDepartures(truth) ? MOST_DAYS : 1_000_000);
        try (Customers customers = new Customers(truth, 0, seed.value());
                StopSignal stop = new StopSignal();
                DataDirectory data = DataDirectory.temporary()) {
            output.err().println("Starting Kafka, the gate and the updater…");
            try (EmbeddedBroker broker = EmbeddedBroker.start(
                    data.kafka(),
                    kafkaPort == null ? Ports.preferably(9092) : kafkaPort,
                    EmbeddedBroker.NEVER_RESTARTED)) {
                if (!stop.isReceived()) {
                    demonstrate(customers, broker.bootstrapServers(), data, stop);
                }
            }
        } catch (ControllerException e) {
            throw new Failure(e.getMessage() + " --verbose shows what the controller does.", e);
        }
        return ExitCode.OK;
    }

    private void demonstrate(Customers customers, String servers, DataDirectory data, StopSignal stop)
            throws IOException, InterruptedException {
        Map<String, Object> kafka = Map.of(Clients.SERVERS, servers, Clients.API_TIMEOUT, PATIENCE_MILLIS);
        // Turn off automatic closing: the demo sells one day a year ago, for the console to compare with.
        Network network =
                withoutBeliefs(customers.network()).toBuilder().closeAfter(null).build();
        ControllerSettings settings = ControllerSettings.builder(kafka, data.state("demo"))
                .httpPort(httpPort == null ? Ports.preferably(8080) : httpPort)
                .partitions(1)
                .networks(List.of(network))
                .build();
        try (Controller controller = Controller.start(settings, HttpServer::start);
                ControllerConnection connection = new ControllerConnection(kafka, Topics.DEFAULT, network.id());
                OtherNetworks others = new OtherNetworks()) {
            DemoServer server =
                    new DemoServer(kafka, URI.create("http://" + Ports.LOOPBACK + ":" + controller.httpPort() + "/"));
            output.note("Console: " + server.console() + "   Kafka: " + servers);
            CompletableFuture<Throwable> failure = controller.failure().applyToEither(others.failure(), cause -> cause);
            BooleanSupplier stopped = () -> stop.isReceived() || failure.isDone();
            while (!stopped.getAsBoolean() && !controller.awaitReady(Duration.ofMillis(100))) {
                // Each round is short, so that Ctrl-C is noticed.
            }
            boolean showsOthers = file == null && !exit && !stopped.getAsBoolean();
            if (showsOthers) {
                others.start(server, data.state("export"), seed.value());
            }
            Traffic traffic = new Traffic(customers, connection, stopped);
            sell(traffic, network);
            if (TypicalDay.offersChoice(network)) {
                traffic.awaitLearning();
                ControlsTables.closeness(network, connection.controls()).ifPresent(output::note);
            }
            if (!exit && !stopped.getAsBoolean()) {
                int days = new DemoCalendar(customers.network(), traffic, server).sell(stopped);
                if (showsOthers) {
                    CompletableFuture<String> onSale = others.onSale();
                    stop.await(onSale, failure);
                    if (!stopped.getAsBoolean()) {
                        output.note(onSale.join());
                    }
                }
                if (!stopped.getAsBoolean()) {
                    output.note("The next " + days + " days of " + network.id() + " are on sale at " + server.console()
                            + " until Ctrl-C. Some need attention.");
                }
                stop.await(failure);
            }
            if (failure.isDone()) {
                throw failure.join() instanceof RuntimeException known
                        ? known
                        : new IllegalStateException(failure.join());
            }
        }
    }

    private void sell(Traffic traffic, Network network) {
        output.note("");
        output.note(
                "Selling " + network.id() + " under policy " + network.policy().word() + ", knowing no demand.");
        output.note("FCFS is what first come, first served earns from the same requests.");
        TypicalDay.describe(network).forEach(output::note);
        output.note("");
        PeriodTable table = new PeriodTable(output);
        List<PeriodResult> results = new ArrayList<>();
        traffic.sellInTurn(periods, DemoCalendar.pastDays(network, periods), result -> {
            results.add(result);
            table.add(result);
        });
        table.finish();
        if (results.size() > 1) {
            List<PeriodResult> learned = results.subList(1, results.size());
            double revenue = learned.stream().mapToDouble(PeriodResult::revenue).sum();
            double plain =
                    learned.stream().mapToDouble(PeriodResult::fcfsRevenue).sum();
            String gain = plain > 0 ? String.format(Locale.ROOT, " (%+.1f%%)", 100 * (revenue / plain - 1)) : "";
            output.note("");
            output.note(String.format(
                    Locale.ROOT,
                    "After the first %s it earned %,.0f, against %,.0f for FCFS%s.",
                    TypicalDay.hasDepartures(network) ? "day" : "period",
                    revenue,
                    plain,
                    gain));
        }
    }

    private Network withoutBeliefs(Network truth) {
        return truth.withoutBeliefs().toBuilder()
                .policy(policy == null ? truth.policy() : policy)
                .mode(Network.Mode.LIVE)
                .build();
    }
}
