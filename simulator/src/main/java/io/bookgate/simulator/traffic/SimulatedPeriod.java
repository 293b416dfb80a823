package io.bookgate.simulator.traffic;

import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.optimizer.simulation.SamplePath;
import io.bookgate.schemas.Aggregate;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.Stamp;
import io.bookgate.simulator.replay.OpenFares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** One drawn period: its requests as records, and what the gate has said of those that were sent. */
final class SimulatedPeriod {
    private final NetworkModel model;
    private final String network;
    private final String id;
    private final SamplePath path;
    private final Map<String, Integer> awaited = new LinkedHashMap<>();
    private final BitSet made = new BitSet();
    private final BitSet accepted = new BitSet();
    private final BitSet cancelled = new BitSet();
    private final int[] bought;
    private long limitsVersion;
    private boolean closed;

    SimulatedPeriod(NetworkModel model, String id, SamplePath path) {
        this.model = model;
        this.network = model.network().id();
        this.id = id;
        this.path = path;
        bought = new int[path.requests()];
        Arrays.setAll(bought, path::classOf);
    }

    String id() {
        return id;
    }

    /** The rank of the cheapest fare that is open to a request for a ladder, or -1. */
    int offer(int i, OpenFares shown) {
        int c = shown.cheapestOpen(id, model.ladders().of(path.classOf(i)), path.quantity(i), stamp(i));
        return c < 0 ? -1 : model.ladders().rank(c);
    }

    Request book(int i) {
        made.set(i);
        awaited.put(bookingId(i), i);
        return new Request.Book(network, id, bookingId(i), List.of(part(i)), false, stamp(i));
    }

    Request cancel(int i, double daysBefore) {
        cancelled.set(i);
        return new Request.Cancel(network, id, bookingId(i), Stamp.ofDaysBefore(daysBefore));
    }

    boolean wasMade(int i) {
        return made.get(i);
    }

    /** Returns how many booking requests have been made. */
    int requests() {
        return made.cardinality();
    }

    private Stamp stamp(int i) {
        return Stamp.ofDaysBefore(path.daysBefore(i));
    }

    private Part part(int i) {
        int c = path.classOf(i);
        if (model.ladders().includes(c)) {
            return Part.ofLadder(id, model.ladders().id(model.ladders().of(c)), model.fare(c), path.quantity(i));
        }
        boolean sized = model.network().cargo() && model.network().sizesKnown() == Network.SizesKnown.AT_BOOKING;
        return sized
                ? new Part(id, classId(i), path.quantity(i), null, path.weight(i), path.volume(i), null)
                : Part.of(id, classId(i), path.quantity(i));
    }

    void hear(Decision decision) {
        Integer i = List.of("book", "hold").contains(decision.type()) ? awaited.remove(decision.id()) : null;
        if (i != null) {
            accepted.set(i, decision.outcome() == Outcome.ACCEPTED);
            limitsVersion = decision.limitsVersion();
            if (accepted.get(i)) {
                // A controller that sells another edition of the network may choose a class that this one lacks.
                int c = model.classNumber(decision.parts().get(0).part().classId());
                bought[i] = c < 0 ? bought[i] : c;
            }
        }
        closed |= decision.type().equals("close");
    }

    /** Whether every booking that was sent has its decision. */
    boolean answered() {
        return awaited.isEmpty();
    }

    /** Whether its close has been answered. */
    boolean closed() {
        return closed;
    }

    /** The class that a request was sold, or -1. */
    int bought(int request) {
        return accepted.get(request) ? bought[request] : -1;
    }

    int acceptedRequests() {
        return accepted.cardinality();
    }

    long limitsVersion() {
        return limitsVersion;
    }

    /** Returns a no-show report for each booked customer who did not arrive. */
    List<Request> noShows() {
        return accepted.stream()
                .filter(i -> showUpsKnown() && !cancelled.get(i) && path.shown(i) == 0)
                .<Request>mapToObj(i -> new Request.NoShow(network, id, bookingId(i), Stamp.NONE))
                .toList();
    }

    Request.Close close() {
        return new Request.Close(network, id, showUpsKnown(), Stamp.NONE);
    }

    /** Whether no-shows can be reported for single bookings, which is not so with Poisson show-ups. */
    private boolean showUpsKnown() {
        return model.network().showUps() == Network.ShowUps.BINOMIAL;
    }

    /** What a system beside the gate would report: the demand, where that is observed, and what became of the sales. */
    Aggregate aggregate() {
        boolean seesDemand = model.network().demandObserved() != Network.DemandObserved.SALES;
        return new Aggregate(
                network,
                id,
                Aggregate.Source.EXTERNAL,
                seesDemand ? demand() : Map.of(),
                closed ? byClass(accepted::get, path::quantity) : Map.of(),
                closed ? byClass(i -> accepted.get(i) && cancelled.get(i), path::quantity) : Map.of(),
                closed ? byClass(accepted::get, path::shown) : Map.of(),
                List.of(),
                Map.of(),
                false,
                Map.of(),
                null);
    }

    /** Returns demand by class. Ladders are left out, since nobody sees the customers who leave without buying. */
    private Map<String, Long> demand() {
        Map<String, Long> demand = byClass(i -> true, path::quantity);
        demand.keySet().removeIf(classId -> model.ladders().includes(model.classNumber(classId)));
        return demand;
    }

    private Map<String, Long> byClass(IntPredicate counted, IntUnaryOperator units) {
        Map<String, Long> sums = new LinkedHashMap<>();
        model.network().classes().forEach(sold -> sums.put(sold.id(), 0L));
        for (int i = 0; i < path.requests(); i++) {
            if (counted.test(i)) {
                sums.merge(classId(i), (long) units.applyAsInt(i), Long::sum);
            }
        }
        return sums;
    }

    private String classId(int request) {
        return model.bookingClass(bought[request]).id();
    }

    private static String bookingId(int request) {
        return "B" + (request + 1);
    }
}
