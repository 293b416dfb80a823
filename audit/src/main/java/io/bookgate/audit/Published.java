package io.bookgate.audit;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodDate;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that was published about one network, and the limits and ceilings that follow from it. A period is given as the
 * list of its spellings.
 */
final class Published {
    /** For a part in another period than its request's, whose controls the decision does not name. */
    static final long UNKNOWN_VERSION = -1;

    private static final Overrides NONE = new Overrides("none", null, Map.of(), Map.of(), null, null);

    private final KeyHistory<NetworkEdition> editions = new KeyHistory<>();
    private final Map<Scope, KeyHistory<Overrides>> overrides = new HashMap<>();
    private final Map<Long, List<Bound>> controls = new HashMap<>();
    private final Set<String> periods = new HashSet<>();
    /** For each time zone that was asked about, those periods by identity. */
    private final Map<ZoneId, Map<String, List<String>>> spellings = new HashMap<>();

    private boolean deleted;
    private boolean madeAgain;
    private long incompleteUntil = Long.MIN_VALUE;

    /** The part of some controls that an audit needs; bid prices are large, and are left behind. */
    private record Bound(Scope scope, Map<String, @Nullable Integer> limits, boolean overbooking, long trustedFrom) {}

    void add(Network network, long time) {
        madeAgain |= deleted;
        editions.add(time, NetworkEdition.of(network));
    }

    void delete() {
        deleted = true;
    }

    /** Versions of the network, or of its overrides, from before this time may be lost. */
    void incompleteUntil(long time) {
        incompleteUntil = Math.max(incompleteUntil, time + KeyHistory.SLACK_MILLIS);
    }

    /** A decision from before {@code trustedFrom} that names their version may mean other controls, which are lost. */
    void add(Controls published, long trustedFrom) {
        note(published.scope());
        boolean overbooking = published.restrictions().overbooking() && published.policy() != Policy.FCFS;
        controls.computeIfAbsent(published.version(), version -> new ArrayList<>())
                .add(new Bound(published.scope(), published.restrictions().limits(), overbooking, trustedFrom));
    }

    void set(Scope scope, @Nullable Overrides value, long time) {
        note(scope);
        overrides
                .computeIfAbsent(scope, key -> {
                    KeyHistory<Overrides> timeline = new KeyHistory<>();
                    timeline.add(Long.MIN_VALUE / 2, NONE);
                    return timeline;
                })
                .add(time, value == null ? NONE : value);
    }

    private void note(Scope scope) {
        if (scope.period() != null) {
            periods.add(scope.period());
        }
    }

    /** The spellings of a period that have overrides or controls. Ask once all has been added. */
    List<String> spellings(String period, ZoneId zone) {
        if (periods.isEmpty()) {
            return List.of();
        }
        return spellings
                .computeIfAbsent(
                        zone,
                        key -> periods.stream().collect(Collectors.groupingBy(id -> PeriodIds.identity(id, zone))))
                .getOrDefault(PeriodIds.identity(period, zone), List.of());
    }

    ZoneId zone(long time) {
        NetworkEdition edition = editions.at(time);
        return edition == null ? ZoneId.of("UTC") : edition.network().timeZone();
    }

    /** Whether a period's {@code closeAfter} may have passed, under a version of the network of that time. */
    boolean mayBeOverdue(String period, long sentBy, long time) {
        return !editions.covers(time)
                || editions.possibleAt(time).stream()
                        .map(NetworkEdition::network)
                        .anyMatch(network -> {
                            PeriodDate date = PeriodDate.of(period, network.timeZone());
                            Duration closeAfter = network.closeAfter();
                            return date != null
                                    && closeAfter != null
                                    && !date.end().toInstant().plus(closeAfter).isAfter(Instant.ofEpochMilli(sentBy));
                        });
    }

    /** Whether it was deleted and published again, after which ids and periods start afresh at an unknown moment. */
    boolean madeAgain() {
        return madeAgain;
    }

    /** Whether every known version counts this kind of demand. */
    boolean alwaysObserves(String classId, Network.DemandObserved kind) {
        return !editions.all().isEmpty()
                && editions.all().stream().allMatch(edition -> edition.observed(classId) == kind);
    }

    /** The classes that were below one in its ladder, in any version of the network that may have applied. */
    List<String> cheaperThan(String classId, long time) {
        return editions.possibleAt(time).stream()
                .flatMap(edition -> edition.cheaperThan(classId))
                .toList();
    }

    boolean alwaysSells(String classId) {
        return editions.all().stream().allMatch(edition -> edition.classes().containsKey(classId));
    }

    /** What a part takes, or null if the versions of the network that may have applied do not agree on that. */
    @Nullable
    SpaceTaken take(Part part, long time) {
        if (!editions.covers(time) || time < incompleteUntil) {
            return null;
        }
        SpaceTaken agreed = null;
        for (NetworkEdition edition : editions.possibleAt(time)) {
            BookingClass sold = edition.classes().get(part.classId());
            if (sold != null) {
                SpaceTaken take = SpaceTaken.of(part, sold, edition.network().volumePerWeight());
                if (agreed != null && !agreed.equals(take)) {
                    return null;
                }
                agreed = take;
            }
        }
        return agreed;
    }

    /** Whether the controls of a version are still there; version 0 is the time before any. */
    boolean knows(List<String> period, long version, long time) {
        return version == 0 || !candidates(period, version, time).isEmpty();
    }

    PossibleRange limit(List<String> period, String classId, long version, long time) {
        PossibleRange limit = version == 0 ? PossibleRange.EMPTY.or(Double.POSITIVE_INFINITY) : PossibleRange.EMPTY;
        for (Bound bound : candidates(period, version, time)) {
            limit = limit.or(orNone(bound.limits().get(classId)));
        }
        if (!knows(period, version, time)) {
            limit = PossibleRange.UNKNOWN;
        }
        limit = overridden(limit, possible(Scope.NETWORK, time), classId);
        return overridden(limit, possible(period, time), classId);
    }

    private static PossibleRange overridden(PossibleRange below, List<Overrides> possible, String classId) {
        PossibleRange limit = PossibleRange.EMPTY;
        for (Overrides manual : possible) {
            limit = manual.limits().containsKey(classId)
                    ? limit.or(orNone(manual.limits().get(classId)))
                    : limit.or(below);
        }
        return limit;
    }

    PossibleRange ceiling(List<String> period, String resourceId, int dimension, long version, long time) {
        List<Bound> bounds = candidates(period, version, time);
        boolean unknown = version != 0 && bounds.isEmpty();
        boolean mayOverbook = unknown || bounds.stream().anyMatch(Bound::overbooking);
        boolean mustOverbook = !bounds.isEmpty() && bounds.stream().allMatch(Bound::overbooking);
        PossibleRange span = PossibleRange.EMPTY;
        for (NetworkEdition edition : editions.possibleAt(time)) {
            Resource resource = edition.resources().get(resourceId);
            if (resource == null || dimension >= resource.capacity().dimensions()) {
                continue;
            }
            for (Overrides manual : possible(period, time)) {
                Room room = Room.of(resource, manual.resources().get(resourceId), dimension);
                double modest = Math.min(room.capacity(), room.ceiling());
                span = span.or(mayOverbook ? room.ceiling() : modest).or(mustOverbook ? room.ceiling() : modest);
            }
        }
        return span.equals(PossibleRange.EMPTY) ? PossibleRange.UNKNOWN : span;
    }

    private record Room(double capacity, double ceiling) {
        static Room of(Resource resource, Overrides.@Nullable Capacity manual, int dimension) {
            double usual = resource.capacity().in(dimension);
            double ceiling = resource.ceiling().in(dimension);
            if (manual == null) {
                return new Room(usual, ceiling);
            }
            double capacity = orElse(manual.capacity(), resource, dimension, usual);
            double moved = usual > 0 ? ceiling * capacity / usual : Math.max(ceiling, capacity);
            return new Room(capacity, orElse(manual.ceiling(), resource, dimension, moved));
        }

        private static double orElse(@Nullable Space given, Resource resource, int dimension, double otherwise) {
            return given != null && given.dimensions() == resource.capacity().dimensions()
                    ? given.in(dimension)
                    : otherwise;
        }
    }

    /** One refit gives its version to controls of several scopes, and any that can apply to the period may have. */
    private List<Bound> candidates(List<String> period, long version, long time) {
        List<Bound> all = controls.getOrDefault(version, List.of());
        if (all.stream().anyMatch(bound -> time < bound.trustedFrom())) {
            return List.of();
        }
        return all.stream()
                .filter(bound -> bound.scope().period() == null
                        || period.contains(bound.scope().period()))
                .toList();
    }

    /** Where several spellings of a period have overrides, any of them may hold. */
    private List<Overrides> possible(List<String> period, long time) {
        List<Overrides> all = new ArrayList<>();
        boolean perhapsNone = true;
        for (String spelling : period) {
            List<Overrides> own = possible(Scope.ofPeriod(spelling), time);
            perhapsNone &= own.contains(NONE);
            own.stream().filter(manual -> !manual.equals(NONE)).forEach(all::add);
        }
        if (perhapsNone) {
            all.add(NONE);
        }
        return all;
    }

    private List<Overrides> possible(Scope scope, long time) {
        KeyHistory<Overrides> timeline = overrides.get(scope);
        return timeline == null ? List.of(NONE) : timeline.possibleAt(time);
    }

    private static double orNone(@Nullable Integer limit) {
        return limit == null ? Double.POSITIVE_INFINITY : limit;
    }
}
