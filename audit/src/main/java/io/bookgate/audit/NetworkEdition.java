package io.bookgate.audit;

import static java.util.Objects.requireNonNull;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.FareLadder;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One version of a network, by id. {@code ladders} has, for each class in a ladder, that ladder. */
record NetworkEdition(
        Network network,
        Map<String, BookingClass> classes,
        Map<String, Resource> resources,
        Map<String, FareLadder> ladders) {
    static NetworkEdition of(Network network) {
        Map<String, FareLadder> ladders = new HashMap<>();
        network.ladders().forEach(ladder -> ladder.classes().forEach(id -> ladders.put(id, ladder)));
        return new NetworkEdition(
                network,
                network.classes().stream().collect(Collectors.toMap(BookingClass::id, sold -> sold)),
                network.resources().stream().collect(Collectors.toMap(Resource::id, resource -> resource)),
                ladders);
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
        return ladders.containsKey(classId) ? Network.DemandObserved.SALES : network.demandObserved();
    }
}
