package io.bookgate.web.routes;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.inventory.ledger.Answer;
import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.ledger.CheckoutHold;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.StayRequest;
import io.bookgate.schemas.Stays;
import io.bookgate.web.cluster.Outbox;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Handler;
import io.bookgate.web.server.HttpProblem;
import io.bookgate.web.server.Reply;
import io.bookgate.web.server.ReplyJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The requests about stays, and what has become of one. */
final class StayRoutes {

    private final Outbox outbox;

    /** A stay as it stands now. */
    record Standing(
            String network,
            String id,
            String status,
            String roomType,
            String arrival,
            String departure,
            int nights,
            int rooms,
            @Nullable Number rate,
            @Nullable Number total,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<@Nullable Number> rates,
            @JsonInclude(NON_NULL) @Nullable String reason,
            @JsonInclude(NON_NULL) @Nullable String expiresAt) {
        static Standing of(String network, String id, Booking booking) {
            Answer booked = requireNonNull(booking.booked());
            Stay stay = Stay.of(BookingRoutes.parts(booking, booked).stream()
                    .map(Decision.Routed::part)
                    .toList());
            CheckoutHold hold = booking.hold();
            boolean unsold = hold != null && hold.state() != CheckoutHold.State.CONFIRMED;
            return new Standing(
                    network,
                    id,
                    hold != null && unsold ? hold.state().shown().word() : BookingRoutes.status(booking),
                    stay.roomType(),
                    stay.arrival().toString(),
                    stay.departure().toString(),
                    stay.nights(),
                    stay.rooms(),
                    Rounded.plain(stay.rate()),
                    Rounded.plain(stay.total()),
                    stay.rates().stream().<@Nullable Number>map(Rounded::plain).toList(),
                    booked.reason() == null ? null : booked.reason().word(),
                    hold != null && unsold && booked.reason() == null
                            ? hold.expiresAt().toString()
                            : null);
        }
    }

    StayRoutes(Outbox outbox) {
        this.outbox = outbox;
    }

    static Stays stays(NetworkView snapshot) {
        Stays stays = snapshot.network().stays();
        if (stays == null) {
            throw new HttpProblem(
                    404, "Network " + snapshot.network().id() + " sells no stays. Use the routes of its periods.");
        }
        return stays;
    }

    /** Handles the requests of one type. */
    Handler deciding(String type) {
        return call -> outbox.decide(BookingRoutes.read(call, type))
                .thenApply(decision -> Reply.json(ReplyJson.parse(decision).remove(List.of("entries"))));
    }

    static Reply get(Call call, GateBooks books) {
        stays(books.snapshot());
        String id = call.segment("id");
        Booking booking = books.booking(StayRequest.PERIOD, id)
                .filter(known -> known.booked() != null)
                .orElseThrow(() -> new HttpProblem(404, "No stay " + Names.quote(id) + " is kept."));
        return Reply.json(Standing.of(call.network(), id, booking));
    }
}
