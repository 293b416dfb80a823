package io.bookgate.history.draft;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bookgate.history.bookings.History;
import io.bookgate.history.bookings.StayColumns;
import io.bookgate.history.sheet.Moment;
import io.bookgate.history.sheet.RowRules;
import io.bookgate.history.sheet.SheetLayout;
import io.bookgate.schemas.Bounds;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Names;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stay;
import io.bookgate.schemas.Stays;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A hotel's export as the history of a network that sells stays. */
public final class StaysHistory {
    private StaysHistory() {}

    /** Stays in a room type that the network lacks are left out and counted, so a later export can always be read. */
    public static History read(Path file, SheetLayout layout, Network network) {
        Stays sold = requireNonNull(network.stays());
        StaysFile export = StaysFile.read(file, layout, network.timeZone());
        Map<String, Stays.RoomType> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        sold.roomTypes().forEach(type -> types.putIfAbsent(type.id(), type));
        Map<String, Stays.RoomType> exact = new HashMap<>();
        sold.roomTypes().forEach(type -> exact.put(type.id(), type));
        Stays.RoomType only = sold.roomTypes().size() == 1 ? sold.roomTypes().get(0) : null;
        StayColumns columns = new StayColumns(network);
        Map<String, Integer> leftOut = new TreeMap<>();
        for (StayRow row : export.stays()) {
            String named = row.roomType().isEmpty() ? StaysDraft.ANY_ROOM : row.roomType();
            // Case counts only between types that differ in nothing else.
            Stays.RoomType type =
                    only != null && (row.roomType().isEmpty() || only.id().equals(StaysDraft.ANY_ROOM))
                            ? only
                            : exact.getOrDefault(named, types.get(named));
            if (type == null) {
                leftOut.merge(row.roomType(), 1, Integer::sum);
            } else {
                columns.add(
                        row.place(),
                        export.isNamed(row) ? row.id() : "",
                        Stay.atRate(
                                type.id(),
                                row.arrival(),
                                row.nights(),
                                row.rooms(),
                                row.isPriced() ? row.rate() : type.rate()),
                        row.isPriced(),
                        row.status(),
                        seconds(row.bookedAt(), network.timeZone()),
                        seconds(row.cancelledAt(), network.timeZone()));
            }
        }
        String unknown = leftOut.entrySet().stream()
                .limit(Bounds.ROOM_TYPES)
                .map(type -> String.format(Locale.ROOT, "%,d in %s", type.getValue(), Names.quote(type.getKey())))
                .collect(Collectors.joining(", "));
        if (columns.isEmpty()) {
            throw new InputException("no stay is in a room type of the network: there are " + unknown
                            + ". Say which column has the type with --column room_type=HEADING, or add those types.")
                    .in(file.toString());
        }
        List<String> notes = new ArrayList<>(export.notes());
        if (!leftOut.isEmpty()) {
            notes.add("Left out, since the network has no such room type: " + unknown + ".");
        }
        return columns.history(
                requireNonNullElse(layout.rows().undatedCancellations(), RowRules.UndatedCancellations.SPREAD), notes);
    }

    private static double seconds(String iso, ZoneId zone) {
        return iso.isEmpty() ? Double.NaN : (double) Moment.ofIso(iso).in(zone).toEpochSecond();
    }
}
