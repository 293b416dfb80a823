package io.bookgate.cli.demo;

import io.bookgate.cli.load.ExportDate;
import io.bookgate.cli.load.Loader;
import io.bookgate.cli.terminal.Failure;
import io.bookgate.client.Clients;
import io.bookgate.client.ControllerConnection;
import io.bookgate.controller.gate.state.StoredBooks;
import io.bookgate.controller.updater.UpdaterLog;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Topics;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Loads the example inn as {@code bookgate load} would, and then lets guests book it at the recommended rates. */
final class DemoHotel {
    /** A guest books unless the price is more than this multiple of last year's. */
    private static final double WOULD_PAY = 1.25;

    /** The pauses between guests grow, since an inn that kept the first pace would be full within the hour. */
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);

    private static final Duration LONGER_BY = Duration.ofSeconds(1);

    private final ExampleHotel hotel;
    private final Network network;
    private final DemoServer server;

    DemoHotel(ExampleHotel hotel, DemoServer server) {
        this.hotel = hotel;
        this.server = server;
        network = hotel.network();
    }

    /**
     * Loads the export, and returns once the gate has the bookings and the controls that were learned from the past.
     */
    void load() {
        ExportDate taken = ExportDate.of(hotel.export(), hotel.morning(), Instant.now());
        try (ControllerConnection connection = server.connect(network);
                UpdaterLog updater = new UpdaterLog(new Clients(server.kafka()), Topics.DEFAULT, network.id())) {
            Loader loader = new Loader(network, hotel.export(), taken, connection);
            Loader.Plan plan = loader.plan(() -> StoredBooks.NONE, updater, false);
            loader.send(plan, new Loader.Mode(false, false), updater, () -> {});
        }
    }

    /** Sends guests one by one, until the thread is interrupted or a year's guests have come. */
    void receiveGuests() throws IOException, InterruptedException {
        List<Stay> guests = hotel.comingGuests();
        try (ControllerConnection connection = server.connect(network)) {
            for (int guest = 0; guest < guests.size(); guest++) {
                Stay wanted = guests.get(guest);
                List<Double> rates = quote(wanted);
                if (!rates.isEmpty()) {
                    Stay offered = Stay.atRates(wanted.roomType(), wanted.arrival(), wanted.rooms(), rates);
                    if (offered.total() <= WOULD_PAY * wanted.total()) {
                        connection.send(StayRequest.Book.of(network.id(), "web-" + (guest + 1), offered));
                    }
                }
                Thread.sleep(FIRST_PAUSE.plus(LONGER_BY.multipliedBy(guest)).toMillis());
            }
        }
    }

    /** The rate of each night; empty if the stay cannot be had. */
    private List<Double> quote(Stay stay) throws IOException, InterruptedException {
        String route = "quote?roomType=" + stay.roomType() + "&arrival=" + stay.arrival() + "&nights=" + stay.nights()
                + "&rooms=" + stay.rooms();
        List<Double> rates = new ArrayList<>();
        try {
            server.call("GET", network, route, null).path("rates").forEach(rate -> rates.add(rate.asDouble()));
        } catch (Failure refused) {
            // Whoever tries the demo may have deleted the hotel or this room type, and the guest then goes elsewhere.
            return List.of();
        }
        return rates;
    }
}
