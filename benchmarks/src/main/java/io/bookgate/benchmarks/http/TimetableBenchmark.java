package io.bookgate.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bookgate.benchmarks.optimizer.CpuTime;
import io.bookgate.cli.terminal.Format;
import io.bookgate.cli.terminal.Table;
import io.bookgate.client.ControllerConnection;
import io.bookgate.client.Exchange;
import io.bookgate.inventory.ledger.HistorySample;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.inventory.terms.Rulebook;
import io.bookgate.optimizer.Optimizer;
import io.bookgate.optimizer.plan.Situation;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.json.Records;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** How well and at what cost a timetable is learned, and how soon a running controller follows a change to it. */
@Command(
        name = "timetable",
        description = "Forecasts of a year of departures, their cost, and the time that a change takes.")
public final class TimetableBenchmark implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws Exception {
        Table table = new Table("refits")
                .number("departures", "Departures a day", 0)
                .number("kept", "Periods kept", 0)
                .number("megabytes", "As JSON, MB", 1)
                .number("solves", "Solves", 0)
                .number("seconds", "Refit, CPU s", 1);
        for (String kind : List.of("ordinary", "first", "holiday", "holiday-first")) {
            table.percent(kind, "Worst error: " + kind, 1);
        }
        LocalDate fixed = LocalDate.of(2027, 1, 1);
        refit(new CoachLine(2, fixed));
        table.row(refit(new CoachLine(8, fixed))).row(refit(new CoachLine(80, fixed)));
        table.print(Format.TABLE, command.commandLine().getOut());
        change(new CoachLine(8, LocalDate.now(ZoneOffset.UTC)))
                .print(Format.TABLE, command.commandLine().getOut());
        return 0;
    }

    private static Object[] refit(CoachLine line) {
        Network network = line.network(60);
        List<Aggregate> kept = HistorySample.of(line.history(1));
        long start = CpuTime.nanos();
        List<Controls> controls = Optimizer.learn(network, kept, Situation.DEFAULT_SEED);
        double seconds = (double) (CpuTime.nanos() - start) / 1e9;
        Rulebook rules = Rulebook.of(new NetworkModel(network), controls);
        double[] worst = new double[4];
        line.between(line.today(), line.today().plusDays(364)).forEach(departure -> {
            int kind = (departure.toLocalDate().equals(line.holiday()) ? 2 : 0)
                    + (departure.toLocalTime().equals(line.times().get(0)) ? 1 : 0);
            double expected = requireNonNull(
                    requireNonNull(rules.controlsFor(departure.toString())).expectedDemand());
            worst[kind] = Math.max(worst[kind], Math.abs(expected / line.demand(departure) - 1));
        });
        double megabytes =
                kept.stream().mapToInt(each -> Records.write(each).length).sum() / 1e6;
        return new Object[] {
            line.departures(), kept.size(), megabytes, controls.size(), seconds, worst[0], worst[1], worst[2], worst[3]
        };
    }

    /** Every departure of the coming year has a booking. */
    private static Table change(CoachLine line) throws Exception {
        Table table = new Table("changes").text("step", "With a year on sale").number("seconds", "Seconds", 2);
        try (LocalController local = LocalController.start(List.of(line.network(60)));
                ControllerConnection connection = local.connect(CoachLine.ID)) {
            int port = local.controller().httpPort();
            Exchange exchange = new Exchange(connection);
            line.between(line.today().plusDays(1), line.today().plusDays(365))
                    .forEach(departure -> exchange.send(
                            Request.Book.of(CoachLine.ID, departure.toString(), "A", "flex", 1), decision -> {}));
            exchange.awaitDecisions();
            List<Aggregate> history = line.history(1);
            history.forEach(connection::send);
            exchange.awaitInForce(exchange.awaitControls(controls -> controls.aggregates() == history.size()));
            String network = "/v1/networks/" + CoachLine.ID;
            String year = network + "/calendar?from=" + line.today().plusDays(1) + "&to="
                    + line.today().plusDays(364);
            String changed = new String(NetworkFile.toJson(line.network(70)), UTF_8);
            follow(table, "a schedule change", Connection.request("PUT", network, changed), port, connection, exchange);
            follow(
                    table,
                    "a demand factor for the year",
                    Connection.request("PATCH", year, "{\"demandFactor\":1.2}"),
                    port,
                    connection,
                    exchange);
            long start = System.nanoTime();
            Connection.once(port, Connection.request("GET", year, ""));
            table.row("the year's calendar is read", since(start));
        }
        return table;
    }

    private static void follow(
            Table table, String what, byte[] request, int port, ControllerConnection connection, Exchange exchange)
            throws IOException {
        long version = requireNonNull(connection.controls()).version();
        long start = System.nanoTime();
        Connection.once(port, request);
        table.row(what + " is in force", since(start));
        exchange.awaitInForce(exchange.awaitControls(controls -> controls.version() > version));
        table.row("its controls are", since(start));
    }

    private static double since(long start) {
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
