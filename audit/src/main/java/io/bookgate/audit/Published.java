package io.bookgate.audit;

import io.bookgate.schemas.BookingClass;
import io.bookgate.schemas.Controls;
import io.bookgate.schemas.Network;
import io.bookgate.schemas.Overrides;
import io.bookgate.schemas.Part;
import io.bookgate.schemas.PeriodIds;
import io.bookgate.schemas.Policy;
import io.bookgate.schemas.Resource;
import io.bookgate.schemas.ScheduleEntry;
import io.bookgate.schemas.Scope;
import io.bookgate.schemas.Space;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that was published about one network, and the limits and ceilings that follow from it. A period is given as the
 * list of its spellings.
 */
final class Published {
    /** For a part in another period than its request's, whose controls the decision does not name. */
    static final long UNKNOWN_VERSION = -1;

    private static final Overrides NONE = Overrides.none("none", null);

    private final KeyHistory<NetworkEdition> editions = new KeyHistory<>();
    private final Map<Scope, KeyHistory<Overrides>> overrides = new HashMap<>();
    private final Map<Long, List<Bound>> controls = new HashMap<>();
    private final Set<String> periods = new HashSet<>();
    private final Set<String> limited = new HashSet<>();
    /** For each time zone that was asked about, the ids in {@code periods} grouped by identity. */
    private final Map<ZoneId, Map<String, List<String>>> spellings = new HashMap<>();

    private @Nullable Lineage lineage;
    private boolean deleted;
    private boolean madeAgain;
    private long incompleteUntil = Long.MIN_VALUE;

    /**
     * The part of some controls that an audit needs. Bid prices are large, and are not kept. If {@code periods} is
     * empty, the controls are for a season or the whole network.
     */
    private record Bound(
            Set<String> periods, Map<String, @Nullable Integer> limits, boolean overbooking, long trustedFrom) {}

    void add(Network network, long time) {
        madeAgain |= deleted;
        editions.add(time, NetworkEdition.of(network));
        lineage = null;
    }

    private Lineage lineage() {
        if (lineage == null) {
            lineage = new Lineage(editions.all());
        }
        return lineage;
    }

    void delete() {
        deleted = true;
    }

    /** Versions of the network, or of its overrides, from before this time may be lost. */
    void incompleteUntil(long time) {
        incompleteUntil = Math.max(incompleteUntil, time + KeyHistory.SLACK_MILLIS);
    }

    /**
     * Adds controls. A decision from before {@code trustedFrom} that names their version may refer to other controls,
     * which are lost.
     */
    void add(Controls published, long trustedFrom) {
        List<Scope> scopes = Stream.concat(Stream.of(published.scope()), published.covers().stream())
                .toList();
        scopes.forEach(this::note);
        limited.addAll(published.restrictions().limits().keySet());
        Set<String> own = scopes.stream()
                .flatMap(scope -> Stream.ofNullable(scope.period()))
                .collect(Collectors.toSet());
        boolean overbooking = published.restrictions().overbooking() && published.policy() != Policy.FCFS;
        controls.computeIfAbsent(published.version(), version -> new ArrayList<>())
                .add(new Bound(own, published.restrictions().limits(), overbooking, trustedFrom));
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

    /** Whether a period's {@code closeAfter} or any {@code salesEnd} may have passed, under a version of the network of that time. */
    boolean mayBeOverdue(String period, long sentBy, long time) {
        return !editions.covers(time)
                || editions.possibleAt(time).stream()
                        .anyMatch(edition -> edition.mayBeOffSale(period, Instant.ofEpochMilli(sentBy)));
    }

    /** Whether all that may have applied at some time is still known. */
    boolean isComplete(long time) {
        return editions.covers(time) && time >= incompleteUntil;
    }

    /** Whether no version of the network that may have applied has the period in its schedule. */
    boolean isUnscheduled(String period, long time) {
        return isComplete(time)
                && editions.possibleAt(time).stream().allMatch(edition -> edition.scheduled(period) == null);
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

    boolean sellsStays() {
        return editions.all().stream().anyMatch(edition -> edition.network().stays() != null);
    }

    /** The settings that may have applied to a room type on a night. */
    List<Overrides.Night> nights(String night, String roomType, long time) {
        List<Overrides> stored = possible(List.of(night), time);
        return editions.possibleAt(time).stream()
                .flatMap(edition ->
                        stored.stream().map(own -> edition.settings(night, own).night(roomType)))
                .toList();
    }

    /** The places that upgrades link with a place, under each version of the network that may have applied. */
    List<Housing> housings(String place, long time) {
        return editions.possibleAt(time).stream()
                .map(edition -> lineage().housing(edition, place))
                .toList();
    }

    /** Whether any controls that are known limit a class or a product. */
    boolean everLimits(String id) {
        return limited.contains(id);
    }

    boolean alwaysSells(String classId) {
        return editions.all().stream().allMatch(edition -> edition.classes().containsKey(classId));
    }

    /** The {@linkplain Lineage places} of the resources that a decision names. */
    List<String> places(List<String> named, long time) {
        return editions.possibleAt(time).stream()
                .filter(edition -> edition.resources().keySet().containsAll(named))
                .findFirst()
                .map(edition -> lineage().places(edition, named))
                .orElse(named);
    }

    /** What a part takes, by place, or null if the versions of the network that may have applied do not agree on that. */
    @Nullable
    SpaceTaken take(Part part, long time) {
        if (!isComplete(time)) {
            return null;
        }
        SpaceTaken agreed = null;
        for (NetworkEdition edition : editions.possibleAt(time)) {
            BookingClass sold = edition.classes().get(part.classId());
            if (sold != null) {
                SpaceTaken take = SpaceTaken.of(
                        part,
                        sold,
                        lineage().routes(edition, sold),
                        edition.network().volumePerWeight());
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

    /** The limit that the controls alone give a class or a product. */
    private PossibleRange learnedLimit(List<String> period, String id, long version, long time) {
        PossibleRange limit = version == 0 ? PossibleRange.EMPTY.or(Double.POSITIVE_INFINITY) : PossibleRange.EMPTY;
        for (Bound bound : candidates(period, version, time)) {
            limit = limit.or(orNone(bound.limits().get(id)));
        }
        return knows(period, version, time) ? limit : PossibleRange.UNKNOWN;
    }

    PossibleRange limit(List<String> period, String classId, long version, long time) {
        PossibleRange limit = overridden(learnedLimit(period, classId, version, time), period, classId, time, true);
        Set<Boolean> stopped = stopped(period, time);
        return !stopped.contains(true) ? limit : (stopped.contains(false) ? limit : PossibleRange.EMPTY).or(0);
    }

    /** Whether an override stopped a period's sales; both answers, if either may be true. */
    Set<Boolean> stopped(List<String> period, long time) {
        Set<Boolean> stopped = new HashSet<>();
        for (Overrides own : possible(period, time)) {
            possible(Scope.NETWORK, time)
                    .forEach(shared -> stopped.add(
                            Boolean.TRUE.equals(own.stopSale() != null ? own.stopSale() : shared.stopSale())));
        }
        return stopped;
    }

    /** The limit of a product. It has none if an override has opened its class. */
    PossibleRange productLimit(List<String> period, String product, String classId, long version, long time) {
        return overridden(learnedLimit(period, product, version, time), period, classId, time, false);
    }

    private PossibleRange overridden(
            PossibleRange learned, List<String> period, String classId, long time, boolean byManualLimits) {
        PossibleRange limit = PossibleRange.EMPTY;
        for (Overrides own : possible(period, time)) {
            for (Overrides shared : possible(Scope.NETWORK, time)) {
                boolean inherited =
                        own.limits().get(classId) == null && shared.open().getOrDefault(classId, false);
                Overrides limiting = own.limits().containsKey(classId) ? own : shared;
                if (own.open().getOrDefault(classId, inherited)) {
                    limit = limit.or(Double.POSITIVE_INFINITY);
                } else if (byManualLimits && limiting.limits().containsKey(classId)) {
                    limit = limit.or(orNone(limiting.limits().get(classId)));
                } else {
                    limit = limit.or(learned);
                }
            }
        }
        return limit;
    }

    PossibleRange ceiling(List<String> period, String place, int dimension, long version, long time) {
        List<Bound> bounds = candidates(period, version, time);
        boolean unknown = version != 0 && bounds.isEmpty();
        boolean mayOverbook = unknown || bounds.stream().anyMatch(Bound::overbooking);
        boolean mustOverbook = !bounds.isEmpty() && bounds.stream().allMatch(Bound::overbooking);
        PossibleRange span = PossibleRange.EMPTY;
        for (NetworkEdition edition : editions.possibleAt(time)) {
            Resource resource = lineage().resource(edition, place);
            if (resource == null || dimension >= resource.capacity().dimensions()) {
                continue;
            }
            for (Overrides manual : possible(period, time)) {
                ScheduleEntry.Settings scheduled = edition.scheduled(period.get(0));
                Overrides.Capacity own =
                        edition.settings(period.get(0), manual).resources().get(resource.id());
                Room room = new Room(
                                resource.capacity().in(dimension),
                                resource.ceiling().in(dimension))
                        .with(
                                resource,
                                scheduled == null
                                        ? null
                                        : scheduled.capacities().get(resource.id()),
                                null,
                                dimension);
                room = own == null ? room : room.with(resource, own.capacity(), own.ceiling(), dimension);
                double modest = Math.min(room.capacity(), room.ceiling());
                span = span.or(mayOverbook ? room.ceiling() : modest).or(mustOverbook ? room.ceiling() : modest);
            }
        }
        return span.equals(PossibleRange.EMPTY) ? PossibleRange.UNKNOWN : span;
    }

    private record Room(double capacity, double ceiling) {
        /** The ceiling moves in proportion unless it is given. */
        Room with(Resource resource, @Nullable Space newCapacity, @Nullable Space newCeiling, int dimension) {
            double wanted = orElse(newCapacity, resource, dimension, capacity);
            double moved = newCapacity == null
                    ? ceiling
                    : capacity > 0 ? ceiling * wanted / capacity : Math.max(ceiling, wanted);
            return new Room(wanted, orElse(newCeiling, resource, dimension, moved));
        }

        private static double orElse(@Nullable Space given, Resource resource, int dimension, double otherwise) {
            return given != null && given.dimensions() == resource.capacity().dimensions()
                    ? given.in(dimension)
                    : otherwise;
        }
    }

    /**
     * The controls of a version that may have applied to a period. One refit gives the same version to the controls of
     * several scopes, so there may be more than one.
     */
    private List<Bound> candidates(List<String> period, long version, long time) {
        List<Bound> all = controls.getOrDefault(version, List.of());
        if (all.stream().anyMatch(bound -> time < bound.trustedFrom())) {
            return List.of();
        }
        return all.stream()
                .filter(bound -> bound.periods().isEmpty() || period.stream().anyMatch(bound.periods()::contains))
                .toList();
    }

    /** The overrides that may have applied to a period. If several of its spellings have some, any of them may have. */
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
