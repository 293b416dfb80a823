package io.bookgate.controller.migration;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bookgate.inventory.ledger.Booking;
import io.bookgate.inventory.network.NetworkModel;
import io.bookgate.schemas.InputException;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.json.NetworkFile;
import io.bookgate.schemas.migration.Weeks;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** What the conversions of a hotel's {@link Weeks} share. */
public final class WeeklyPeriods {
    private WeeklyPeriods() {}

    /** The Sunday that a period's id names; null if the id is not a Sunday's date, and so names no week. */
    public static @Nullable LocalDate sunday(String period) {
        try {
            LocalDate date = LocalDate.parse(period);
            return date.getDayOfWeek() == DayOfWeek.SUNDAY ? date : null;
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    /**
     * A minimal hotel with one room type, for naming that type's products. The real network may no longer have the
     * type, or may not have arrived yet.
     */
    public static NetworkModel hotelWith(String roomType) {
        return new NetworkModel(Network.builder("any")
                .stays(Stays.of(Stays.RoomType.of(roomType, 1, 1, 1)))
                .build());
    }

    /** Throws if a stay that was read from the gate's changelog is still stored by the week. */
    public static void refuse(String network, Booking stored) {
        if (stored.parts().stream().anyMatch(part -> Weeks.isClass(part.classId()))) {
            throw new InputException(
                    "The stays of " + network
                            + " are still stored as release 0.2.0 kept them. Start this release's gate, which converts them, and try again.");
        }
    }

    /** Whether a stored network sells stays. Most other networks are ruled out without parsing. */
    public static boolean isHotel(byte @Nullable [] json) {
        return json != null
                && new String(json, UTF_8).contains("stays")
                && NetworkFile.fromRecord(json).stays() != null;
    }
}
