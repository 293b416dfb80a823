package io.bookgate.audit;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Resource;
import java.util.Map;
import java.util.stream.Collectors;

/** One version of a network, by id. */
record NetworkEdition(Network network, Map<String, BookingClass> classes, Map<String, Resource> resources) {
    static NetworkEdition of(Network network) {
        return new NetworkEdition(
                network,
                network.classes().stream().collect(Collectors.toMap(BookingClass::id, sold -> sold)),
                network.resources().stream().collect(Collectors.toMap(Resource::id, resource -> resource)));
    }
}
