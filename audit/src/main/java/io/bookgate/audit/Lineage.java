package io.bookgate.audit;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Resource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a network's resources through their renamings, so that what was sold under an old name counts against the new
 * one. Each resource has a "place", which survives renaming and is called by the first name that it had. If one version
 * removes resources and adds others, the added ones take the places of the removed ones, in order.
 */
final class Lineage {
    private final IdentityHashMap<NetworkEdition, Map<String, String>> placesByName = new IdentityHashMap<>();
    private final IdentityHashMap<NetworkEdition, Map<String, Resource>> resourcesByPlace = new IdentityHashMap<>();
    private final IdentityHashMap<NetworkEdition, Map<String, List<List<String>>>> routes = new IdentityHashMap<>();

    private final IdentityHashMap<NetworkEdition, Map<String, Housing>> housings = new IdentityHashMap<>();

    /** The versions come oldest first. */
    Lineage(List<NetworkEdition> editions) {
        NetworkEdition before = null;
        for (NetworkEdition edition : editions) {
            add(edition, before);
            before = edition;
        }
    }

    private void add(NetworkEdition edition, @Nullable NetworkEdition before) {
        Map<String, String> earlier = placesByName.getOrDefault(before, Map.of());
        Set<String> taken = Set.copyOf(earlier.values());
        Deque<String> vacant = new ArrayDeque<>();
        if (before != null) {
            before.network().resources().stream()
                    .filter(resource -> !edition.resources().containsKey(resource.id()))
                    .forEach(resource -> vacant.add(place(before, resource.id())));
        }
        Map<String, String> places = new HashMap<>();
        Map<String, Resource> resources = new HashMap<>();
        for (Resource resource : edition.network().resources()) {
            String id = resource.id();
            String place = earlier.containsKey(id) ? earlier.get(id) : vacant.poll();
            if (place == null) {
                place = taken.contains(id) ? id + " of version " + (placesByName.size() + 1) : id;
            }
            places.put(id, place);
            resources.put(place, resource);
        }
        placesByName.put(edition, places);
        resourcesByPlace.put(edition, resources);
    }

    private String place(NetworkEdition edition, String name) {
        return placesByName.getOrDefault(edition, Map.of()).getOrDefault(name, name);
    }

    List<String> places(NetworkEdition edition, List<String> route) {
        return route.stream().map(name -> place(edition, name)).toList();
    }

    /** A class's routes, as places. They are built once and shared, since most bookings take the same routes. */
    List<List<String>> routes(NetworkEdition edition, BookingClass sold) {
        return routes.computeIfAbsent(edition, unseen -> new HashMap<>())
                .computeIfAbsent(
                        sold.id(),
                        id -> sold.routes().stream()
                                .map(route -> places(edition, route))
                                .toList());
    }

    /** A place together with the places that upgrades link it with. */
    Housing housing(NetworkEdition edition, String place) {
        return housings.computeIfAbsent(edition, unseen -> new HashMap<>()).computeIfAbsent(place, unseen -> {
            Map<String, List<String>> upgrades = new HashMap<>();
            edition.roomTypes()
                    .forEach(type -> upgrades.put(place(edition, type.id()), places(edition, type.upgradeTo())));
            return new Housing(place, upgrades);
        });
    }

    @Nullable
    Resource resource(NetworkEdition edition, String place) {
        return resourcesByPlace.getOrDefault(edition, Map.of()).get(place);
    }
}
