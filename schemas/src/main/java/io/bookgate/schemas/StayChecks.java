package io.bookgate.schemas;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that a hotel's room types and night settings agree with each other. */
final class StayChecks {
    private StayChecks() {}

    static void check(List<Stays.RoomType> types, List<NightRange> nights) {
        List<String> ids = types.stream().map(Stays.RoomType::id).toList();
        Set<String> known = NetworkChecks.distinct("roomTypes", ids);
        for (int i = 0; i < types.size(); i++) {
            NetworkChecks.known(
                    "roomTypes[" + i + "].upgradeTo names room type ",
                    types.get(i).upgradeTo(),
                    known);
        }
        Set<String> cleared = new HashSet<>();
        ids.forEach(id -> refuseCircle(types, ids, List.of(id), cleared));
        for (int i = 0; i < nights.size(); i++) {
            String type = nights.get(i).roomType();
            try {
                NetworkChecks.known("roomType is ", type == null ? List.of() : List.of(type), known);
                nights.get(i).settings().checkFor(type == null ? ids.size() : 1, ids);
            } catch (InputException e) {
                throw e.under("nights[" + i + "]");
            }
        }
        if (nights.stream()
                        .flatMap(NightRange::dates)
                        .distinct()
                        .limit(Bounds.OPEN_PERIODS + 1L)
                        .count()
                > Bounds.OPEN_PERIODS) {
            throw new InputException(
                    "nights has settings for over " + Bounds.OPEN_PERIODS + " nights. Remove those that are past.");
        }
    }

    /**
     * Follows the upgrades from the end of a path, and refuses a cycle. {@code cleared} holds the types that are known
     * not to lead into one.
     */
    private static void refuseCircle(
            List<Stays.RoomType> types, List<String> ids, List<String> path, Set<String> cleared) {
        String last = path.get(path.size() - 1);
        for (String next : cleared.contains(last)
                ? List.<String>of()
                : types.get(ids.indexOf(last)).upgradeTo()) {
            List<String> longer = Stream.concat(path.stream(), Stream.of(next)).toList();
            if (path.contains(next)) {
                throw new InputException("roomTypes[" + ids.indexOf(last) + "].upgradeTo leads in a circle: "
                        + longer.stream()
                                .skip(path.indexOf(next))
                                .map(Names::quote)
                                .collect(Collectors.joining(" to "))
                        + ". Name only better types, and make rooms that are as good as each other one type.");
            }
            refuseCircle(types, ids, longer, cleared);
        }
        cleared.add(last);
    }
}
