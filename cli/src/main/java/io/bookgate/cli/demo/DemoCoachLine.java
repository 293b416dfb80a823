package io.bookgate.cli.demo;

import io.bookgate.client.ControllerConnection;
import io.bookgate.client.Exchange;
import io.bookgate.schemas.Network;
import io.bookgate.simulator.traffic.Customers;
import io.bookgate.simulator.traffic.Traffic;
import io.bookgate.simulator.traffic.TypicalDay;
import java.io.IOException;
import java.time.LocalDate;
import java.util.function.BooleanSupplier;

/** Sells the example timetable's last days and its coming weeks, to customers who choose among a day's departures. */
final class DemoCoachLine {
    /** Each past day costs a refit. The controller starts from the demand that the file states, so two are enough. */
    private static final int PAST_DAYS = 2;

    /** Replaces the file's horizon of 90 days, since every day must be simulated. This fills a page of the calendar. */
    private static final int HORIZON_DAYS = 35;

    private final Network network;
    private final DemoServer server;

    DemoCoachLine(DemoServer server) throws IOException {
        Network stated = DemoExamples.network("timetable.yaml");
        network = TypicalDay.repeated(
                stated.toBuilder().horizonDays(HORIZON_DAYS).build(), LocalDate.now(stated.timeZone()));
        this.server = server;
    }

    String id() {
        return network.id();
    }

    void sell(long seed, BooleanSupplier stopped) throws IOException, InterruptedException {
        try (Customers customers = new Customers(network, 0, seed);
                ControllerConnection connection = server.connect(network)) {
            connection.publish(network);
            Exchange exchange = new Exchange(connection);
            exchange.awaitInForce(exchange.awaitControls(first -> true));
            Traffic traffic = new Traffic(customers, connection, stopped);
            traffic.sellInTurn(PAST_DAYS, DemoCalendar.pastDays(network, PAST_DAYS), sold -> {});
            new DemoCalendar(network, traffic, server).sell(stopped);
        }
    }
}
