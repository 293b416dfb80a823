package io.bookgate.audit;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Stays;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a network, with its classes, resources and ladders indexed by id.
 *
 * @param ladders for each class in a ladder, that ladder
 * @param presets the settings that it gives some of a hotel's nights
 */
record NetworkEdition(
        Network network,
        Map<String, BookingClass> classes,
        Map<String, Resource> resources,
        Map<String, FareLadder> ladders,
        Map<String, Overrides> presets) {
    static NetworkEdition of(Network network) {
        Map<String, FareLadder> ladders = new HashMap<>();
        network.ladders().forEach(ladder -> ladder.classes().forEach(id -> ladders.put(id, ladder)));
        return new NetworkEdition(
                network,
                network.classes().stream().collect(Collectors.toMap(BookingClass::id, sold -> sold)),
                network.resources().stream().collect(Collectors.toMap(Resource::id, resource -> resource)),
                ladders,
                network.stays() == null ? Map.of() : network.stays().presets(network.id()));
    }

    /** A period's stored overrides, laid over what the network itself sets for it. */
    Overrides settings(String period, Overrides stored) {
        Overrides preset = presets.get(period);
        return preset == null ? stored : stored.withPeriod(period).over(preset);
    }

    List<Stays.RoomType> roomTypes() {
        Stays stays = network.stays();
        return stays == null ? List.of() : stays.roomTypes();
    }

    /** What the schedule gives a period; null if it has no such period. */
    ScheduleEntry.@Nullable Settings scheduled(String period) {
        return network.scheduled(network.schedule().isEmpty() ? null : PeriodDate.of(period, network.timeZone()));
    }

    /** Whether a period's {@code closeAfter}, or the end of any class's sale, has passed by some time. */
    boolean mayBeOffSale(String period, Instant at) {
        PeriodDate date = PeriodDate.of(period, network.timeZone());
        Stream<Duration> beforeItsEnd = Stream.concat(
                Stream.concat(
                        Stream.ofNullable(network.closeAfter()).map(Duration::negated),
                        Stream.ofNullable(network.salesEnd())),
                network.classes().stream().flatMap(sold -> Stream.ofNullable(sold.salesEnd())));
        return date != null
                && beforeItsEnd.anyMatch(
                        before -> !date.end().toInstant().minus(before).isAfter(at));
    }

    /** The classes of the same ladder that have a lower fare. */
    Stream<String> cheaperThan(String classId) {
        FareLadder ladder = ladders.get(classId);
        return ladder == null ? Stream.empty() : ladder.classes().stream().filter(other -> fare(other) < fare(classId));
    }

    private double fare(String classId) {
        return requireNonNull(classes.get(classId)).fare();
    }

    /** Which requests for a class count as its demand. */
    Network.DemandObserved observed(String classId) {
        return ladders.containsKey(classId) || network.demandObserved() == Network.DemandObserved.SALES
                ? Network.DemandObserved.SALES
                : Network.DemandObserved.REQUESTS;
    }
}
