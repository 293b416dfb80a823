package io.bookgate.web.routes;

import io.bookgate.analysis.books.DateRange;
import io.bookgate.analysis.books.NetworkView;
import io.bookgate.controller.gate.state.HeldBookings;
import io.bookgate.controller.query.GateBooks;
import io.bookgate.schemas.Names;
import io.bookgate.web.server.Call;
import io.bookgate.web.server.Reply;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The stays that have a room on any night of some dates, as JSON or CSV. */
final class StayList {
    private final Clock clock;

    record Page(List<StayRoutes.Standing> stays, @Nullable String next) {}

    StayList(Clock clock) {
        this.clock = clock;
    }

    Reply get(Call call, GateBooks books) {
        NetworkView snapshot = books.snapshot();
        StayRoutes.stays(snapshot);
        DateRange range = DateQueries.nights(call, snapshot.today(clock.instant()), 0);
        boolean csv = CsvReply.isWanted(call);
        int limit = BookingList.pageLength(call, csv);
        HeldBookings.Key after = BookingList.after(call);
        NavigableMap<HeldBookings.Key, StayRoutes.Standing> found =
                new TreeMap<>(Comparator.comparing(HeldBookings.Key::period).thenComparing(HeldBookings.Key::id));
        Set<String> met = new HashSet<>();
        // A stay that first appears on a later night arrives after all those found so far, so a full page ends the
        // search.
        for (LocalDate night = range.from();
                !night.isAfter(range.to()) && found.size() <= limit;
                night = night.plusDays(1)) {
            if (after != null && night.toString().compareTo(after.period()) < 0) {
                continue;
            }
            books.bookings(night.toString(), null)
                    .filter(held -> met.add(held.key().id()))
                    .map(held ->
                            StayRoutes.Standing.of(call.network(), held.key().id(), held.booking()))
                    .forEach(stay -> found.put(new HeldBookings.Key(stay.arrival(), stay.id()), stay));
            if (after != null) {
                found.headMap(after, true).clear();
            }
        }
        List<StayRoutes.Standing> page = found.values().stream().limit(limit).toList();
        String next = found.size() > limit
                ? BookingList.cursor(List.copyOf(found.keySet()).get(limit - 1))
                : null;
        Reply reply = csv ? csv(page) : Reply.json(new Page(page, next));
        return reply.withNext(
                "from=" + range.from() + "&to=" + range.to() + "&" + BookingList.format(csv, limit), next);
    }

    private static Reply csv(List<StayRoutes.Standing> page) {
        return CsvReply.of(
                List.of(
                        "id",
                        "room_type",
                        "arrival",
                        "departure",
                        "nights",
                        "rooms",
                        "rate",
                        "total",
                        "status",
                        "rates"),
                page.stream().map(StayList::row));
    }

    private static List<?> row(StayRoutes.Standing stay) {
        return Arrays.asList(
                Names.inert(stay.id()),
                Names.inert(stay.roomType()),
                stay.arrival(),
                stay.departure(),
                stay.nights(),
                stay.rooms(),
                stay.rate(),
                stay.total(),
                stay.status(),
                stay.rates().stream()
                        .map(rate -> new BigDecimal(String.valueOf(rate)).toPlainString())
                        .collect(Collectors.joining(" ")));
    }
}
