package io.bookgate.schemas;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that the parts of a network agree with each other. */
final class NetworkChecks {
    private NetworkChecks() {}

    static void check(
            List<Season> seasons, List<Resource> resources, List<BookingClass> classes, List<FareLadder> ladders) {
        Require.count("seasons", seasons.size(), 0, Bounds.SEASONS);
        Require.count("resources", resources.size(), 1, Bounds.RESOURCES);
        Require.count("classes", classes.size(), 1, Bounds.CLASSES);
        distinct("seasons", seasons.stream().map(Season::id).toList());
        distinct("classes", classes.stream().map(BookingClass::id).toList());
        Set<String> known =
                distinct("resources", resources.stream().map(Resource::id).toList());

        int dimensions = resources.get(0).capacity().dimensions();
        for (int i = 0; i < resources.size(); i++) {
            if (resources.get(i).capacity().dimensions() != dimensions) {
                throw new InputException("resources[" + i + "].capacity is of another kind than the first resource's."
                        + " Give all capacities as numbers, or all as {weight, volume}.");
            }
        }
        for (int i = 0; i < classes.size(); i++) {
            try {
                checkClass(classes.get(i), known, dimensions == 2);
            } catch (InputException e) {
                throw e.under("classes[" + i + "]");
            }
        }
        distinct("ladders", ladders.stream().map(FareLadder::id).toList());
        LadderChecks.check(ladders, classes);
    }

    static void checkSchedule(List<ScheduleEntry> schedule, List<Resource> resources, List<BookingClass> classes) {
        Require.count("schedule", schedule.size(), 0, Bounds.SCHEDULE_ENTRIES);
        if (schedule.isEmpty()) {
            return;
        }
        long times = schedule.stream()
                .flatMap(entry -> entry.times().stream())
                .distinct()
                .count();
        if (times > Bounds.TIMES_OF_DAY) {
            throw new InputException("schedule has " + times + " times of day. Give at most " + Bounds.TIMES_OF_DAY
                    + ", or split the network.");
        }
        Set<String> resourceIds =
                distinct("resources", resources.stream().map(Resource::id).toList());
        Set<String> classIds =
                distinct("classes", classes.stream().map(BookingClass::id).toList());
        int dimensions = resources.get(0).capacity().dimensions();
        for (int i = 0; i < schedule.size(); i++) {
            ScheduleEntry.Settings settings = schedule.get(i).settings();
            String entry = "schedule[" + i + "]";
            known(entry + ".capacities names resource ", settings.capacities().keySet(), resourceIds);
            known(entry + ".fares names class ", settings.fares().keySet(), classIds);
            settings.capacities().forEach((id, capacity) -> {
                if (capacity.dimensions() != dimensions) {
                    throw new InputException(
                            entry + ".capacities[" + Names.quote(id) + "] is of another kind than the resource's."
                                    + " Give it as " + (dimensions == 1 ? "a number." : "{weight, volume}."));
                }
            });
        }
    }

    static void known(String place, Collection<String> named, Set<String> ids) {
        for (String id : named) {
            if (!ids.contains(id)) {
                throw new InputException(place + Names.quote(id) + ", which does not exist. " + Names.suggest(id, ids));
            }
        }
    }

    private static void checkClass(BookingClass sold, Set<String> resources, boolean cargo) {
        if (cargo && sold.size() == null) {
            throw new InputException("size is missing. On cargo resources a class needs size: {weight, volume},"
                    + " and a rate in place of a fare.");
        }
        if (!cargo && sold.size() != null) {
            throw new InputException("size is given, but capacities are plain numbers."
                    + " Remove it, or give capacities as {weight, volume}.");
        }
        sold.routes().forEach(route -> known("routes names resource ", route, resources));
    }

    static Set<String> distinct(String field, List<String> ids) {
        Set<String> seen = new LinkedHashSet<>();
        for (int i = 0; i < ids.size(); i++) {
            if (!seen.add(ids.get(i))) {
                throw new InputException(field + "[" + i + "].id is " + Names.quote(ids.get(i))
                        + ", which is already taken. Give each its own id.");
            }
        }
        return seen;
    }

    static void checkStays(List<FareLadder> ladders, List<ScheduleEntry> schedule, @Nullable Duration salesEnd) {
        if (!ladders.isEmpty() || !schedule.isEmpty() || salesEnd != null) {
            throw new InputException(
                    "stays is given beside ladders, a schedule or salesEnd, which are for departures. Leave those out.");
        }
    }
}
