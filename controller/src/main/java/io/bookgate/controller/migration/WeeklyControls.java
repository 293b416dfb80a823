package io.bookgate.controller.migration;

import io.bookgate.schemas.BidPrices;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.DemandForecast;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Restrictions;
import io.bookgate.schemas.Stays;
import io.bookgate.schemas.migration.Weeks;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Release 0.2.0 solved a hotel's controls for the classes and resources of {@link Weeks}. They limit nothing that
 * exists now, and may still allow overbooking, so they count as absent until the updater has replaced them.
 */
public final class WeeklyControls {
    private WeeklyControls() {}

    public static boolean includes(Network network, Controls controls) {
        Stays stays = network.stays();
        if (stays == null) {
            return false;
        }
        Restrictions restrictions = controls.restrictions();
        BidPrices prices = restrictions.bidPrices();
        DemandForecast forecast = controls.forecast();
        return Stream.of(
                        restrictions.limits().keySet(),
                        restrictions.virtualCapacities().keySet(),
                        prices == null ? Set.<String>of() : prices.resources().keySet(),
                        forecast == null ? Set.<String>of() : forecast.classes().keySet())
                .flatMap(Set::stream)
                .anyMatch(id -> Weeks.isClass(id) || isResource(stays, id));
    }

    /** A room type's own id may end like a weekday. */
    private static boolean isResource(Stays stays, String id) {
        Weeks.RoomNight room = Weeks.resource(LocalDate.EPOCH, id);
        return room != null
                && stays.roomTypeIds().contains(room.roomType())
                && !stays.roomTypeIds().contains(id);
    }

    /**
     * The controls in force, as the planner should see them. Weekly controls are emptied, since the planner needs only
     * their version, to number the next ones.
     */
    public static Controls convert(Network network, Controls controls) {
        return includes(network, controls)
                ? Controls.of(controls.network(), controls.version(), controls.policy(), Restrictions.FCFS)
                        .withScope(controls.scope())
                : controls;
    }
}
