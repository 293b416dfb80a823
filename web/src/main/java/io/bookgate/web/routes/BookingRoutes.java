package io.bookgate.web.routes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.controller.gate.state.HeldBookings;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Outcome;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.Request;
import io.bookgate.schemas.json.Bodies;
import io.bookgate.schemas.json.Records;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Permission;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The requests that the gate decides, and what has become of a booking. */
final class BookingRoutes {

    private final Outbox outbox;

    BookingRoutes(Outbox outbox) {
        this.outbox = outbox;
    }

    /** Handles the requests of one type. */
    Handler deciding(String type) {
        return call -> outbox.decide(read(call, type)).thenApply(Reply::json);
    }

    static Request read(Call call, String type) {
        Map<String, String> fromPath = new HashMap<>(call.path());
        fromPath.put("type", type);
        Request request = Bodies.readRequest(call.body(), fromPath);
        if (request.force()) {
            call.caller().require(Permission.ADMIN, "force");
        }
        call.requireMatch(Tags.NONE, true);
        return request;
    }

    /** Looks up a booking. A hold does not count as one until it is confirmed. */
    static Reply get(Call call, GateBooks books) {
        return Reply.json(lookUp(
                        call,
                        books,
                        "booking",
                        known -> known.hold() == null || known.hold().state() == CheckoutHold.State.CONFIRMED)
                .getValue());
    }

    static Reply getHold(Call call, GateBooks books) {
        Map.Entry<Booking, ObjectNode> found = lookUp(call, books, "hold", known -> known.hold() != null);
        return Reply.json(found.getValue()
                .put(
                        "status",
                        requireNonNull(found.getKey().hold()).state().shown().word()));
    }

    private static Map.Entry<Booking, ObjectNode> lookUp(
            Call call, GateBooks books, String kind, Predicate<Booking> isOne) {
        String id = call.segment("id");
        String period = books.checkedPeriod(call.period()).period().period();
        Booking booking = books.booking(period, id)
                .filter(known -> known.booked() != null && isOne.test(known))
                .orElseThrow(() -> new HttpProblem(
                        404, "No " + kind + " " + Names.quote(id) + " is kept in period " + call.period() + "."));
        return Map.entry(booking, describe(call.network(), new HeldBookings.Key(period, id), booking));
    }

    static String status(Booking booking) {
        boolean accepted = requireNonNull(booking.booked()).reason() == null;
        return booking.isHeld()
                ? "held"
                : booking.wasCancelled()
                        ? "cancelled"
                        : booking.noShow() ? "no-show" : accepted ? "accepted" : "rejected";
    }

    static List<ObjectNode> describe(String network, List<HeldBookings.Held> bookings) {
        return bookings.stream()
                .map(held -> describe(network, held.key(), held.booking()))
                .toList();
    }

    private static ObjectNode describe(String network, HeldBookings.Key key, Booking booking) {
        Answer booked = requireNonNull(booking.booked());
        Outcome first = booked.reason() == null ? Outcome.ACCEPTED : Outcome.REJECTED;
        Decision now = new Decision(
                "book",
                network,
                key.period(),
                key.id(),
                null,
                parts(booking, booked),
                first,
                booked.reason(),
                booked.limitsVersion(),
                false,
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                List.of());
        CheckoutHold hold = booking.hold();
        now = hold == null || booked.reason() != null ? now : now.withExpiry(hold.expiresAt());
        return ReplyJson.parse(Records.write(now))
                .remove(List.of("type", "repeat"))
                .put("status", status(booking));
    }

    /** A booking's parts: those that it holds now, or held when it was cancelled, or else those that it asked for. */
    static List<Decision.Routed> parts(Booking booking, Answer booked) {
        Answer cancelled = booking.cancelled();
        return booking.live()
                ? partsAsSold(booking)
                : cancelled != null && booking.wasCancelled() ? cancelled.parts() : booked.parts();
    }

    /** The parts that a booking holds, each with its route and the fare at which it was sold. */
    static List<Decision.Routed> partsAsSold(Booking booking) {
        return booking.allocations().stream()
                .map(held -> {
                    Part part = held.part();
                    Part priced = part.fare() != null
                            ? part
                            : part.at(Math.min(Bounds.AMOUNT, held.fares() / part.quantity()));
                    return new Decision.Routed(priced, held.route(), null);
                })
                .toList();
    }
}
