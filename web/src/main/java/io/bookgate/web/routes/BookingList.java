package io.bookgate.web.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bookgate.analysis.report.Rounded;
import io.bookgate.controller.gate.state.HeldBookings;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.Decision;
import io.bookgate.schemas.Ids;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Part;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the bookings that hold space in a period, even those filed under another period, as JSON or CSV. */
final class BookingList {
    private static final int USUAL_PAGE = 1_000;
    /** Also the default for CSV, since a download should be complete. */
    private static final int LONGEST_PAGE = 50_000;

    record Page(List<ObjectNode> bookings, @Nullable String next) {}

    private BookingList() {}

    static Reply get(Call call, GateBooks books) {
        String period = books.checkedPeriod(call.period()).period().period();
        boolean csv = CsvReply.isWanted(call);
        int limit = pageLength(call, csv);
        List<HeldBookings.Held> found =
                books.bookings(call.period(), after(call)).limit(limit + 1L).toList();
        List<HeldBookings.Held> page = found.subList(0, Math.min(limit, found.size()));
        String next = found.size() > limit ? cursor(page.get(limit - 1).key()) : null;
        Reply reply =
                csv ? csv(period, page) : Reply.json(new Page(BookingRoutes.describe(call.network(), page), next));
        return reply.withNext(format(csv, limit), next);
    }

    /** A row for each part in the period. */
    private static Reply csv(String period, List<HeldBookings.Held> page) {
        return CsvReply.of(
                List.of("id", "period", "class", "quantity", "fare", "status", "booked_under"),
                page.stream()
                        .flatMap(held -> BookingRoutes.partsAsSold(held.booking()).stream()
                                .map(Decision.Routed::part)
                                .filter(part -> part.period().equals(period))
                                .map(part -> row(held, part))));
    }

    private static List<?> row(HeldBookings.Held held, Part part) {
        Double fare = part.fare();
        return Arrays.asList(
                Names.inert(held.key().id()),
                part.period(),
                Names.inert(part.classId()),
                part.quantity(),
                fare == null ? null : Rounded.plain(fare),
                BookingRoutes.status(held.booking()),
                held.key().period());
    }

    static int pageLength(Call call, boolean csv) {
        return call.pageLength(csv ? LONGEST_PAGE : USUAL_PAGE, LONGEST_PAGE);
    }

    /** The query parameters that give the next page the same format and length as this one. */
    static String format(boolean csv, int limit) {
        return "format=" + (csv ? "csv" : "json") + "&limit=" + limit + "&";
    }

    /** Encodes a key as a cursor. An id may be any text, so Base64 keeps it safe in a query. */
    static String cursor(HeldBookings.Key key) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString((key.period() + "/" + key.id()).getBytes(UTF_8));
    }

    static HeldBookings.@Nullable Key after(Call call) {
        return call.parameter("after", BookingList::key, "the field next of the page before")
                .orElse(null);
    }

    private static HeldBookings.Key key(String cursor) {
        String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split("/", 2);
        if (parts.length < 2 || !Ids.isKey(parts[0])) {
            throw new IllegalArgumentException();
        }
        return new HeldBookings.Key(parts[0], parts[1]);
    }
}
