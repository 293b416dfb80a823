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

    /** Null unless the id could name a week. */
    public static @Nullable LocalDate sunday(String period) {
        try {
            LocalDate date = LocalDate.parse(period);
            return date.getDayOfWeek() == DayOfWeek.SUNDAY ? date : null;
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    /** A model that names a room type's products. The network may have lost the type, or have yet to come. */
    public static NetworkModel hotelWith(String roomType) {
        return new NetworkModel(Network.builder("any")
                .stays(Stays.of(Stays.RoomType.of(roomType, 1, 1, 1)))
                .build());
    }

    /** Stops a reader of the gate's changelog at a stay that no gate has converted yet. */
    public static void refuse(String network, Booking stored) {
        if (stored.parts().stream().anyMatch(part -> Weeks.isClass(part.classId()))) {
            throw new InputException(
                    "The stays of " + network
                            + " are still stored as release 0.2.0 kept them. Start this release's gate, which converts them, and try again.");
        }
    }

    /** Whether a stored network sells stays. Most are told without being parsed. */
    public static boolean isHotel(byte @Nullable [] json) {
        return json != null
                && new String(json, UTF_8).contains("stays")
                && NetworkFile.fromRecord(json).stays() != null;
    }
}
