package io.bookgate.controller.gate;

import io.bookgate.inventory.gate.MemoryGate;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.HoldRequest;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Stamp;
import io.bookgate.schemas.json.Records;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Decides made-up requests on the heap, and forgets them. A standby has never run the code that decides, and would
 * otherwise load and compile it just when the requests of a failover are waiting.
 */
public final class WarmUp {
    private static final String ID = "warm-up";

    /** Enough periods for the JVM's quick compiler to compile all the booking code. They take about a second. */
    private static final int PERIODS = 20;

    private static final int BOOKINGS_PER_PERIOD = 100;

    private WarmUp() {}

    /** Returns how many of the decisions had each outcome. */
    public static Map<Outcome, Integer> run() {
        Network network = Network.builder(ID)
                .resources(List.of(Resource.of("seats", BOOKINGS_PER_PERIOD / 2.0)))
                .classes(List.of(BookingClass.of("seat", 1, "seats")))
                .build();
        MemoryGate gate = new MemoryGate(new NetworkModel(network), 1, false);
        Map<Outcome, Integer> outcomes = new EnumMap<>(Outcome.class);
        for (int period = 0; period < PERIODS; period++) {
            for (Request request : requests("p" + period)) {
                Decision decision = gate.decide(Records.readRequest(Records.write(request)), Instant.EPOCH);
                var unused = Records.write(decision);
                outcomes.merge(decision.outcome(), 1, Integer::sum);
            }
        }
        gate.history().forEach(Records::write);
        return outcomes;
    }

    private static List<Request> requests(String period) {
        List<Request> requests = new ArrayList<>();
        for (int number = 0; number < BOOKINGS_PER_PERIOD; number++) {
            Request.Book book = Request.Book.of(ID, period, "b" + number, "seat", 1);
            if (number % 4 == 0) {
                requests.add(new HoldRequest.Hold(book, HoldRequest.Hold.USUAL));
                requests.add(new HoldRequest.Confirm(ID, period, book.id(), false, Stamp.NONE));
            } else {
                requests.add(book);
            }
            if (number % 5 == 0) {
                requests.add(new Request.Cancel(ID, period, book.id(), Stamp.NONE));
            }
        }
        requests.add(Request.Close.of(ID, period));
        return requests;
    }
}
